import type { Cpu } from "../../machine/cpu.js";

/** The registers that the console shows. F is the instruction at P. */
export const SHOWN_REGISTERS: readonly { name: string; meaning: string; bits: number; read(cpu: Cpu): number }[] = [
  { name: "P", meaning: "program address", bits: 15, read: (cpu) => cpu.p },
  { name: "F", meaning: "instruction", bits: 24, read: (cpu) => cpu.fetch(cpu.p) },
  { name: "A", meaning: "accumulator", bits: 24, read: (cpu) => cpu.a },
  { name: "Q", meaning: "quotient", bits: 24, read: (cpu) => cpu.q },
  ...[1, 2, 3].map((n) => ({ name: `B${n}`, meaning: "index", bits: 15, read: (cpu: Cpu) => cpu.b[n] })),
];
