import { describe, expect, it } from "vitest";
import { FAULTS } from "../../machine/cpu.js";
import { Machine } from "../../machine/machine.js";
import { load, runProgram } from "../support/machine.js";

const DATA = "HLT; X: OCT 12345670; Y: OCT 70707070,1; TEXT: BCD 2,ABCDEFGH; MINUS0: OCT 77777777";
const run = (text) => runProgram(`${text}; ${DATA}`);

it.each([
  ["LDA X", { a: 0o12345670 }],
  ["LCA X", { a: 0o65432107 }],
  ["LDAQ X", { a: 0o12345670, q: 0o70707070 }],
  ["LCAQ X", { a: 0o65432107, q: 0o07070707 }],
  ["LDQ Y; LDL X", { a: 0o10305070 }],
  ["LDA Y; SSA X", { a: 0o72747670 }],
  ["LDA Y; SCA X", { a: 0o62442600 }],
  ["LDA Y; LPA X", { a: 0o10305070 }],
  ["ENI 2,3; LDA X,3", { a: 1 }],
  ["ENI -1,2; LDA Y,2", { a: 0o12345670 }],
  ["ENI 1,1; ENI 1,2; LDA,I *+1,1; UJP *+3; LDA,I *+1; LDA X,2", { a: 0o70707070 }],
  ["ENA -1; ENQ,S -1", { a: 0o77776, q: 0o77777776 }],
  ["ENA,S -3; INA 5; ENQ 5; INQ,S -5", { a: 2, q: 0 }],
  ["LDAQ X; XOA 77777B; XOQ,S 77777B", { a: 0o12332107, q: 0o07070707 }],
  ["LDAQ X; ANA 70077B; ANQ,S 70077B", { a: 0o40070, q: 0o70700070 }],
  ["ENI 12B,1; XOI 6,1; ANI 5,1; INI -5,1; TIA 1", { a: 0o77776 }],
  ["ECHA 377776B", { a: 0o377776 }],
  ["ECHA,S 377776B", { a: 0o77777776 }],
  ["ENI 3,1; ENI -1,2; LACH TEXT+2,1; LQCH TEXT+2,2", { a: 0o26, q: 0o22 }],
  ["ENI 1,2; ENI 3,1; ENA 177B; ENQ 5; SACH X,2; SQCH X,1; LDA X", { a: 0o12775605 }],
  ["LDA MINUS0; SWA X; SCHA Y; LDAQ X", { a: 0o12377777, q: 0o70777777 }],
  ["ENI 5,2; STI X,2; STI Y,0; LDAQ X", { a: 0o12300005, q: 0o70700000 }],
  ["LDI X,3; TIA 3", { a: 0o45670 }],
  ["ENA 1; ENQ 2; STAQ X; RAD Y; LDAQ X", { a: 1, q: 3 }],
  ["SSH Y; ENQ 1; SSH X; INQ 2; LDA Y", { a: 0o61616161, q: 2 }],
  ["ENA 5; ENQ 6; AQA; ENI -2,1; AIA 1", { a: 9 }],
  ["ENA 5; TAI 2; IAI 2; TIM 40B,2; TMQ 40B", { q: 10 }],
  ["LDAQ X; TAM 41B; TQM 42B; TMI 41B,1; TIA 1; TMQ 42B", { a: 0o45670, q: 0o70707070 }],
  ["ENA 1; ENQ 2; AQE; ENA 3; AEU; EAQ", { a: 3, q: 2 }],
  ["ENQ 7; QEL; ENQ 0; ELQ; ENA 1; EUA", { a: 0, q: 7 }],
  ["ENI 3,1; INA 1; IJD *-1,1", { a: 4 }],
  ["ENI -3,1; INA 1; IJI *-1,1", { a: 4 }],
  ["INA 1; ISI 4,1; UJP *-2; AIA 1", { a: 5 }],
  ["ENI 9,1; INA 1; ISD 7,1; UJP *-2; AIA 1", { a: 3 }],
  ["ENI 4,1; SHA 0; ENA 1; SHA -1,1", { a: 8 }],
  ["RTJ *+1; UJP **; LDA *-1", { a: 0o01001001 }],
  ["ENQ,S 77777B; LDA Y; ENI 5,1; MEQ X,1; HLT; TIA 1", { a: 1 }],
  ["ENQ 7; ENA 1; ENI 6,1; MEQ X,2; HLT; TIA 1", { a: 2 }],
  ["ENQ 7; ENA 7; ENI 3,1; MEQ X,1; TIA 1", { a: 0o77776 }],
  ["ENQ,S 77777B; ENA 0; ENI 3,2; MTH X,1; HLT; TIA 2", { a: 1 }],
])("%s", (text, registers) => {
  const { a, q } = run(text).cpu;
  expect({ a, q }).toMatchObject(registers);
});

describe("decisions", () => {
  const wentOn = (text) => run(`${text}; ENI 1,3; OUT: NOP`).cpu.b[3] === 1;

  it.each([
    ["ENA 0; AZJ,EQ OUT", "ENA 1; AZJ,EQ OUT"],
    ["LDA MINUS0; AZJ,EQ OUT", "LDA MINUS0; AZJ,NE OUT"],
    ["LDA MINUS0; AZJ,LT OUT", "LDA MINUS0; AZJ,GE OUT"],
    ["LDA MINUS0; AQJ,EQ OUT", "LDAQ X; AQJ,EQ OUT"],
    ["LDQ MINUS0; AQJ,GE OUT", "LDA MINUS0; AQJ,GE OUT"],
    ["LDAQ X; AQJ,NE OUT", "LDAQ X; AQJ,LT OUT"],
    ["LDA X; ASE 45670B", "LDA X; ASE,S 45670B"],
    ["ENQ,S -2; QSE,S -2", "LDQ MINUS0; QSE 0"],
    ["ENA,S -2; ASG 5", "ENA,S -2; ASG,S 5"],
    ["ENQ 0; QSG,S -1", "ENQ 0; QSG -1"],
    ["ENI 4,1; ISE 4,1", "ENI 4,1; ISE 4"],
    ["ENI 4,2; ISG 4,2", "ENI 4,2; ISG 5,2"],
  ])("%s is taken, and %s is not", (taken, notTaken) => {
    expect([wentOn(taken), wentOn(notTaken)]).toEqual([false, true]);
  });

  it.each([
    [11, 3],
    [10, 1],
    [-5, 1],
    [-6, 2],
  ])("CPR of %i with the limits 10 and -5", (value, added) => {
    const text = `ENA 10; ENQ,S -5; CPR V; INI 1,1; INI 1,1; INI 1,1; HLT; V: DEC ${value}`;
    expect(runProgram(text).cpu.b[1]).toBe(added);
  });

  it("SJ jumps on its own key, and SLS stops on SELECT STOP", () => {
    const machine = new Machine();
    Object.assign(machine.cpu, { jumpKeys: 0b000100, selectStop: true });
    expect(runProgram("SJ2 *+2; INA 1; SJ3 *+2; INA 2; SLS; INA 4; HLT", machine).cpu.a).toBe(1);
    expect(runProgram("SLS; INA 4; UCS").cpu).toMatchObject({ a: 4, p: 0o1003 });
  });
});

it.each(["INA 1", "ADA *", "RAD BIG", "ENQ 1; AQA", "ENI 1,1; AIA 1"])("%s can overflow", (text) => {
  expect(runProgram(`LDA BIG; ${text}; HLT; BIG: OCT 37777777`).cpu.faults).toBe(FAULTS.overflow);
});

it("INS clears only the faults that it senses", () => {
  const { cpu } = runProgram("SFPF; SBCD; INS 400B,0; ENQ 1; INS 400B,0; ENQ 2; SSIM 1001B; CINS 0; HLT");
  expect(cpu).toMatchObject({ q: 1, a: 0o10014000 });
});

it("searches and moves characters, and rejects while busy", () => {
  const { cpu, machine, word } = run(`MOVE 3,TEXT+3,X+1; HLT; SRCE 25B,TEXT,TEXT+8; UJP *-2; PAUS 4000B; HLT
    TMA 20B; SRCN 21B,TEXT,TEXT+1; HLT; TMQ 20B`);
  const text = machine.register(0o30) - 1;
  expect([word("X"), cpu.a, cpu.q]).toEqual([0o12242526, text + 4, text + 1]);
});

it("drops the address bits that core does not have", () => {
  expect(runProgram("ENA 7; STA 77000B; LDQ 37000B; HLT", { memory: 16384 }).cpu.q).toBe(7);
});

it.each([
  ["UJP *", "stuck"],
  ["LDA,I *", "indirect loop"],
  ["NOP; UJP *-1", "budget"],
  ["EINT; UJP *", "budget"],
  ["PAUS 1000B", "waiting"],
])("%s ends a run as %s", (text, stop) => {
  const machine = new Machine();
  load(machine, text);
  expect(machine.run(100_000)).toBe(stop);
});

it("skips at the host gate only when a host serves it", () => {
  const text = "ENA 5; HOST 12; ENQ 1; HLT";
  expect(runProgram(text).cpu).toMatchObject({ a: 5, q: 1 });
  const machine = new Machine();
  machine.host = (number, { cpu }) => {
    cpu.a += number;
    return true;
  };
  expect(runProgram(text, machine).cpu).toMatchObject({ a: 17, q: 0 });
});
