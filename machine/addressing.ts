/** Address arithmetic. Masks are written out, because a bundler turns named constants into variables. */
import type { Words } from "../media/words.js";

/** Stands for the address of an instruction whose indirect words lead back to themselves. */
export const ENDLESS = -1;

/** The ones'-complement sum of two 15-bit numbers. */
export function add15(x: number, y: number): number {
  const sum = (x + y) | 0;
  return sum >= 0o77777 ? (sum - 0o77777) | 0 : sum;
}

/** The word's m plus the index register that its b names. */
export function indexed(word: number, b: Int32Array): number {
  const register = (word >> 15) & 3;
  return register === 0 ? word & 0o77777 : add15(word & 0o77777, b[register]);
}

/** The address M of an instruction, through any indirect words in `code`; without `b`, nothing is indexed. */
export function effectiveAddress(instruction: number, code: Words, b?: Int32Array): number {
  let word = instruction;
  for (let depth = 0; depth <= code.length; depth++) {
    const address = b ? indexed(word, b) : word & 0o77777;
    if ((word & 0o400000) === 0) return address;
    word = code[address & (code.length - 1)];
  }
  return ENDLESS;
}

/** The character at a position of some words. */
export function characterAt(words: Words, position: number): number {
  return (words[position >> 2] >> (18 - 6 * (position & 3))) & 0o77;
}

export function setCharacter(words: Words, position: number, character: number): void {
  const shift = 18 - 6 * (position & 3);
  words[position >> 2] = (words[position >> 2] & ~(0o77 << shift)) | ((character & 0o77) << shift);
}

/** A character address without the high bits that the bank does not have. */
export function inBank(bank: Words, address: number): number {
  return address & (bank.length * 4 - 1);
}
