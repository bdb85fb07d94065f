import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { CHARACTERS } from "../../../media/characters.js";
import { copier, failures, job, linesOf, program, writer } from "../../support/jobs.js";
import { noShared, readShared } from "../../support/shared.js";
import { bootSystem } from "../../support/system.js";

const system = bootSystem();

describe("a job", () => {
  it.skipIf(noShared)("runs the handbook's COMPASS verification as in II-6", () => {
    const { printer, typewriter } = system.run(readShared("cases/decks/checkcom.job"));
    const message = "COMPASS HAS BEEN INSTALLED ON THIS LIBRARY.";
    expect(printer).toMatch(/77727 +CHECKCOM/);
    expect(linesOf(printer).slice(-4)).toEqual([
      "RUN",
      message,
      "EOJ",
      expect.stringMatching(/^I SYS 400 00\/00\/\d\d COMPASS L= \d+ C= 0$/),
    ]);
    expect(linesOf(typewriter)).toContain(message);
  });

  it("is identified, echoed and accounted for", () => {
    const { printer, typewriter } = system.run("$SEQUENCE,030\n$JOB,4JL52,DWL,10\n$CTO,,ONE\n~79CTO, TWO, (3)\n$EOJ");
    expect(linesOf(printer)).toEqual([
      "SEQUENCE,030",
      expect.stringMatching(/^JOB,4JL52,DWL,10 +\*\* SEQ= 030 \*\* MSOS V5\.0 ED=51 D=01\/17\/74 T=12\/00\/\d\d\.$/),
      "CTO,,ONE",
      "CTO, TWO, (3)",
      "EOJ",
      "I SYS 400 00/00/00 DWL L= 3 C= 0",
    ]);
    expect(linesOf(typewriter).slice(0, 4)).toEqual([
      "JOB,4JL52,DWL,10",
      "ONE",
      "TWO, (3)",
      "I SYS 400 00/00/00 DWL L= 3 C= 0",
    ]);
  });

  it("starts a page, is numbered, and ends at the next job's first card", () => {
    const { printer } = system.run("$SEQUENCE,7\n$JOB,,A\n$JOB,,B\n$SEQUENCE,999\n$JOB,,C\n$JOB,,D\n$ENDSCOPE,R");
    const pages = printer.split("\f").slice(1);
    expect(pages.map((page) => /SEQ= (\d+).*I SYS 400 \S+ (\w)/s.exec(page).slice(1).join())).toEqual([
      "007,A",
      "008,B",
      "999,C",
      "001,D",
    ]);
  });

  it.each([
    ["$JOB", ""],
    ["$JOB, , , ,", ""],
    ["$JOB,,,,,,,,,", ""],
    ["$JOB,...", ""],
    ["$JOB,.,.", ""],
    ["~79 JOB, 4JL52, XCL, 875.", "XCL "],
    ["$JOB,12345,ABC          LUN 01 = COSY TAPE", "ABC "],
    ["$JOB,,,  (NO LIMITS, PLEASE)", ""],
    [`${"$JOB,1,".padEnd(72)}DECK0010`, ""],
    ["$JOB,1 ,J DOE , 9999999", "J DOE "],
    ["$JOB,,LONGER-THAN-EIGHT", "LONGER-T "],
  ])("may begin with %s", (card, name) => {
    const last = linesOf(system.run(card).printer).slice(1);
    expect(last).toEqual(["EOJ", `I SYS 400 00/00/00 ${name}L= 1 C= 0`]);
  });

  it("reads all 64 characters from a 7/9 card", () => {
    expect(system.run(job(`~79CTO,${CHARACTERS}`)).printer).toContain(`\nCTO,${CHARACTERS}\n`);
  });

  it("passes over file cards, blank cards and unread data", () => {
    const { printer } = system.run(
      job("~eof", "", writer(61, " RAN"), "UNREAD", "~raw 01050000", "~eof", "MORE", "$CTO"),
    );
    expect(linesOf(printer).slice(1, -1)).toEqual(["RUN", "RAN", "CTO", "EOJ"]);
  });

  it("counts lines and cards", () => {
    const { printer, punched } = system.run(job(writer(62, "CARD", 3), writer(61, " LINE", 5)));
    expect(punched).toHaveLength(3);
    expect(printer).toContain("L= 8 C= 3");
  });

  it("gives a program its data up to the next statement", () => {
    const { printer } = system.run(job(copier(60), "FIRST", "SECOND", "$CTO"));
    expect(linesOf(printer).slice(1, -1)).toEqual(["RUN", "FIRST", "SECOND", "CTO", "EOJ"]);
  });
});

describe("a failure", () => {
  const WRONG = "D SYS 029 CTL CD ERROR";
  it.each([
    ["A STRAY CARD", WRONG],
    ["$NONESUCH,1", `${WRONG} - NO STATEMENT OR PRODUCT NONESUCH`],
    ["$ALLOCATED,1", `${WRONG} - NO STATEMENT OR PRODUCT ALLOCATED`],
    ["$", `${WRONG} - NO STATEMENT OR PRODUCT`],
    ["$LOAD", `${WRONG} - PARAMETER MISSING`],
    ["$LOAD,5X", `${WRONG} - BAD PARAMETER 5X`],
    ["$REWIND,99999999999", `${WRONG} - BAD PARAMETER 99999999999`],
    ["$REWIND,61", `${WRONG} - BAD PARAMETER 61`],
    ["$EQUIP,01", `${WRONG} - BAD PARAMETER 01`],
    ["$EQUIP,54=MT", `${WRONG} - BAD PARAMETER 54`],
    ["$EQUIP,01=DP", `${WRONG} - BAD PARAMETER DP`],
    ["$EQUIP,01=MTC8E0U00", `${WRONG} - BAD PARAMETER MTC8E0U00`],
    ["$FMT,MS9", `${WRONG} - BAD PARAMETER MS9`],
    ["$AUX,61", `${WRONG} - BAD PARAMETER 61`],
    ["$OUT,MT", `${WRONG} - ONLY THE OPERATOR MAY DO THAT`],
    ["$RUN", "D SYS 031 NO PROGRAM IS LOADED"],
    ["$OCC,1", "D SYS 031 NO PROGRAM IS LOADED"],
    ["$OPEN,1", "D SYS 036 NO FET HAS NAMED THE FILE"],
    ["$EQUIP,1=MT,01=MT", "D SYS 037 SOMETHING IS ALREADY ASSIGNED TO UNIT 01"],
    ["$EQUIP,1=2", "D SYS 038 NOTHING IS ASSIGNED TO UNIT 02"],
    ["$LOAD,7", "D SYS 038 NOTHING IS ASSIGNED TO UNIT 07"],
    ["$EQUIP,1=MT,2=MT,3=MT,4=MT,5=MT", "D SYS 039 NO FREE MT FOR UNIT 05"],
    ["$EQUIP,1=MTC3E0U00", "D SYS 039 NO FREE MTC3E0U00 FOR UNIT 01"],
    ["$FMT,54=800", "D SYS 041 THAT CANNOT BE DONE ON UNIT 54"],
    ["$TRAIN,1", "D SYS 072 THAT TRAIN CANNOT BE MOUNTED"],
  ])("of %s aborts its job only", (card, message) => {
    const { printer, typewriter } = system.run(job(card, "$CTO,SKIPPED", "DATA") + job("$CTO,NEXT"));
    expect(failures(printer)).toEqual([message]);
    const typed = linesOf(typewriter);
    expect(typed.slice(typed.indexOf(message)).slice(0, 2)).toEqual([message, "I SYS 401 JOB ABORTED"]);
    expect(typed).toContain("NEXT");
    expect(printer + typewriter).not.toContain("SKIPPED");
  });

  it.each([
    ["$CTO,NO JOB", "D SYS 030 JOB CARD MISSING"],
    ["$JOB,,,TEN", `${WRONG} - BAD PARAMETER TEN`],
    ["$JOB,,,1,2,3,4", `${WRONG} - BAD PARAMETER 4`],
    ["$SEQUENCE,1000", `${WRONG} - BAD PARAMETER 1000`],
    ["$PRIORITY,P5", `${WRONG} - BAD PARAMETER P5`],
  ])("of the first card %s leaves the next job alone", (card, message) => {
    const { printer, typewriter } = system.run(`${card}\n$CTO,SKIPPED\n${job("$CTO,NEXT")}`);
    expect(failures(printer)).toEqual([message]);
    expect(linesOf(typewriter).filter((line) => /SKIPPED|NEXT/.test(line))).toEqual(["NEXT"]);
  });

  it.each([
    [["|RTJ|ABNORMAL"], "D SYS 052 PROGRAM CALLED ABNORMAL P=77775"],
    [["|70|0"], "D SYS 057 ILLEGAL INSTRUCTION P=77775"],
    [["|RTJ|CIO", "|04|9", "|UJP|*-2"], "D SYS 059 ILLEGAL I/O REQUEST P=77774"],
  ])("of the program %j is given with its place", (code, message) => {
    expect(failures(system.run(job(program(code))).printer)).toEqual([message]);
  });

  it("in linking, found at the end of the job, does not lose that card", () => {
    const { printer } = system.run("$JOB,,A\n$LOAD,56\n$JOB,,B\n$EOJ");
    expect(printer).toMatch(/D SYS 032 LOADING FAILED\nI SYS 400 \S+ A .*I SYS 400 \S+ B /s);
  });

  it("never stops the system, whatever the cards", () => {
    const verbs = `SEQUENCE JOB PRIORITY EOJ ENDSCOPE TRAIN EQUIP FMT CTO FET ALLOCATE OPEN CLOSE RELEASE EXPAND MODIFY
      RAT LOAD AUX DUMP ABSTSK OCC SNAP RUN CALL INP`.split(/\s+/);
    const likely = [
      "",
      "1",
      "02",
      "54",
      "56",
      "60",
      "63",
      "0",
      "512",
      "ALL",
      "M",
      "I",
      "S",
      "P3",
      "1=MT",
      "2=1",
      "854/1",
    ];
    const noise = fc.string({ unit: fc.constantFrom(...CHARACTERS), maxLength: 40 });
    const statement = fc
      .tuple(
        fc.constantFrom("$", "~79"),
        fc.constantFrom(...verbs),
        fc.array(fc.oneof(fc.constantFrom(...likely), noise)),
      )
      .map(([mark, verb, parameters]) => [mark + verb, ...parameters].join().slice(0, 80));
    const holes = fc.array(fc.nat(0o7777), { minLength: 1, maxLength: 80 });
    const raw = holes.map(
      (columns) => `~raw ${columns.map((each) => (each | 5).toString(8).padStart(4, "0")).join("")}`,
    );
    const card = fc.oneof({ arbitrary: statement, weight: 8 }, noise, raw);
    const tried = bootSystem();
    fc.assert(
      fc.property(fc.array(card, { minLength: 1, maxLength: 12 }), (cards) => {
        const deck = cards.map((each) => job("$FET,A,B,512", each)).join("");
        expect(linesOf(tried.run(deck + job(writer(61, " ALIVE"))).printer)).toContain("ALIVE");
      }),
      { numRuns: 40 },
    );
    expect(tried.volume.check()).toEqual([]);
  });
});
