/** The small steps of the instruction loop, which the engine inlines there. */
import { extend15 } from "./addressing.js";
import { addPair, divide, dividePair, multiply, multiplyPair } from "./arithmetic.js";
import { type Cpu, FAULTS, MASK } from "./cpu.js";
import { floatingAdd, floatingDivide, floatingMultiply } from "./floating.js";

/** As `addWords`. */
export function add24(x: number, y: number): number {
  const sum = (x + y) | 0;
  return sum >= 0o77777777 ? (sum - 0o77777777) | 0 : sum;
}

export function overflows(x: number, y: number, sum: number): boolean {
  return ((x ^ sum) & (y ^ sum) & 0o40000000) !== 0;
}

/** Sets the overflow fault. If that may interrupt, the loop's limit becomes 0. */
export function limitAfterOverflow(cpu: Cpu, limit: number): number {
  cpu.faults |= FAULTS.overflow;
  return cpu.interruptsEnabled && cpu.interruptMask & MASK.arithmetic ? 0 : limit;
}

/** 15, 16 and 17 on A, Q or an index register, whose bits are those of `ones`. */
export function combine(code: number, register: number, y: number, ones: number): number {
  if (code === 0o16) return register ^ y;
  if (code === 0o17) return register & y;
  return register + y >= ones ? register + y - ones : register + y;
}

/** 04 and 05 with sub-code `j`. */
export function skips(code: number, j: number, register: number, y: number): boolean {
  if (j === 4 || j === 5) return code === 0o04 ? register === extend15(y) : register << 8 >= extend15(y) << 8;
  return code === 0o04 ? (register & 0o77777) === y : (register & 0o77777) >= y;
}

/** AZJ and AQJ with the low bits of sub-code `j`. */
export function jumps(j: number, a: number, other: number): boolean {
  if (j & 2) return a << 8 >= other << 8 === ((j & 1) === 0);
  const equal = a === other || ((a === 0 || other === 0) && (a | other) === 0o77777777);
  return equal === ((j & 1) === 0);
}

/** The instructions that work on AQ as a whole, with the operand's two words. */
export function calculate(cpu: Cpu, code: number, upper: number, lower: number): void {
  if (code === 0o60) floatingAdd(cpu, upper, lower);
  else if (code === 0o61) floatingAdd(cpu, upper ^ 0o77777777, lower ^ 0o77777777);
  else if (code === 0o62) floatingMultiply(cpu, upper, lower);
  else if (code === 0o63) floatingDivide(cpu, upper, lower);
  else if (code === 0o32) addPair(cpu, upper, lower);
  else if (code === 0o33) addPair(cpu, upper ^ 0o77777777, lower ^ 0o77777777);
  else if (code === 0o50) multiply(cpu, upper);
  else if (code === 0o51) divide(cpu, upper);
  else if (code === 0o56) multiplyPair(cpu, upper, lower);
  else dividePair(cpu, upper, lower);
}
