import { expect, it } from "vitest";
import { textCard } from "../../media/cards.js";
import { Operator, OperatorFailure, Station } from "../../pipeline/operator/index.js";
import { load, unit } from "../support/machine.js";

const ROUTINES = `SAY: UJP **; TAM 23B; INA 8; TAM 33B; CTO; PAUS 400B; UJP *-1; UJP,I SAY
  ASK: UJP **; RTJ SAY; ECHA LINE; TAM 23B; INA 8; TAM 33B; CTI; PAUS 400B; UJP *-1; UJP,I ASK
  IDLE: PAUS 1000B; NOP; UJP IDLE
  NAME: BCD 2,&NAME = ; AGE: BCD 2,&AGE =  ; DONE: BCD 2,&DONE   ; LINE: BSS 2`;
const DIALOGUE = "ECHA NAME; RTJ ASK; ECHA AGE; RTJ ASK; ECHA AGE; RTJ ASK; ECHA DONE; RTJ SAY; UJP IDLE";

function operatorOf(program, options) {
  const station = new Station({ units: [unit(3248, 0, 0), unit(501, 0, 1)] });
  load(station.machine, `${program}; ${ROUTINES}`);
  return new Operator(station, options);
}

it("answers prompts one by one, or from a table", () => {
  const operator = operatorOf(DIALOGUE);
  operator.answer("NAME", "ADA");
  operator.answerAll([[/^AGE/, ["1", "2"]]], "DONE");
  operator.runUntilIdle();
  expect(operator.log).toBe("\nNAME = ADA\nAGE =  1\nAGE =  2\nDONE   ");
});

it.each([
  ["another prompt", (operator) => operator.answer("AGE", "1"), /expected the prompt "AGE", but got "NAME ="/],
  ["a prompt without an answer", (operator) => operator.runUntilIdle(), /no answer to "NAME ="/],
  ["a prompt that comes too often", (operator) => operator.answerAll([["=", ["A", "B"]]]), /no answer to "AGE ="/],
  ["a message that never comes", (operator) => operator.answerAll([["=", "A"]], "BYE"), /became idle.*"BYE"/],
  [
    "a failure message",
    (operator) => Object.assign(operator, { failures: [/^DONE/] }).answerAll([["=", "A"]]),
    /the system typed "DONE"/,
  ],
])("fails at %s", (_, work, message) => {
  expect(() => work(operatorOf(DIALOGUE))).toThrow(message);
});

it("reports a halt at once, with its place and the last lines", () => {
  const operator = operatorOf("ECHA DONE; RTJ SAY; HLT", { routineAt: (address) => `MAIN+${address - 0o1000}` });
  expect(() => operator.waitForPrompt()).toThrow(/halted.*\n {2}P = 01002 \(MAIN\+2\)\n.*\n {4}DONE$/);
  expect(operator.machine.now).toBeLessThan(100);
});

it("loses patience with a busy loop, which is not idleness", () => {
  const operator = operatorOf("NOP; UJP *-1", { patience: 2_000_000 });
  expect(() => operator.runUntilIdle()).toThrow(OperatorFailure);
  expect(operator.machine.now).toBe(2_000_000);
});

it("feeds cards to an idle system, in slices", () => {
  const operator = operatorOf(`NEXT: PAUS 1000B; NOP; CON 0,0; UJP *-1; INPW 0,LINE,LINE+2; UJP NEXT
    CON 1000B,0; UJP *-1; OUTW 0,LINE,LINE+2; HLT; UJP NEXT`);
  operator.runUntilIdle();
  operator.feedCards(["ONE", "TWO"].map(textCard));
  expect([operator.runSlice(1000), operator.runSlice(1e6), operator.paper()]).toEqual([
    "running",
    "idle",
    "ONE\nTWO\n",
  ]);
});

it("types a message after a manual interrupt", () => {
  const operator = operatorOf("EINT; UJP IDLE; ECHA NAME; RTJ ASK; RES");
  operator.machine.cpu.memory.set([0o14000000, 0o01001002], 5);
  operator.manualInterrupt("HELLO");
  operator.runUntilIdle();
  expect(operator.log).toBe("\nNAME = HELLO\n");
});

it("says which units there are when one is missing", () => {
  expect(() => operatorOf("HLT").station.printer("PR:C3E1")).toThrow(/no printer PR:C3E1\n {2}hint: it has PR:C0E1U00/);
});
