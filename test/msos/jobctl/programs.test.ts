import { describe, expect, it } from "vitest";
import { Tape } from "../../../media/tape.js";
import {
  binaryDeck,
  control,
  copier,
  failures,
  job,
  linesOf,
  program,
  source,
  transfer,
  writer,
} from "../../support/jobs.js";
import { bootSystem } from "../../support/system.js";

const system = bootSystem();
const HELLO = [transfer("02", 61, "TEXT", 2), ["TEXT|BCD|2, HELLO"]];
const assembly = (parameters, ...text) => `$COMPASS,${parameters}\n${source(...text).join("\n")}\n         FINIS`;

describe("EQUIP", () => {
  it("assigns tapes in AUT order, logs them, and frees them with the job", () => {
    const { typewriter } = system.run(job("$EQUIP, 11=MTC0E0U01, 12=11, 13 = MT, 14=MT") + job("$EQUIP,2=MT,1=MT"));
    expect(linesOf(typewriter).filter((line) => line.includes("LUN"))).toEqual([
      "I SYS 040 LUN 11 = MTC0E0U01",
      "I SYS 040 LUN 13 = MTC0E0U00",
      "I SYS 040 LUN 14 = MTC0E0U02",
      "I SYS 040 LUN 02 = MTC0E0U00",
      "I SYS 040 LUN 01 = MTC0E0U01",
    ]);
  });

  it("leads to the drive named, for FMT, REWIND and UNLOAD too", () => {
    const tape = system.station.mountTape("MT:C0E0U03", new Tape());
    const written = ["$FMT,MS2,1=200", writer(3, "ON TAPE"), program(control("11", 1))];
    const { printer } = system.run(job("$EQUIP,1=MTC0E0U03,2=1,3=2", ...written, "$REWIND,2", copier(1), "$UNLOAD,1"));
    expect(failures(printer)).toEqual([]);
    expect(linesOf(printer)).toContain("ON TAPE");
    expect(tape.files()[0]).toHaveLength(1);
    expect(system.station.tapeDrive("MT:C0E0U03").ready).toBe(false);
  });

  it("shares a system unit when no other device is free", () => {
    const { printer, typewriter } = system.run(
      job("$EQUIP,5=CR,6=PR,7=TY", copier(5, 6), " CARD", "~eof", writer(7, "&TYPED")),
    );
    expect(linesOf(printer)).toContain("CARD");
    expect(linesOf(typewriter)).toContain("TYPED");
  });
});

describe("loading", () => {
  it("prints the map before RUN is echoed", () => {
    expect(system.run(job("$LOAD,60,M", program(...HELLO))).printer).toMatch(/TRIAL.*\nRUN\nHELLO\n/s);
  });

  it("keeps the program through statements that need overlays", () => {
    const between = ["$EQUIP,1=61", "$FET,A,B,512", "$ALLOCATE,1", "$OPEN,2", "$CTO,BETWEEN"];
    const { printer } = system.run(job(assembly("X", ...HELLO), "$LOAD,56", ...between, "$RUN"));
    expect(linesOf(printer)).toContain("HELLO");
  });

  it("takes a binary deck that follows a product", () => {
    expect(linesOf(system.run(job(assembly("X", []), program(...HELLO))).printer)).toContain("HELLO");
  });

  it("says when a product displaces a program", () => {
    const { printer } = system.run(job(binaryDeck(...HELLO), assembly("X", []), "$RUN"));
    expect(printer).toMatch(/I SYS 042 THE LOADED PROGRAM WAS NOT RUN.*D SYS 031/s);
  });

  it("refuses OCC once LOADER has gone", () => {
    const { printer } = system.run(job(binaryDeck(...HELLO), "$CTO", "$OCC,1"));
    expect(failures(printer)).toEqual(["D SYS 029 CTL CD ERROR - IT MUST FOLLOW THE LOAD"]);
  });

  it("dumps after an abort only in a job that asks", () => {
    const failing = program(["|ENA|12345B", "|RTJ|ABNORMAL"]);
    const [first, second] = system
      .run(job("$DUMP", failing) + job(failing))
      .printer.split("\fJOB")
      .slice(1);
    expect(first).toContain("14612345");
    expect(second).not.toContain("14612345");
  });

  it("refuses to put an overlay over a large program", () => {
    const small = bootSystem({ memory: "16K" });
    const room = 0o37777 - small.addressOf("JCEND") - 100;
    const { printer } = small.run(job(binaryDeck([], [`|BSS|${room}`]), "$CTO", "$RUN") + job(program(...HELLO)));
    expect(failures(printer)[0]).toMatch(/^D SYS (022|2\d\d) /);
    expect(linesOf(printer)).toContain("HELLO");
  });
});

describe("PRIORITY", () => {
  const answering = [
    ["|ENQ|CALLED", "|RTJ|SETMIV50"],
    ["CALLED|UJP|**", ...transfer("02", 1, "TEXT", 3), "|UJP|CALLED", "TEXT|BCD|3, STILL HERE"],
  ];

  it("leaves the program and its units, and keeps the level", () => {
    const own = bootSystem();
    own.run(`$PRIORITY,P3\n$EQUIP,1=61\n${assembly("X", ...answering)}\n$LOAD,56\n$RUN\n$EOJ`);
    const { printer } = own.run(`$PRIORITY,P3\n$EOJ\n${job("$EQUIP,1=59", program(...HELLO))}`);
    expect(failures(printer)).toEqual(["D SYS 034 THAT PRIORITY LEVEL IS ABSENT OR IN USE"]);
    expect(linesOf(printer)).toContain("HELLO");
    own.operator.manualInterrupt("P3,ANYONE");
    expect(own.run([]).printer).toContain("STILL HERE");
  });

  it("frees the level and its tapes if the program fails", () => {
    const failing = `$PRIORITY,P1\n$EQUIP,1=MTC0E0U00\n${program(["|RTJ|ABNORMAL"])}\n$EOJ\n`;
    expect(failures(system.run(failing + failing).printer).map((line) => line.slice(0, 9))).toEqual([
      "D SYS 052",
      "D SYS 052",
    ]);
  });
});

it("says that a product has found errors, not that a program called ABNORMAL", () => {
  const { printer } = system.run(job("$FORTRAN,X", "      Y=X/(", "      END"));
  expect(failures(printer)).toEqual([expect.stringMatching(/^D SYS 061 PRODUCT FOUND ERRORS/)]);
});
