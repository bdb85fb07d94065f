import { describe, expect, it } from "vitest";
import { Tape } from "../../../media/tape.js";
import { control, job, priorityJob, program, shown, write } from "../../support/programs.js";
import { bootSystem } from "../../support/system.js";

/** A priority program whose routine shows `value` for each operator message. */
const listener = (level, value) =>
  priorityJob(level, "ENQ HEAR; RTJ SETMIV50", `HEAR: UJP **; ENA ${value}; RTJ SHOW; UJP,I HEAR`);

function tell(system, message) {
  const before = system.operator.log.length;
  system.operator.manualInterrupt(message);
  system.operator.runUntilIdle();
  return system.operator.log.slice(before);
}

const SPIN = (milliseconds) => `ENI ${milliseconds - 1},3; SPIN: ENI 399,1; IJD *,1; IJD SPIN,3`;
const TOP = "ENA 126B; RTJ PEEKV50; RTJ SHOW";

describe.each([1, 2, 3, 4])("priority level %i", (level) => {
  it(`option P${level}: a program stays and hears the operator, if the level is assembled`, () => {
    const system = bootSystem();
    system.run(listener(level, 7));
    expect(shown(tell(system, `P${level},HELLO`))).toEqual([7]);
    expect(bootSystem({ options: { [`P${level}`]: 0 } }).run(listener(level, 7)).typewriter).toContain("JOB ABORTED");
  });

  it(`option P${level}FDTL: the level has room for that many words of units`, () => {
    const equip = (words) =>
      bootSystem({ options: { [`P${level}FDTL`]: words } }).run(`$PRIORITY,P${level}\n$EQUIP,1=MT,2=MT\n$EOJ\n`);
    expect(equip(18).typewriter).not.toContain("ABORTED");
    expect(equip(17).typewriter).toContain("JOB ABORTED");
  });
});

describe("a priority program", () => {
  it("takes core from batch until the operator ends it", () => {
    const system = bootSystem();
    const top = () => shown(system.run(job(program(TOP))).printer)[0];
    system.run(listener(2, 7));
    expect(top()).toBeLessThan(0o77777);
    expect(tell(system, "TERM,P2")).toMatch(/I SYS 005 +P2 TERMINATED/);
    expect(top()).toBe(0o77777);
    expect(tell(system, "P2,HELLO")).toContain("NO SUCH PROGRAM");
  });

  it("interrupts a lower level, and waits for a higher", () => {
    const system = bootSystem();
    const timed = (level, delay, body) =>
      priorityJob(
        level,
        "ENQ HEAR; RTJ SETMIV50",
        `HEAR: UJP **; ENA ${delay}; ENQ WAKE; RTJ SETCLV50; UJP,I HEAR
        WAKE: UJP **; ENA ${level}0B; RTJ SHOW; ${body}; ENA ${level}1B; RTJ SHOW; UJP,I WAKE`,
      );
    system.run(timed(3, 20000, SPIN(8000)) + timed(1, 22000, "NOP") + timed(4, 20000, "NOP"));
    for (const level of [3, 1, 4]) tell(system, `P${level},GO`);
    const { typewriter } = system.run(job(program(SPIN(30000))));
    expect(shown(typewriter)).toEqual([0o30, 0o10, 0o11, 0o31, 0o40, 0o41]);
  });

  it("that fails is ended, and batch goes on", () => {
    const system = bootSystem();
    system.run(priorityJob(2, "ENA 5000; ENQ WAKE; RTJ SETCLV50", "WAKE: UJP **; 64 0"));
    const { typewriter, printer } = system.run(job(program(`${SPIN(6000)}; ENA 5; RTJ SHOW`)));
    expect(typewriter).toContain("P2 TERMINATED");
    expect(shown(printer)).toEqual([5]);
  });
});

describe("interrupt routines of batch", () => {
  const DATA = "TEXT: BCD 6, THE QUICK BROWN FOX; CALLS: OCT 0";

  it("are called at the end of a transfer, with its status", () => {
    const code = "RTJ CIO; 02 61; UJP *-2; 40 TEXT; 00 6; 00 DONE; LDA CALLS; AZJ,EQ *-1; SHA 1; ANA 1; RTJ SHOW";
    const { printer } = bootSystem().run(job(program(code, `DONE: UJP **; STA CALLS; UJP,I DONE; ${DATA}`)));
    expect(shown(printer)).toEqual([1]);
  });

  it("option STACKENT: that many calls can wait", () => {
    const start = "RTJ CIO; 02 1; UJP *-2; 40 TEXT; 00 6; 00 DONE";
    const data = `BURST: UJP **; ENI 11,3; NEXT: NOP; ${start}; IJD NEXT,3; ${control("04", 1)}; UJP,I BURST
      DONE: UJP **; ENA 1; RAD CALLS; UJP,I DONE; ${DATA}`;
    const code = `ENA 1; ENQ BURST; RTJ SETCLV50; ${SPIN(100)}; LDA CALLS; RTJ SHOW`;
    const burst = (STACKENT) => {
      const system = bootSystem({ options: { STACKENT } });
      system.station.mountTape("MT:C0E0U00", new Tape(), { ring: true });
      return system.run(job(`$EQUIP,1=MT\n${program(code, data)}`));
    };
    expect(shown(burst(12).printer)).toEqual([12]);
    expect(burst(11).typewriter).toMatch(/INTERRUPT STACK FULL[\s\S]*JOB ABORTED/);
  });
});

describe("what levels share", () => {
  it("option FDP: the E register is saved while another level runs", () => {
    const code = `ENA 5; AQE; ENA 1; ENQ WAKE; RTJ SETCLV50; ${SPIN(20)}; EAQ; RTJ SHOW`;
    const deck = job(program(code, "WAKE: UJP **; ENA 6; AQE; UJP,I WAKE"));
    const corrections = "         DELETE/   6\nFDP      EQU       0\nCIC      DECK/\n         ENDCOSY/";
    expect(shown(bootSystem().run(deck).printer)).toEqual([5]);
    expect(shown(bootSystem({ corrections }).run(deck).printer)).toEqual([6]);
    expect(shown(bootSystem({ computer: { floatingPoint: false } }).run(deck).printer)).toEqual([5]);
  });

  it("option REALTIME: P1 is called for a channel that the AUT does not use", () => {
    const code = `ENA 5; ENQ HEAR; RTJ SETCHV50; AZJ,LT GO
      CON 0,5; UJP *-1; OUTW,INT 5,TEXT,TEXT+1; UJP *-2; ${SPIN(5)}`;
    const deck = priorityJob(1, code, "HEAR: UJP **; RTJ SHOW; UJP,I HEAR; TEXT: BCD 1,DATA");
    const heard = (REALTIME) => {
      const extra = [{ type: "PR", device: 501, channels: [5], equipment: 0, unit: 0 }];
      return shown(bootSystem({ options: { REALTIME }, extra }).run(deck).typewriter);
    };
    expect(heard(1)).toEqual([0o105]);
    expect(heard(0)).toEqual([]);
  });

  it("option BJSOPT: a priority program submits a job", () => {
    const submit = `${write(1, "CARD1", 20)}; ${write(1, "CARD2", 20)}; ${write(1, "CARD3", 20)}; ${control("04", 1)}
      ENA 1; RTJ BJSV50; RTJ SHOW`;
    const text = (name, card) => `${name}: BCD 5,${card}; BCD 5,; BCD 10,`;
    const data = [text("CARD1", "$JOB,,SENT"), text("CARD2", "$CTO,FROM P3"), text("CARD3", "$EOJ")].join(";");
    const deck = priorityJob(3, submit, data, "$FET,P3,JOB,80\n$ALLOCATE,1\n$OPEN,1\n");
    expect(bootSystem().run(deck + job("$CTO,FROM CARDS")).typewriter).toMatch(/FROM P3[\s\S]*FROM CARDS/);
    expect(shown(bootSystem({ options: { BJSOPT: 0 } }).run(deck).typewriter)).toEqual([0o77777776]);
  });
});

describe("manual interrupt", () => {
  it("TERM,FG aborts a program that loops", () => {
    const system = bootSystem();
    system.run(job(program(`${write(59, "TEXT", 2)}; UJP *`, "TEXT: BCD 2,&LOOPING")), { until: "LOOPING" });
    expect(tell(system, "TERM,FG")).toContain("JOB ABORTED");
  });

  it("option MIBUFLNG: a message has that many words", () => {
    const ninthWord = (MIBUFLNG) => {
      const system = bootSystem({ options: { MIBUFLNG } });
      system.run(priorityJob(2, "ENQ HEAR; RTJ SETMIV50", "HEAR: UJP **; TAI 1; LDA 8,1; RTJ SHOW; UJP,I HEAR"));
      return shown(tell(system, `${"P2,".padEnd(32, "X")}ABCD`))[0];
    };
    expect(ninthWord(9)).toBe(0o21222324);
    expect(ninthWord(8)).not.toBe(0o21222324);
  });

  it("option PANIC: prints all core", () => {
    const dump = (PANIC) => {
      const system = bootSystem({ options: { PANIC } });
      system.machine.cpu.memory[0o70000] = 0o12345670;
      tell(system, "PANIC");
      return system.operator.paper();
    };
    expect(dump(1)).toMatch(/00070000 +12345670( +0{8}){7}/);
    expect(dump(0)).not.toContain("12345670");
  });
});
