/**
 * Address arithmetic. Masks are written out here and in `execute`, because a bundler turns named constants into
 * variables, which the instruction loop would have to load.
 */
import type { Words } from "../media/words.js";

/** Stands for the address of an instruction whose indirect words lead back to themselves. */
export const ENDLESS = -1;

/** The ones'-complement sum of two 15-bit numbers. */
export function add15(x: number, y: number): number {
  const sum = (x + y) | 0;
  return sum >= 0o77777 ? (sum - 0o77777) | 0 : sum;
}

/** A 15-bit number with its sign extended to 24 bits. */
export function extend15(value: number): number {
  return ((value << 17) >> 17) & 0o77777777;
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

/** The word's 17-bit character address, plus the sign-extended `index` if bit 17 asks for it. */
export function characterAddress(word: number, index: number): number {
  if ((word & 0o400000) === 0) return word & 0o377777;
  const sum = (word & 0o377777) + (extend15(index) & 0o377777);
  return sum >= 0o377777 ? sum - 0o377777 : sum;
}

export const CHARACTER_MASK = 0o377777;

/** The character at a position of some words. */
export function characterAt(words: Words, position: number): number {
  return (words[position >> 2] >> (18 - 6 * (position & 3))) & 0o77;
}

/** The word with the character at a position replaced. */
export function withCharacter(word: number, position: number, character: number): number {
  const shift = 18 - 6 * (position & 3);
  return (word & ~(0o77 << shift)) | ((character & 0o77) << shift);
}

export function setCharacter(words: Words, position: number, character: number): void {
  words[position >> 2] = withCharacter(words[position >> 2], position, character);
}

/** A character address without the high bits that the bank does not have. */
export function inBank(bank: Words, address: number): number {
  return address & (bank.length * 4 - 1);
}
