import { describe, expect, it } from "vitest";
import { Tape } from "../../../media/tape.js";
import { job as binaryJob, program as binaryProgram, transfer } from "../../support/jobs.js";
import { control, job, program, shown, write } from "../../support/programs.js";
import { bootSystem, HARDWARE, installSystem } from "../../support/system.js";

/** Corrections that set an option against the hardware, which a site file would refuse. */
const setting = (deck, card, name, value) =>
  `         DELETE/   ${card}\n${name.padEnd(9)}EQU       ${value}\n${deck.padEnd(9)}DECK/\n         ENDCOSY/`;

/** The first word of core that a program may use. */
const lowCore = (settings) =>
  shown(bootSystem(settings).run(job(program("ENA 125B; RTJ PEEKV50; RTJ SHOW"))).printer)[0];
const TEXT = "TEXT: BCD 6, THE QUICK BROWN FOX";
const SYSTEM_UNITS = HARDWARE.slice(0, 5);

describe("what the resident takes", () => {
  it.each([
    ["OVLENGTH", 0o611, 0o711, 0o100],
    ["CMP", 0, 5, 25],
    ["FTN", 0, 7, 35],
    ["UFTN", 0, 9, 45],
    ["REC", 0, 8, 40],
    ["NOCH", 4, 8, 60],
  ])("option %s: going from %i to %i takes %i words from programs", (name, less, more, words) => {
    // With no assembler on the library, the program comes as a binary deck.
    const deck = binaryJob(
      binaryProgram(["|ENA|125B", "|RTJ|PEEKV50", "|STA|LOW", ...transfer("02", 62, "LOW", 1, "01")], ["LOW|BSS|1"]),
    );
    const at = (value) => bootSystem({ options: { [name]: value } }).run(deck).punched[0][0];
    expect(at(more) - at(less)).toBe(words);
  });

  it.each([{ LIMITS: 0 }, { REJMESS: 0 }, { REALTIME: 0 }, { BJSOPT: 0 }, { CC: 0 }, { P4: 0 }, { "MT.PCL": 0 }])(
    "is less with %o",
    (options) => expect(lowCore({ options })).toBeLessThan(lowCore()),
  );

  it("option FGFDTL: batch has room for that many words of units", () => {
    const equips = `$EQUIP,1=MT\n${Array.from({ length: 7 }, (_, i) => `$EQUIP,${i + 2}=1`).join("\n")}`;
    const run = (FGFDTL) => bootSystem({ options: { FGFDTL } }).run(job(equips)).typewriter;
    expect(run(33 + 8 * 9)).not.toContain("ABORTED");
    expect(run(33 + 8 * 9 - 1)).toContain("JOB ABORTED");
  });
});

describe("drivers", () => {
  it.each([
    ["T659", 26, 659],
    ["T657", 27, 657],
    ["T607", 28, 604],
    ["T601", 29, 606],
  ])("option %s: the tape driver serves that transport", (name, card, device) => {
    const rewind = (corrections) => {
      const hardware = [...SYSTEM_UNITS, { type: "MT", device, channel: 0, equipment: 0, unit: 0 }];
      const system = bootSystem({ hardware, corrections });
      system.station.mountTape("MT:C0E0U00", new Tape());
      return system.run(job(`$EQUIP,1=MT\n${program(control("04", 1))}`)).typewriter;
    };
    expect(rewind("")).not.toContain("REJECT");
    expect(rewind(setting("DRIVMT", card, name, 0))).toMatch(/DRIVER REJECT +MT/);
  });

  it.each([
    ["PR501", 501, "3,3\nPR501    EQU       0"],
    ["PR512", 512, "4,4\nPR512    EQU       0\n         DELETE/   7\nPR580    EQU       0"],
    ["PR580", 580, "4,4\nPR512    EQU       0\n         DELETE/   7\nPR580    EQU       0"],
  ])("option %s: the printer driver serves that printer", (_, device, cards) => {
    const hardware = SYSTEM_UNITS.map((unit) => (unit.type === "PR" ? { ...unit, device } : unit));
    const corrections = `         DELETE/   ${cards}\nDRIVPR   DECK/\n         ENDCOSY/`;
    expect(bootSystem({ hardware }).run(job("")).printer).toContain("I SYS 400");
    expect(bootSystem({ hardware, corrections }).run(job("")).typewriter).toMatch(/DRIVER REJECT +PR/);
  });

  const ON_841 = [{ ...HARDWARE[0], device: 841 }, ...SYSTEM_UNITS.slice(1)];

  it("option MS3234: a site of 841s gets the core of the 3234's code, and one with an 854 cannot do without", () => {
    const at = (MS3234) => lowCore({ hardware: ON_841, options: { MS3234 } });
    expect(at(1) - at(0)).toBe(4);
    expect(() => installSystem({ corrections: setting("DRIVMS", 15, "MS3234", 0) })).toThrow(/MSIO3234/);
  });

  it("option MS3553: without its code an 841 still works at 1:1 interlace, and programs get its core", () => {
    const at = (MS3553) => lowCore({ hardware: ON_841, options: { MS3553, MS3234: 1, INTRLACE: 0o10 } });
    expect(at(1) - at(0)).toBe(5);
  });

  it("option NOCH: a unit on a channel beyond it cannot be used", () => {
    const hardware = [...SYSTEM_UNITS, { type: "MT", device: 604, channel: 5, equipment: 0, unit: 0 }];
    const written = (NOCH) => {
      const system = bootSystem({ hardware, corrections: setting("CIO", 260, "NOCH", NOCH) });
      system.station.mountTape("MT:C5E0U00", new Tape(), { ring: true });
      return shown(
        system.run(job(`$EQUIP,1=MT\n${program(`${write(1, "TEXT", 6)}; SHAQ 24; RTJ SHOW`, TEXT)}`)).printer,
      );
    };
    expect([written(6), written(5)]).toEqual([[6], []]);
  });

  it("option CC: a minus skips two lines only under CDC's carriage control", () => {
    const code = ["ONE", "TWO", "THREE", "FOUR"].map((line) => write(61, line, 1)).join(";");
    const data = "ONE: BCD 1, A; TWO: BCD 1,-B; THREE: BCD 1,0C; FOUR: BCD 1,+ D";
    const paper = (CC) => bootSystem({ options: { CC } }).run(job(program(code, data))).printer;
    expect(paper(1)).toContain("\nA\n\n\nB\n\nC\r D\n");
    expect(paper(0)).toContain("\nA\nB\n\nC\r D\n");
  });

  it("option MS: a pack is reached by its second channel while the first is busy", () => {
    const hardware = [{ ...HARDWARE[0], channel: [1, 2], equipment: 7 }, ...SYSTEM_UNITS.slice(1)];
    const code = "RTJ CIO; 02 62; UJP *-2; 00 TEXT; 00 6; RTJ CIO; 02 54; UJP *+4; 00 TEXT; 00 6; ENA 1; RTJ SHOW";
    const started = (MS) => {
      const system = bootSystem({ hardware, corrections: setting("CIO", 263, "MS", MS) });
      system.station.injectFault("CP,slow");
      return shown(system.run(job(program(code, TEXT))).printer);
    };
    expect(started(1)).toEqual([1]);
    expect(started(0)).toEqual([0]);
  });
});

describe("the system units", () => {
  const second = {
    SYSLIB: { type: "DP", device: 854, channel: 3, equipment: 0, unit: 10 },
    SYSINP: { type: "CR", device: 3649, channel: 3, equipment: 1 },
    SYSOUT: { type: "PR", device: 512, channel: 3, equipment: 2 },
    SYSPUN: { type: "CP", device: 3245, channel: 3, equipment: 3 },
  };

  const LINE = job(program(`${write(61, "TEXT", 6)}; ${write(62, "TEXT", 6)}`, TEXT));

  it.each([
    ["SYSINP", 3, (system) => Number(system.operator.log.includes("READY CR C3E1"))],
    ["SYSOUT", 4, (system) => system.operator.paper("PR:C3E2U00").length],
    ["SYSPUN", 5, (system) => system.station.punch("CP:C3E3U00").cards.length],
  ])("option %s: chooses between two units of the kind", (name, first, useOfSecond) => {
    const [usual, moved] = [first, 6].map((ordinal) => {
      const system = bootSystem({ hardware: [...SYSTEM_UNITS, second[name]], options: { [name]: ordinal } });
      const { printer, punched } = system.run(LINE);
      expect([printer.includes("THE QUICK BROWN FOX"), punched.length]).toEqual([true, 1]);
      return useOfSecond(system);
    });
    expect([usual, moved > 0]).toEqual([0, true]);
  });

  it("option SYSLIB: chooses the drive that has the library and the scratch files", () => {
    const failing = (SYSLIB) => {
      const system = bootSystem({ hardware: [...SYSTEM_UNITS, second.SYSLIB], options: { SYSLIB } });
      system.station.injectFault("DP:C3E0U10,write-parity,times=11");
      return system.run(LINE, { answers: [["R, A OR D", "R"]] }).typewriter.includes("ERROR DP C3E0U10");
    };
    expect([failing(1), failing(6)]).toEqual([false, true]);
  });

  it("option AUT: a job can equip only the units that it has", () => {
    const equips = (hardware) => bootSystem({ hardware }).run(job("$EQUIP,1=MT")).typewriter;
    expect(equips(HARDWARE)).toContain("LUN 01 = MTC0E0U00");
    expect(equips(SYSTEM_UNITS)).toContain("NO FREE MT");
  });

  it("option SYSTYPE: is where a program's messages to the operator go", () => {
    const [pack, typewriter, ...rest] = SYSTEM_UNITS;
    const system = bootSystem({ hardware: [pack, ...rest, typewriter] });
    expect(system.site.options.SYSTYPE).toBe(5);
    expect(system.run(job("$CTO,HELLO")).typewriter).toContain("HELLO");
    const unmoved = installSystem({
      hardware: [pack, ...rest, typewriter],
      corrections: setting("CIO", 324, "SYSTYPE", 4),
    });
    expect(unmoved.boot().run(job(program(write(59, "TEXT", 6), TEXT))).typewriter).not.toContain("QUICK");
  });
});

describe("time", () => {
  const BUSY = job(program("ENI 2999,3; SPIN: ENI 399,1; IJD *,1; IJD SPIN,3; ENA 5; RTJ SHOW"));
  const secondsOf = ({ printer }) => Number(/I SYS 400 00\/00\/(\d\d)/.exec(printer)[1]);

  it("option TIMELMT: a job is aborted at its limit", () => {
    expect(bootSystem({ options: { JOBTL: 1, JOBTI: 100 } }).run(BUSY).typewriter).toContain("TIME LIMIT");
    expect(shown(bootSystem({ options: { JOBTL: 1, TIMELMT: 0, JOBTI: 0 } }).run(BUSY).printer)).toEqual([5]);
  });

  it("option JOBTI: the limit is tested that often", () => {
    const endless = (JOBTI) => secondsOf(bootSystem({ options: { JOBTL: 1, JOBTI } }).run(job(program("UJP *"))));
    expect(endless(100)).toBe(1);
    expect(endless(20000)).toBeGreaterThan(15);
  });

  it("the operator sees the system idle even with a sample every millisecond", () => {
    expect(bootSystem({ options: { JOBTI: 1 } }).run(job("$CTO,HELLO")).typewriter).toContain("I SYS 400");
  });

  it("keeps the time of day", () => {
    const { printer } = bootSystem().run(job(program("RTJ CLOCKV50; RTJ SHOW")));
    expect(shown(printer)[0] - 12 * 3600).toBeLessThan(5);
    expect(shown(printer)[0] - 12 * 3600).toBeGreaterThanOrEqual(0);
  });

  it("option LINECNT: a listing has that many lines on a page", () => {
    const source = `$COMPASS,L\n         IDENT     LONG\n${"         NOP\n".repeat(100)}         END\n         FINIS`;
    const longest = (LINECNT) => {
      const pages = bootSystem({ options: { LINECNT } }).run(job(source)).printer.split("\f");
      return Math.max(...pages.map((page) => page.trimEnd().split("\n").length));
    };
    expect([longest(30), longest(50)]).toEqual([30, 50]);
  });
});
