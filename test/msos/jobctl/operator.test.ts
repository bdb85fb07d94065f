import { describe, expect, it } from "vitest";
import { textToWords } from "../../../media/characters.js";
import { FILE_MARK, Tape, tapeRecord } from "../../../media/tape.js";
import { endless, failures, job, linesOf, writer } from "../../support/jobs.js";
import { bootSystem, installSystem } from "../../support/system.js";

const OP = /^OP/;
const tapeOf = (...lines) =>
  new Tape([...lines.map((line) => tapeRecord("bcd", textToWords(line.padEnd(20)))), FILE_MARK]);

/** Takes control, types the statements, and returns what was printed and typed. */
function operate(system, statements, more = []) {
  system.operator.manualInterrupt("OPER");
  return system.run([], { answers: [[OP, statements], ...more] });
}

/** Autoloads with SELECT JUMP 6 set. */
function asked(system, answers) {
  system.operator.setJumpKey(6);
  return system.boot({ answers: [...answers, [/^(PUN|OUT|INP|CFO|A INIT 041)/, ""]] });
}

describe("operator control", () => {
  it("reallocates a scratch file as in II-3.1", () => {
    const typed = ["JOB,,,,", "CLOSE, 54", "FET, MSOS, FILE54, 512, 00, 0000, 0000", "RELEASE, ALL"];
    const system = asked(installSystem(), [
      [/^CFO/, ["OPER"]],
      [OP, [...typed, "ALLOCATE, 100, 991231", "OPEN, 54", "EOJ"]],
    ]);
    expect(system.operator.log).toMatch(/PUN *\nOUT *\nINP *\nCFO +OPER\nI SYS 048 \(OPERATOR CONTROL\) *\nOP +JOB/);
    expect(failures(system.operator.log)).toEqual([]);
    expect(system.volume.files().find(({ name }) => name === "FILE54").segments).toMatchObject([{ tracks: 100 }]);
  });

  it("can be taken while the reader is empty, and forgives mistakes", () => {
    const system = bootSystem();
    const { typewriter } = operate(system, ["EQUIP,1=MT", "BOGUS", "$EQUIP,2=MT", ""]);
    expect(failures(typewriter)).toHaveLength(1);
    expect(typewriter).toContain("LUN 02 = MTC0E0U01");
    expect(typewriter).not.toContain("ABORTED");
    expect(system.run(job("$EQUIP,2=MT")).typewriter).toContain("LUN 02 = MTC0E0U00");
  });

  it("asks again after REPEAT", () => {
    const system = bootSystem();
    system.operator.manualInterrupt("OPER");
    system.operator.answer("OP", "CTO,WRONG", "repeat");
    expect(linesOf(system.run([], { answers: [[OP, ["CTO,RIGHT", "EOJ"]]] }).printer)[0]).toBe("CTO,RIGHT");
  });

  it("follows a JOB card when SELECT JUMP 5 is set", () => {
    const system = bootSystem();
    system.operator.setJumpKey(5);
    const { printer } = system.run(job("$CTO,CARD"), { answers: [[OP, ["CTO,TYPED", ""]]] });
    expect(linesOf(printer).slice(1, 3)).toEqual(["CTO,TYPED", "CTO,CARD"]);
  });

  it("calls a product with CALL", () => {
    const { typewriter } = operate(bootSystem(), ["CALL, UTILITY, 58, 59.", "EOJ"], [[/./, ["SCOPE"]]]);
    expect(typewriter).toContain("I UTIL 000");
    expect(failures(typewriter)).toEqual([]);
  });

  it("ends a job with TERM", () => {
    const system = bootSystem();
    system.run(job("$CTO,RUNNING", endless()), { until: "RUNNING" });
    system.operator.runSlice(200_000);
    system.operator.manualInterrupt("TERM,FG");
    expect(failures(system.run([]).printer)).toEqual(["D SYS 056 TERMINATED BY THE OPERATOR P=77775"]);
  });

  it("waits at PAUS, and aborts on NO", () => {
    const deck = job("$PAUS,MOUNT IT", "$CTO,FIRST") + job("$PAUS,MOUNT IT", "$CTO,SECOND");
    const { printer } = bootSystem().run(deck, { answers: [["A SYS 047 PAUS MOUNT IT", ["", "NO"]]] });
    expect(linesOf(printer).filter((line) => /^(CTO|D )/.test(line))).toEqual([
      "CTO,FIRST",
      "D SYS 049 THE OPERATOR SAID NO",
    ]);
  });
});

describe("system units", () => {
  it("runs a stack of jobs from tape, then goes back to the reader", () => {
    const system = installSystem();
    system.station.mountTape("MT:C0E0U02", tapeOf("$JOB,,TAPED", "$CTO,FROM TAPE", "$ENDSCOPE,R"));
    asked(system, [[/^INP/, ["PR", "MTC0E0U02"]]]);
    expect(system.operator.log).toMatch(
      /D SYS 039 NO FREE PR FOR UNIT 60.*LUN 60 = MTC0E0U02.*\nFROM TAPE.*I SYS 402/s,
    );
    expect(system.run(job("$EQUIP,1=MTC0E0U02")).typewriter).toContain("LUN 01 = MTC0E0U02");
    expect(operate(system, ["INP,MTC0E0U02", ""]).printer).toContain("FROM TAPE");
  });

  it("moves OUT to a tape and back", () => {
    const system = bootSystem();
    const tape = system.station.mountTape("MT:C0E0U00", new Tape());
    operate(system, ["OUT,MT", ""]);
    expect(system.run(job("$CTO")).printer).toBe("");
    expect(tape.entries).toHaveLength(4);
    operate(system, ["OUT,PR", ""]);
    expect(system.run(job("$CTO")).printer).toContain("CTO");
  });

  it("does without the punch, and takes it back", () => {
    const system = asked(installSystem(), [[/^PUN/, ["00"]]]);
    expect(failures(system.run(job(writer(62, "X"))).printer)[0]).toContain("D SYS 059");
    operate(system, ["PUN,CP", ""]);
    expect(system.run(job(writer(62, "X"))).punched).toHaveLength(1);
  });

  it("goes on without OUT, and says so once", () => {
    const system = bootSystem();
    system.station.injectFault("PR:C1E1U00,error,permanent");
    const { typewriter } = system.run(job("$CTO,ONE") + job("$CTO,TWO"), { answers: [["R, A OR D", ["D"]]] });
    expect(linesOf(typewriter).filter((line) => /020|^ONE|^TWO/.test(line))).toEqual([
      "D SYS 020 OUT CANNOT BE WRITTEN",
      "ONE",
      "TWO",
    ]);
  });

  it("aborts the job of a card that cannot be read", () => {
    const answers = [["R, A OR D", "A"]];
    const { typewriter } = bootSystem().run(job("~raw 00007770", "$CTO,SKIPPED") + job("$CTO,NEXT"), { answers });
    expect(linesOf(typewriter).filter((line) => /SYS 021|SKIPPED|NEXT/.test(line))).toEqual([
      "D SYS 021 INP CANNOT BE READ",
      "NEXT",
    ]);
  });
});

it("option OPCTL: 0 lets the operator move system units and nothing else", () => {
  const typed = (OPCTL) => operate(bootSystem({ options: { OPCTL } }), ["EQUIP,1=MT", "PUN,MTC0E0U03", ""]).typewriter;
  expect(typed(1).match(/LUN \d+|D SYS \d+/g)).toEqual(["LUN 01", "LUN 62"]);
  expect(typed(0).match(/LUN \d+|D SYS \d+/g)).toEqual(["D SYS 035", "LUN 62"]);
});

it("option FINIS: 0 wants MANUAL INTERRUPT where 1 opens the keyboard", () => {
  const deck = job("$PAUS", "$CTO,AFTER");
  expect(bootSystem().run(deck, { answers: [["PAUS", [""]]] }).printer).toContain("AFTER");
  const system = bootSystem({ options: { FINIS: 0 } });
  system.run(deck, { until: "A SYS 047" });
  expect(system.operator.runSlice(1_000_000)).not.toBe("prompt");
  expect(system.operator.log).not.toContain("AFTER");
  system.operator.manualInterrupt("GO");
  expect(system.run([]).printer).toContain("AFTER");
});
