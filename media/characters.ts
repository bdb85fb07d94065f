import type { Words } from "./words.js";

/** The 64 characters in the order of their internal BCD codes, as ASCII. */
export const CHARACTERS = "0123456789:=\"@%[+ABCDEFGHI<.)\\^;-JKLMNOPQR!$*'?> /STUVWXYZ],(_#&";
export const BLANK = 0o60;
export const BLANK_WORD = 0o60606060;
/** The typewriter returns its carriage for character 77. */
export const CARRIAGE_RETURN = CHARACTERS[0o77];

/** The code that a coded tape holds for each character. */
export const EXTERNAL_BCD: readonly number[] = [
  0o12, 0o01, 0o02, 0o03, 0o04, 0o05, 0o06, 0o07, 0o10, 0o11, 0o00, 0o13, 0o14, 0o15, 0o16, 0o17, 0o60, 0o61, 0o62,
  0o63, 0o64, 0o65, 0o66, 0o67, 0o70, 0o71, 0o72, 0o73, 0o74, 0o75, 0o76, 0o77, 0o40, 0o41, 0o42, 0o43, 0o44, 0o45,
  0o46, 0o47, 0o50, 0o51, 0o52, 0o53, 0o54, 0o55, 0o56, 0o57, 0o20, 0o21, 0o22, 0o23, 0o24, 0o25, 0o26, 0o27, 0o30,
  0o31, 0o32, 0o33, 0o34, 0o35, 0o36, 0o37,
];

/** The 026 keypunch's holes for each character: row 12 in bit 11 down to row 9 in bit 0. */
export const PUNCHES: readonly number[] = [
  0o1000, 0o0400, 0o0200, 0o0100, 0o0040, 0o0020, 0o0010, 0o0004, 0o0002, 0o0001, 0o0202, 0o0102, 0o0042, 0o0022,
  0o0012, 0o0006, 0o4000, 0o4400, 0o4200, 0o4100, 0o4040, 0o4020, 0o4010, 0o4004, 0o4002, 0o4001, 0o5000, 0o4102,
  0o4042, 0o4022, 0o4012, 0o4006, 0o2000, 0o2400, 0o2200, 0o2100, 0o2040, 0o2020, 0o2010, 0o2004, 0o2002, 0o2001,
  0o3000, 0o2102, 0o2042, 0o2022, 0o2012, 0o2006, 0o0000, 0o1400, 0o1200, 0o1100, 0o1040, 0o1020, 0o1010, 0o1004,
  0o1002, 0o1001, 0o1202, 0o1102, 0o1042, 0o1022, 0o1012, 0o1006,
];

const CODES = new Int8Array(128).fill(-1);
for (let code = 0; code < 64; code++) CODES[CHARACTERS.charCodeAt(code)] = code;

/** The internal code of the character at `index`, or -1 if it is none of the 64. */
export const codeAt = (text: string, index: number): number => CODES[text.charCodeAt(index)] ?? -1;

/** Packs text four characters a word, filled with blanks to `length` words. The text must fit and be in the set. */
export function textToWords(text: string, length = Math.ceil(text.length / 4)): Words {
  if (text.length > length * 4) throw new RangeError(`"${text}" does not fit in ${length} words`);
  const words = new Int32Array(length).fill(BLANK_WORD);
  for (let i = 0; i < text.length; i++) {
    const code = codeAt(text, i);
    if (code < 0) throw new RangeError(`"${text}" has a character outside the 64`);
    words[i >> 2] ^= (code ^ BLANK) << (18 - 6 * (i & 3));
  }
  return words;
}

const PAIRS = Array.from({ length: 0o10000 }, (_, pair) => CHARACTERS[pair >> 6] + CHARACTERS[pair & 0o77]);

/** The characters of the words from `start` up to `end`. */
export function wordsToText(words: ArrayLike<number>, start = 0, end = words.length): string {
  let text = "";
  for (let i = start; i < end; i++) text += PAIRS[words[i] >> 12] + PAIRS[words[i] & 0o7777];
  return text;
}
