/** The registers and switches that `examine` and `deposit` know by name. */
import { octal } from "../../media/words.js";
import type { Cpu } from "../cpu.js";
import type { Machine } from "../machine.js";

export interface Register {
  readonly name: string;
  readonly bits: number;
  get(machine: Machine): number;
  set(machine: Machine, value: number): void;
}

type CpuField<T> = { [Key in keyof Cpu]: Cpu[Key] extends T ? Key : never }[keyof Cpu];

const field = (name: string, bits: number, key: CpuField<number | boolean>): Register => ({
  name,
  bits,
  get: ({ cpu }) => Number(cpu[key]),
  set: ({ cpu }, value) => Object.assign(cpu, { [key]: typeof cpu[key] === "boolean" ? value !== 0 : value }),
});

const index = (number: number): Register => ({
  name: `B${number}`,
  bits: 15,
  get: ({ cpu }) => cpu.b[number],
  set: ({ cpu }, value) => cpu.b.set([value], number),
});

/** What `examine state` shows. */
const STATE: readonly Register[] = [
  field("P", 15, "p"),
  field("A", 24, "a"),
  field("Q", 24, "q"),
  ...[1, 2, 3].map(index),
  field("EU", 24, "eUpper"),
  field("EL", 24, "eLower"),
  field("IE", 1, "interruptsEnabled"),
  field("IM", 12, "interruptMask"),
  field("FAULTS", 12, "faults"),
  { ...field("BANK", 1, "bank"), set: ({ cpu }, value) => Object.assign(cpu, { bank: value % cpu.banks.length }) },
  field("ROS", 1, "relocated"),
  field("JUMP", 6, "jumpKeys"),
  field("STOP", 1, "selectStop"),
  field("PROTECT", 15, "protectSwitches"),
];

const REGISTER_FILE: readonly Register[] = Array.from({ length: 64 }, (_, number) => ({
  name: `R${octal(number, 2)}`,
  bits: 24,
  get: (machine) => machine.register(number),
  set: (machine, value) => machine.setRegister(number, value),
}));

const GROUPS = new Map<string, readonly Register[]>([
  ...[...STATE, ...REGISTER_FILE].map((register): [string, Register[]] => [register.name, [register]]),
  ["PC", STATE.slice(0, 1)],
  ["STATE", STATE],
  ["FILE", REGISTER_FILE],
]);

/** The register, or the group of them, that has this name. */
export const registersNamed = (name: string): readonly Register[] | undefined => GROUPS.get(name.toUpperCase());
