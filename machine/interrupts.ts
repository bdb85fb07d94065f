/** Interrupts and traps: which condition comes first, and how the processor enters the system. */
import { ADDRESS_MASK } from "../media/words.js";
import { type Cpu, FAULTS, faultsOfMask, MASK, REGISTERS } from "./cpu.js";
import type { Machine } from "./machine.js";

export const NO_INTERRUPT = -1;
export const ILLEGAL_WRITE = 0o01;

const INTERRUPT_CELL = 0o4;
const TRAP_CELL = 0o10;
const CODES = { channel: 0o100, clock: 0o110, block: 0o115, manual: 0o116 };
/** In order of priority. */
const FAULT_CODES = [
  [FAULTS.overflow, 0o111],
  [FAULTS.divide, 0o112],
  [FAULTS.exponent, 0o113],
  [FAULTS.bcd, 0o114],
];

/** The code of the interrupt that would be taken if interrupts were enabled. */
export function pendingInterrupt(machine: Machine): number {
  const mask = machine.cpu.interruptMask;
  const faults = machine.cpu.faults & faultsOfMask(mask);
  if (faults !== 0) for (const [fault, code] of FAULT_CODES) if (faults & fault) return code;
  let code = NO_INTERRUPT;
  for (let number = 0; (mask & 0o377) >> number !== 0; number++) {
    if ((mask & (1 << number)) === 0) continue;
    const { lines, pending } = machine.peripherals.channels[number];
    if (lines !== 0) return (31 - Math.clz32(lines & -lines)) * 0o10 + number;
    if (pending && code === NO_INTERRUPT) code = CODES.channel + number;
  }
  if (code !== NO_INTERRUPT) return code;
  if (mask & MASK.block && machine.block.pending) return CODES.block;
  if (mask & MASK.clock && machine.clock.pending) return CODES.clock;
  return machine.manualInterrupt ? CODES.manual : NO_INTERRUPT;
}

/** The lines that INTS senses: a channel's equipment, and the internal conditions at their places in the mask. */
export function interruptLines({ cpu, clock, block, peripherals }: Machine, channel: number): number {
  const faults = [MASK.exponent, MASK.arithmetic].reduce(
    (all, bit) => all | (cpu.faults & faultsOfMask(bit) && bit),
    0,
  );
  const timers = (clock.pending ? MASK.clock : 0) | (block.pending ? MASK.block : 0);
  return peripherals.channels[channel].lines | faults | timers;
}

/** INCL. */
export function clearInterrupts({ cpu, clock, block, peripherals }: Machine, mask: number): void {
  for (const channel of peripherals.channels) if (mask & (1 << channel.number)) channel.pending = false;
  if (mask & MASK.clock) clock.pending = false;
  if (mask & MASK.block) block.pending = false;
  cpu.faults &= ~faultsOfMask(mask);
}

function enterSystem(cpu: Cpu, cell: number, returnAddress: number, code: number, codeMask: number): void {
  const { memory } = cpu;
  memory[cell] = (memory[cell] & ~ADDRESS_MASK) | (returnAddress & ADDRESS_MASK);
  memory[cell + 1] = (memory[cell + 1] & ~codeMask) | code;
  cpu.registers[REGISTERS.resumeBank] = cpu.bank;
  cpu.bank = 0;
  cpu.relocated = false;
  cpu.p = cell + 1;
}

export function takeInterrupt(machine: Machine, code: number): void {
  if (code === CODES.manual) machine.manualInterrupt = false;
  machine.cpu.interruptsEnabled = false;
  enterSystem(machine.cpu, INTERRUPT_CELL, machine.cpu.p, code, 0o7777);
}

/** Traps the instruction at P. */
export function trap(cpu: Cpu, code: number): void {
  if (code === ILLEGAL_WRITE) cpu.faults |= FAULTS.illegalWrite;
  enterSystem(cpu, TRAP_CELL, cpu.p + 1, code, 0o77);
}

/** RES. */
export function resume(cpu: Cpu): void {
  cpu.p = cpu.memory[INTERRUPT_CELL] & ADDRESS_MASK;
  cpu.bank = cpu.bankIn(REGISTERS.resumeBank);
  cpu.interruptsEnabled = true;
}
