/** Runs the instructions that need only the processor: most in `loop`, and here those that it leaves. */
import { ENDLESS, effectiveAddress, indexed } from "./addressing.js";
import { addPair, divide, dividePair, multiply, multiplyPair, scale, shiftPair, shiftWord } from "./arithmetic.js";
import type { Channel } from "./channel.js";
import { type Cpu, FAULTS, faultsOfMask } from "./cpu.js";
import { floatingAdd, floatingDivide, floatingMultiply } from "./floating.js";
import type { LoopExit } from "./loop.js";

/** Why the run ended. Except after `done`, the instruction at P has not run. */
export type Exit = Exclude<LoopExit, "overflow" | "indirect"> | "indirect loop" | "breakpoint";

/** The instructions that work on AQ as a whole. False for any other, and for one that the processor lacks. */
function calculate(cpu: Cpu, code: number): boolean {
  const { operands, address } = cpu;
  const upper = operands[address & (operands.length - 1)];
  const lower = operands[(address + 1) & (operands.length - 1)];
  if (code === 0o32) addPair(cpu, upper, lower);
  else if (code === 0o33) addPair(cpu, upper ^ 0o77777777, lower ^ 0o77777777);
  else if (code === 0o50) multiply(cpu, upper);
  else if (code === 0o51) divide(cpu, upper);
  else if (!cpu.hasFloatingPoint) return false;
  else if (code === 0o60) floatingAdd(cpu, upper, lower);
  else if (code === 0o61) floatingAdd(cpu, upper ^ 0o77777777, lower ^ 0o77777777);
  else if (code === 0o62) floatingMultiply(cpu, upper, lower);
  else if (code === 0o63) floatingDivide(cpu, upper, lower);
  else if (code === 0o56) multiplyPair(cpu, upper, lower);
  else if (code === 0o57) dividePair(cpu, upper, lower);
  else return false;
  return true;
}

/** EXS, COPY, INS and CINS. No status changes within a slice. */
function sense(cpu: Cpu, channel: Channel, isInternal: boolean, x: number): void {
  const status = isInternal ? channel.status | cpu.faults : channel.equipmentStatus;
  if (x === 0) cpu.a = (cpu.interruptMask << 12) | status;
  else if (isInternal) cpu.faults &= ~x;
  cpu.advance(x === 0 || status & x ? 1 : 2);
}

/** SSH. */
function storageShift(cpu: Cpu): Exit {
  const { operands, address } = cpu;
  if (cpu.forbidsStore(cpu.p, address)) return "illegal write";
  const shifted = shiftWord(operands[address & (operands.length - 1)], 1);
  operands[address & (operands.length - 1)] = shifted;
  cpu.advance(1 + (shifted & 1));
  return "done";
}

/** STAQ under memory protection stores both words or neither. */
function storePair(cpu: Cpu): Exit {
  const { operands, address } = cpu;
  if (cpu.forbidsStore(cpu.p, address) || cpu.forbidsStore(cpu.p, address + 1)) return "illegal write";
  operands[address & (operands.length - 1)] = cpu.a;
  operands[(address + 1) & (operands.length - 1)] = cpu.q;
  cpu.advance(1);
  return "done";
}

/** Runs the instruction at which the loop has ended, unless it needs the rest of the machine. */
function other(cpu: Cpu, channels: readonly Channel[]): Exit {
  const word = cpu.fetch(cpu.p);
  const code = word >> 18;
  const j = (word >> 15) & 7;
  if (code === 0o77) {
    if (j === 2 || j === 3) sense(cpu, channels[cpu.address >> 12], j === 3, word & 0o7777);
    return j === 2 || j === 3 ? "done" : "other instruction";
  }
  if (code === 0o00 && j !== 0 && cpu.jumpKeys & (1 << (j - 1))) {
    cpu.p = cpu.address;
    return "done";
  }
  if (code === 0o10) return storageShift(cpu);
  if (code === 0o45) return storePair(cpu);
  if (code === 0o13 && j < 4) shiftPair(cpu, indexed(word, cpu.b));
  else if (code === 0o13) scale(cpu, word);
  else if (code === 0o00 ? j === 0 : !calculate(cpu, code)) return "other instruction";
  cpu.advance(1);
  return "done";
}

/** Does what the loop has ended for, so that the instruction at P runs. */
function finish(cpu: Cpu, channels: readonly Channel[], reason: LoopExit, resolved: number): Exit {
  if (reason === "other instruction") return other(cpu, channels);
  if (reason === "overflow") {
    cpu.faults |= FAULTS.overflow;
    return finish(cpu, channels, cpu.loop(1, resolved), resolved);
  }
  if (reason !== "indirect") return reason;
  const word = cpu.fetch(cpu.p);
  const isIndexed = word >> 18 !== 0o47 && word >> 18 !== 0o54;
  const address = effectiveAddress(word, cpu.code, isIndexed ? cpu.b : undefined);
  return address === ENDLESS ? "indirect loop" : finish(cpu, channels, cpu.loop(1, address), address);
}

/** Runs up to `slice` instructions, and counts them in `cpu.executed`. It ends early after a fault that may interrupt. */
export function execute(cpu: Cpu, channels: readonly Channel[], slice: number): Exit {
  let count = 0;
  let exit: Exit = "done";
  while (count < slice) {
    const reason = cpu.loop((slice - count) | 0, -1);
    count += cpu.executed;
    exit = finish(cpu, channels, reason, -1);
    if (exit !== "done" || reason === "done") break;
    count++;
    if (cpu.interruptsEnabled && cpu.faults & faultsOfMask(cpu.interruptMask)) break;
  }
  cpu.executed = count;
  return exit;
}

/** Runs one instruction. It stops before an address marked in `stops`, and after an RTJ to one: an entry word does not run. */
export function executeWatching(cpu: Cpu, channels: readonly Channel[], stops: Uint8Array): Exit {
  const mask = cpu.code.length - 1;
  const word = cpu.fetch(cpu.p);
  cpu.executed = 0;
  if (stops[cpu.p & mask]) return "breakpoint";
  const exit = execute(cpu, channels, 1);
  return exit === "done" && word >> 15 === 0o007 && stops[word & mask] ? "breakpoint" : exit;
}
