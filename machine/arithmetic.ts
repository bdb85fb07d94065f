/** Shifts, multiplication and division. Each works on the registers in `Cpu`. A zero result is always +0. */
import { fromSigned, SIGN_BIT, toSigned, WORD_MASK } from "../media/words.js";
import { add15 } from "./addressing.js";
import { type Cpu, FAULTS } from "./cpu.js";

/** 2 to the 24th: what the upper word of a pair is worth. */
export const WORD_RANGE = 0o100000000;

/** The value of a 48-bit ones'-complement number. */
function signedPair(upper: number, lower: number): number {
  return upper & SIGN_BIT ? -((upper ^ WORD_MASK) * WORD_RANGE + (lower ^ WORD_MASK)) : upper * WORD_RANGE + lower;
}

/** Sets AQ to a magnitude below 2^48, complemented if `negative`. */
export function setPair(cpu: Cpu, magnitude: number, negative: boolean): void {
  const upper = Math.floor(magnitude / WORD_RANGE);
  const flip = negative ? WORD_MASK : 0;
  cpu.a = upper ^ flip;
  cpu.q = (magnitude - upper * WORD_RANGE) ^ flip;
}

/** SHA and SHQ. `count` is the 15-bit k + Bb. */
export function shiftWord(word: number, count: number): number {
  if (count & 0o40000) return (((word << 8) >> 8) >> Math.min(~count & 0o77, 23)) & 0o77777777;
  const places = (count & 0o77) % 24;
  return ((word << places) | (word >> (24 - places))) & 0o77777777;
}

/** SHAQ. */
export function shiftPair(cpu: Cpu, count: number): void {
  let { a, q } = cpu;
  if (count & 0o40000) {
    const sign = a & 0o40000000 ? 0o77777777 : 0;
    let places = Math.min(~count & 0o77, 48);
    if (places >= 24) {
      q = a;
      a = sign;
      places -= 24;
    }
    cpu.q = ((q >> places) | (a << (24 - places))) & 0o77777777;
    cpu.a = ((a >> places) | (sign << (24 - places))) & 0o77777777;
    return;
  }
  let places = (count & 0o77) % 48;
  if (places >= 24) {
    a = cpu.q;
    q = cpu.a;
    places -= 24;
  }
  cpu.a = ((a << places) | (q >> (24 - places))) & 0o77777777;
  cpu.q = ((q << places) | (a >> (24 - places))) & 0o77777777;
}

/** SCAQ k,b. */
export function scale(cpu: Cpu, word: number): void {
  const sign = cpu.a & SIGN_BIT ? WORD_MASK : 0;
  const upper = cpu.a ^ sign;
  const lower = cpu.q ^ sign;
  let places = 48;
  if (upper !== 0) places = Math.clz32(upper) - 9;
  else if (lower !== 0) places = Math.clz32(lower) + 15;
  shiftPair(cpu, places);
  const register = (word >> 15) & 3;
  if (register !== 0) cpu.b[register] = add15(word & 0o77777, places ^ 0o77777);
}

/** ADAQ, and SBAQ with the operand complemented. */
export function addPair(cpu: Cpu, upper: number, lower: number): void {
  const { a, q } = cpu;
  // Adding one, and taking it back if no carry comes round, is the adder that gives -0 only from (-0) + (-0).
  let low = q + lower + 1;
  let high = a + upper + (low >> 24);
  if (high <= 0o77777777) {
    low = q + lower;
    high = a + upper + (low >> 24);
  }
  cpu.a = high & 0o77777777;
  cpu.q = low & 0o77777777;
  if ((a ^ high) & (upper ^ high) & 0o40000000) cpu.faults |= FAULTS.overflow;
}

/** MUA. */
export function multiply(cpu: Cpu, operand: number): void {
  const magnitude = Math.abs(toSigned(cpu.a)) * Math.abs(toSigned(operand));
  setPair(cpu, magnitude, magnitude !== 0 && ((cpu.a ^ operand) & SIGN_BIT) !== 0);
  const high = cpu.a;
  cpu.a = cpu.q;
  cpu.q = high;
}

/** DVA. After a divide fault A and Q are as they were. */
export function divide(cpu: Cpu, operand: number): void {
  const dividend = signedPair(cpu.a, cpu.q);
  const divisor = toSigned(operand);
  const quotient = Math.trunc(dividend / divisor);
  if (Math.abs(quotient) < SIGN_BIT) {
    cpu.a = fromSigned(quotient);
    cpu.q = fromSigned(dividend - quotient * divisor);
  } else cpu.faults |= FAULTS.divide;
}

const PAIR_RANGE = WORD_RANGE * WORD_RANGE;
const PAIR_MASK = (1n << 48n) - 1n;

/** Sets AQE to two magnitudes below 2^48, each complemented or not. */
function setQuad(cpu: Cpu, high: number, highNegative: boolean, low: number, lowNegative: boolean): void {
  setPair(cpu, low, lowNegative);
  cpu.eUpper = cpu.a;
  cpu.eLower = cpu.q;
  setPair(cpu, high, highNegative);
}

/** MUAQ. */
export function multiplyPair(cpu: Cpu, upper: number, lower: number): void {
  const x = Math.abs(signedPair(cpu.a, cpu.q));
  const y = Math.abs(signedPair(upper, lower));
  const negative = x * y !== 0 && ((cpu.a ^ upper) & SIGN_BIT) !== 0;
  if (x * y < PAIR_RANGE) setQuad(cpu, 0, negative, x * y, negative);
  else {
    const product = BigInt(x) * BigInt(y);
    setQuad(cpu, Number(product >> 48n), negative, Number(product & PAIR_MASK), negative);
  }
}

/** DVAQ. After a divide fault AQE is as it was. */
export function dividePair(cpu: Cpu, upper: number, lower: number): void {
  const negative = (cpu.a & SIGN_BIT) !== 0;
  const flip = negative ? WORD_MASK : 0;
  const high = (cpu.a ^ flip) * WORD_RANGE + (cpu.q ^ flip);
  const low = (cpu.eUpper ^ flip) * WORD_RANGE + (cpu.eLower ^ flip);
  const divisor = Math.abs(signedPair(upper, lower));
  if (2 * high + Math.floor((2 * low) / PAIR_RANGE) >= divisor) {
    cpu.faults |= FAULTS.divide;
    return;
  }
  let quotient = Math.floor(low / divisor);
  let remainder = low - quotient * divisor;
  if (high !== 0) {
    const dividend = (BigInt(high) << 48n) + BigInt(low);
    quotient = Number(dividend / BigInt(divisor));
    remainder = Number(dividend % BigInt(divisor));
  }
  const signsDiffer = ((cpu.a ^ upper) & SIGN_BIT) !== 0;
  setQuad(cpu, quotient, signsDiffer && quotient !== 0, remainder, negative && remainder !== 0);
}
