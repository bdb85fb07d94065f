import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Machine } from "../../machine/machine.js";
import { load, runProgram, unit } from "../support/machine.js";

/** With zeros in low core, an interrupt or trap halts in its cell. */
function outcome({ cpu, stoppedAt }) {
  const kind = { 5: "interrupt", 9: "trap" }[stoppedAt];
  return kind ? [kind, cpu.memory[stoppedAt], cpu.memory[stoppedAt - 1] - 0o1000] : ["halt"];
}
const outcomeOf = (text, machine) => outcome(runProgram(text, machine).machine);
const PRINTER = { units: [unit(501, 3, 5)] };
const ALARM = "TMA 22B; INA 2; TAM 32B";

describe("interrupts", () => {
  it.each([
    ["SSIM 2000B; EINT; LDA *+3; ADA *+2; HLT; OCT 37777777", 0o111, 4],
    ["SSIM 2000B; EINT; NOP; NOP; DVA 0; HLT", 0o112, 5],
    ["SSIM 1000B; SFPF; SBCD; EINT; NOP; NOP; HLT", 0o113, 5],
    ["SSIM 1000B; SBCD; EINT; NOP; NOP; HLT", 0o114, 4],
    ["SSIM 4000B; EINT; MOVE,INT 4,0,400B; HLT; UJP *", 0o115, 5],
    [`SSIM 400B; ${ALARM}; EINT; UJP *`, 0o110, 5],
    ["SSIM 10B; EINT; CON 5000B,3; HLT; OUTW,INT 3,0,1; HLT; UJP *", 0o103, 7],
    ["SSIM 10B; EINT; CON 5000B,3; HLT; SEL 32B,3; HLT; OUTW,INT 3,0,1; HLT; UJP *", 0o53, 9],
    [`SSIM 400B; ${ALARM}; EINT; PAUS 1000B; HLT; HLT`, 0o110, 6],
  ])("%s", (text, code, from) => {
    expect(outcomeOf(text, PRINTER)).toEqual(["interrupt", code, from]);
  });

  it.each(["SFPF; EINT; NOP; NOP", "SSIM 1000B; SFPF; NOP", "SSIM 1000B; SFPF; INCL 1000B; EINT; NOP; NOP"])(
    "%s does not interrupt",
    (text) => expect(outcomeOf(`${text}; HLT`)).toEqual(["halt"]),
  );

  it("does not come before DINT", () => {
    expect(outcomeOf("SSIM 1000B; EINT; NOP; SFPF; DINT; HLT")).toEqual(["halt"]);
  });

  it("takes a manual interrupt once, and RES goes back", () => {
    const machine = new Machine();
    load(machine, "NOP; INQ 1; RES", 5);
    machine.manualInterrupt = true;
    const { cpu } = runProgram("EINT; INA 1; INA 1; HLT", machine);
    expect(cpu).toMatchObject({ a: 2, q: 1, interruptsEnabled: true });
    expect(cpu.memory[5]).toBe(0o14000116);
  });

  it("keeps the clock's interrupt until INCL", () => {
    const sense = "INTS 400B,0; INQ 1";
    const { cpu } = runProgram(`${ALARM}; ${sense}; PAUS 400B; NOP; ENI 999,1; IJD *,1; ${sense}; ${sense}
      INCL 400B; ${sense}; HLT`);
    expect(cpu.q).toBe(2);
  });

  it("counts a millisecond for 400 instructions, and 40 for a pause that times out", () => {
    expect(runProgram("ENA 100; TAM 22B; ENI 3999,1; IJD *,1; TMA 22B; HLT").cpu.a).toBe(110);
    const machine = new Machine();
    load(machine, "PAUS 2000B");
    machine.run(1);
    expect([machine.register(0o22), machine.cpu.p]).toEqual([40, 0o1001]);
  });
});

describe("traps", () => {
  it.each([
    ["FAD 0", 0o60],
    ["FDV 0", 0o63],
    ["MUAQ 0", 0o56],
    ["EAQ", 0o55],
    ["LDE 0", 0o64],
    ["EZJ,EQ 0", 0o70],
    ["SYS", 0o77],
    ["OCT 77640000", 0o77],
  ])("%s traps without floating point", (text, code) => {
    expect(outcomeOf(`NOP; ${text}; HLT`, { floatingPoint: false })).toEqual(["trap", code, 2]);
  });

  it("ROS and RIS do not", () => expect(outcomeOf("ROS; RIS; HLT", { floatingPoint: false })).toEqual(["halt"]));
});

describe.each(["switches", "programmable"])("memory protect by %s", (protect) => {
  function protectedMachine() {
    const machine = new Machine({ protect });
    if (protect === "switches") machine.cpu.protectSwitches = 0o1000;
    else machine.setRegister(0o36, 0o1000);
    machine.setRegister(0o37, 0o1777);
    return machine;
  }

  it.each([
    "STA 777B",
    "STQ 2000B",
    "STAQ 1777B",
    "RAD 777B",
    "SSH 777B",
    "SWA 777B",
    "SCHA 777B",
    "STI 777B,1",
    "SACH 3777B",
    "SQCH 10000B",
    "RTJ 777B",
    "MOVE 2,4000B,7777B",
  ])("suppresses %s", (text) => {
    const machine = protectedMachine();
    Object.assign(machine.cpu, { a: 0o77, q: 0o77 }).b[1] = 1;
    for (const address of [0o777, 0o1777, 0o2000]) machine.cpu.memory[address] = 5;
    expect(outcomeOf(text, machine)).toEqual(["trap", 1, 1]);
    expect([0o777, 0o1777, 0o2000].map((address) => machine.cpu.memory[address])).toEqual([5, 5, 5]);
  });

  it.each([
    ["HLT", 0],
    ["TAM 37B", 0o53],
    ["INPW 0,0,1", 0o74],
    ["CON 0,0", 0o77],
    ["DINT", 0o77],
    ["RES", 0o77],
    ["UCS", 0o77],
  ])("traps %s", (text, code) => expect(outcomeOf(text, protectedMachine())).toEqual(["trap", code, 1]));

  it("lets a program store within the bounds, sense, and call the system, which is not restricted", () => {
    const machine = protectedMachine();
    load(machine, "UJP **; STA 5000B; STA 100B; DINT; HLT", 0o500);
    const { cpu } = runProgram("COPY 0; TMA 22B; ENA 7; STA 1000B; STA 1777B; TAM 40B; RTJ 500B", machine);
    expect([0o1000, 0o1777, 0o5000, 0o100, 0o500].map((at) => cpu.memory[at])).toEqual([7, 7, 7, 7, 0o01001007]);
  });
});

it("a machine without memory protect ignores the bounds", () => {
  expect(outcomeOf("ENA 1777B; TAM 37B; STA 5000B; HLT")).toEqual(["halt"]);
});

describe("banks", () => {
  it.each([
    [32768, 0o50000],
    [49152, 0o110000],
    [65536, 0o150000],
  ])("in %i words ROS stores at %i, through an indirect word of its own bank", (memory, place) => {
    const { cpu } = runProgram("ENA 1; TAM 35B; ROS; STA,I *+4; RIS; STA 50001B; HLT; OCT 50000", { memory });
    expect([cpu.memory[place], cpu.memory[0o50001]]).toEqual([1, 1]);
  });

  it("runs a program in bank 1, free of the bounds, until it traps", () => {
    const machine = new Machine({ memory: 65536, protect: "programmable" });
    load(machine, "ENA 6; STA 2; HLT", 0o1000, 1);
    machine.setRegister(0o36, 0o7000);
    machine.setRegister(0o37, 0o7777);
    expect(outcomeOf("ENA 1000B; SWA 4; ENA 1; TAM 34B; RES", machine)).toEqual(["trap", 0, 3]);
    expect([machine.cpu.bank, machine.register(0o34), machine.cpu.memory[0o100002]]).toEqual([0, 1, 6]);
  });
});

it("runs any core the same in one run as in slices, and keeps every word within 24 bits", () => {
  const word = fc.noBias(fc.tuple(fc.integer({ min: 1, max: 0o777 }), fc.nat(0o37), fc.nat(7), fc.boolean()));
  const program = fc.array(word, { minLength: 32, maxLength: 32 });
  const property = fc.property(program, fc.integer({ min: 1, max: 9 }), (fields, slice) => {
    const [whole, sliced] = [300, slice].map((budget) => {
      const machine = new Machine({ memory: 16384, units: [unit(501, 0, 0)] });
      machine.cpu.memory.set(fields.map(([code, m, high, wide]) => (code << 15) | (wide ? high << 12 : 0) | m));
      let stop = "budget";
      while (stop === "budget" && machine.now < 300) stop = machine.run(Math.min(budget, 300 - machine.now));
      const { a, q, p, b, memory } = machine.cpu;
      expect([a, q, ...b, memory.reduce((all, each) => all | each)].filter((each) => each >>> 24)).toEqual([]);
      return { stop, now: machine.now, a, q, p, low: memory.slice(0, 64) };
    });
    expect(sliced).toEqual(whole);
  });
  fc.assert(property, { numRuns: 250 });
});
