/** Numbers as the machine holds them. Negative is the complement of all words. */
import { SIGN_BIT, toSigned, WORD_MASK } from "../../media/words.js";

/** An exact value. The denominator is positive. */
export type Ratio = readonly [numerator: bigint, denominator: bigint];

const WORD = 2 ** 24;
const MAX_EXPONENT = 0o1777;

export const complement = (words: readonly number[]): number[] => words.map((word) => word ^ WORD_MASK);

export const largestInteger = (length: number): number => 2 ** (24 * length - 1) - 1;

/** An integer in one word or two. It must fit. */
export function integerWords(value: number, length: number): number[] {
  const size = Math.abs(value);
  const words = length === 1 ? [size] : [Math.floor(size / WORD), size % WORD];
  return value < 0 ? complement(words) : words;
}

export function integerOf(words: readonly number[]): number {
  if (words.length === 1) return toSigned(words[0]);
  return words[0] & SIGN_BIT ? 0 - integerOf(complement(words)) : words[0] * WORD + words[1];
}

/** `digits` times ten to the power `scale`. */
export const decimalRatio = (digits: bigint, scale: number): Ratio =>
  scale < 0 ? [digits, 10n ** BigInt(-scale)] : [digits * 10n ** BigInt(scale), 1n];

const fractionBits = (length: number): number => 24 * length - 12;

/** The nearest floating point number of `length` words; undefined if its exponent does not fit. */
export function floatingWords([numerator, denominator]: Ratio, length: number): number[] | undefined {
  if (numerator === 0n) return new Array<number>(length).fill(0);
  const size = numerator < 0n ? -numerator : numerator;
  const bits = BigInt(fractionBits(length));
  const rounded = (exponent: number): bigint => {
    const shift = bits + 1n - BigInt(exponent);
    return ((shift >= 0n ? (size << shift) / denominator : size / (denominator << -shift)) + 1n) >> 1n;
  };
  let exponent = size.toString(2).length - denominator.toString(2).length - 1;
  while (rounded(exponent) >> bits > 0n) exponent++;
  if (Math.abs(exponent) > MAX_EXPONENT) return undefined;
  const all = (BigInt(exponent + (exponent < 0 ? 0o1777 : 0o2000)) << bits) | rounded(exponent);
  const words = Array.from({ length }, (_, i) => Number(BigInt.asUintN(24, all >> BigInt(24 * (length - 1 - i)))));
  return numerator < 0n ? complement(words) : words;
}

export function floatingRatio(words: readonly number[]): Ratio {
  const negative = (words[0] & SIGN_BIT) !== 0;
  const [first, ...rest] = negative ? complement(words) : words;
  const fraction = rest.reduce((all, word) => (all << 24n) | BigInt(word), BigInt(first & 0o7777));
  const field = first >> 12;
  const shift = BigInt(field - (field < 0o2000 ? 0o1777 : 0o2000) - fractionBits(words.length));
  const signed = negative ? -fraction : fraction;
  return shift < 0n ? [signed, 1n << -shift] : [signed << shift, 1n];
}
