/** 24-bit words, each in the low bits of an element. */
export type Words = Int32Array;

export const WORD_MASK = 0o77777777;
export const SIGN_BIT = 0o40000000;
export const ADDRESS_MASK = 0o77777;
/** A character address: a word's address and two more bits. */
export const CHARACTER_MASK = 0o377777;

export const octal = (value: number, digits = 8): string => value.toString(8).padStart(digits, "0");
export const decimal = (value: number, digits: number): string => String(value).padStart(digits, "0");

/** The value of a ones'-complement word; both zeros give 0. */
export const toSigned = (word: number): number => (word & SIGN_BIT ? word - WORD_MASK : word);

export const fromSigned = (value: number): number => (value < 0 ? value + WORD_MASK : value) & WORD_MASK;

/** The sum with end-around carry, as the machine's adder gives it: −0 comes only from (−0) + (−0). */
function addWords(a: number, b: number): number {
  const sum = a + b;
  return sum >= WORD_MASK ? sum - WORD_MASK : sum;
}

/** The ones'-complement sum of all words but the one at `skip`, which is where a record keeps its checksum. */
export function checksum(words: Words, skip = -1): number {
  let sum = 0;
  for (let i = 0; i < words.length; i++) if (i !== skip) sum = addWords(sum, words[i]);
  return sum;
}
