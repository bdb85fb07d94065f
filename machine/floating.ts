/**
 * Floating point: a sign, an 11-bit exponent and a 36-bit fraction. Each operation gives the exact result rounded to
 * the nearest, halves away from zero. The whole part of a quotient or product is enough to decide that.
 */
import { SIGN_BIT, WORD_MASK } from "../media/words.js";
import { setPair, WORD_RANGE } from "./arithmetic.js";
import { type Cpu, FAULTS } from "./cpu.js";

const FRACTION_BITS = 36;
const LARGEST_EXPONENT = 0o1777;
const GUARD_BITS = 10;
const POWERS = Float64Array.from({ length: 64 }, (_, n) => 2 ** n);

/** The number of bits of a whole number below 2^53. */
function bitLength(value: number): number {
  return value >= POWERS[24] ? 56 - Math.clz32(value / POWERS[24]) : 32 - Math.clz32(value);
}

/** An operand taken apart and normalized: it is ± fraction × 2^(exponent − 36). */
class Operand {
  negative = false;
  exponent = 0;
  fraction = 0.5;

  load(upper: number, lower: number): this {
    this.negative = (upper & SIGN_BIT) !== 0;
    const flip = this.negative ? WORD_MASK : 0;
    const field = (upper ^ flip) >> 12;
    const fraction = ((upper ^ flip) & 0o7777) * WORD_RANGE + (lower ^ flip);
    const places = FRACTION_BITS - bitLength(fraction);
    this.fraction = fraction * POWERS[places];
    this.exponent = (field >= 0o2000 ? field - 0o2000 : field - 0o1777) - places;
    return this;
  }
}

const first = new Operand();
const second = new Operand();

/** Rounds ± magnitude × 2^scale into AQ. Out of range it sets the exponent fault and gives zero or the largest number. */
function deliver(cpu: Cpu, negative: boolean, magnitude: number, scale: number): void {
  const length = bitLength(magnitude);
  let exponent = scale + length;
  let fraction = Math.floor((magnitude * POWERS[FRACTION_BITS]) / POWERS[length] + 0.5);
  if (fraction === POWERS[FRACTION_BITS]) {
    fraction /= 2;
    exponent++;
  }
  if (magnitude !== 0 && Math.abs(exponent) > LARGEST_EXPONENT) {
    cpu.faults |= FAULTS.exponent;
    fraction = exponent < 0 ? 0 : POWERS[FRACTION_BITS] - 1;
    exponent = LARGEST_EXPONENT;
  }
  const field = exponent + (exponent >= 0 ? 0o2000 : 0o1777);
  if (fraction === 0) setPair(cpu, 0, false);
  else setPair(cpu, field * POWERS[FRACTION_BITS] + fraction, negative);
}

const isLarger = (x: Operand, y: Operand): boolean =>
  y.fraction === 0 ||
  (x.fraction !== 0 && (x.exponent === y.exponent ? x.fraction >= y.fraction : x.exponent > y.exponent));

/** FAD, and FSB with the operand complemented. */
export function floatingAdd(cpu: Cpu, upper: number, lower: number): void {
  const large = isLarger(first.load(cpu.a, cpu.q), second.load(upper, lower)) ? first : second;
  const small = large === first ? second : first;
  const gap = small.fraction === 0 ? 0 : Math.min(large.exponent - small.exponent, 63);
  const aligned = (small.fraction * POWERS[GUARD_BITS]) / POWERS[gap];
  const sum = large.fraction * POWERS[GUARD_BITS] + Math.floor(large.negative === small.negative ? aligned : -aligned);
  deliver(cpu, large.negative, sum, large.exponent - FRACTION_BITS - GUARD_BITS);
}

/** FMU. The multiplier is taken 12 bits at a time, so that no step passes 53 bits. */
export function floatingMultiply(cpu: Cpu, upper: number, lower: number): void {
  const x = first.load(cpu.a, cpu.q);
  const y = second.load(upper, lower);
  const high = Math.floor(y.fraction / WORD_RANGE);
  const low = (y.fraction - high * WORD_RANGE) | 0;
  const partial = Math.floor((x.fraction * (low & 0o7777)) / 0o10000) + x.fraction * (low >> 12);
  const product = Math.floor(partial / 0o10000) + x.fraction * high;
  deliver(cpu, x.negative !== y.negative, product, x.exponent + y.exponent - 2 * FRACTION_BITS + 24);
}

/** FDV, by long division in three steps of 13 bits. A zero divisor sets the divide fault and leaves AQ. */
export function floatingDivide(cpu: Cpu, upper: number, lower: number): void {
  const x = first.load(cpu.a, cpu.q);
  const y = second.load(upper, lower);
  if (y.fraction === 0) {
    cpu.faults |= FAULTS.divide;
    return;
  }
  let quotient = 0;
  let remainder = x.fraction;
  for (let step = 0; step < 3; step++) {
    const digit = Math.floor((remainder * POWERS[13]) / y.fraction);
    remainder = remainder * POWERS[13] - digit * y.fraction;
    quotient = quotient * POWERS[13] + digit;
  }
  deliver(cpu, x.negative !== y.negative, quotient, x.exponent - y.exponent - 39);
}
