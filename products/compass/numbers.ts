/** The words of numeric and text constants. */
import { BLANK, codeAt } from "../../media/characters.js";
import { complement, decimalRatio, floatingWords } from "../compiler/numbers.js";
import { fieldValue } from "./expressions.js";
import { Fault } from "./fault.js";
import { asWritten } from "./symbols.js";

const WORD = 2 ** 24;

/** Octal digits with a sign, as a field of up to 48 bits. */
export function octalField(text: string, bits: number): number {
  if (!/^([-+]?[0-7]+B?)?$/.test(text)) throw new Fault("A", `${asWritten(text)} is not an octal number`);
  return fieldValue(text === "" ? 0 : Number.parseInt(text, 8), bits, text);
}

/** A number as a field whose first bit is its sign. */
export function signedField(number: number, bits: number, text: string): number {
  const limit = 2 ** (bits - 1) - 1;
  if (Math.abs(number) > limit) throw new Fault("A", `${asWritten(text)} is beyond ${limit}`);
  return fieldValue(number, bits, text);
}

export const twoWords = (field: number): number[] => [Math.floor(field / WORD), field % WORD];

/** The two words of a number such as `-1.5E-3`; undefined if the text has no such form. */
export function floatingConstant(text: string): number[] | undefined {
  const parts = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*)|(?=[DE]))(?:[DE]([-+]?\d{1,4}))?$/.exec(text);
  if (!parts) return undefined;
  const [, sign, whole, decimals = "", exponent = "0"] = parts;
  const words = floatingWords(decimalRatio(BigInt(whole + decimals), Number(exponent) - decimals.length), 2);
  if (!words) throw new Fault("A", `${text} is beyond the range of floating point`);
  return sign === "-" ? complement(words) : words;
}

/** The codes of the first `count` characters, filled with blanks. */
export function characterCodes(text: string, count: number): number[] {
  const codes = new Array<number>(count).fill(BLANK);
  for (let i = Math.min(count, text.length) - 1; i >= 0; i--) codes[i] = codeAt(text, i);
  return codes;
}
