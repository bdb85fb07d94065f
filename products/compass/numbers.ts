/** The words of numeric and text constants. */
import { BLANK, codeAt } from "../../media/characters.js";
import { WORD_MASK } from "../../media/words.js";
import { fieldValue } from "./expressions.js";
import { Fault } from "./fault.js";
import { asWritten } from "./symbols.js";

const WORD = 2 ** 24;
const FRACTION_BITS = 36n;
const MAX_EXPONENT = 0o1777;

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

/** The nearest floating point number to numerator / denominator; undefined if its exponent does not fit. */
function floating(numerator: bigint, denominator: bigint): number | undefined {
  const doubledFraction = (exponent: number): bigint => {
    const shift = FRACTION_BITS + 1n - BigInt(exponent);
    return shift >= 0n ? (numerator << shift) / denominator : numerator / (denominator << -shift);
  };
  let exponent = numerator.toString(2).length - denominator.toString(2).length - 1;
  const rounded = () => (doubledFraction(exponent) + 1n) >> 1n;
  while (rounded() >> FRACTION_BITS > 0n) exponent++;
  if (Math.abs(exponent) > MAX_EXPONENT) return undefined;
  return (exponent + (exponent < 0 ? 0o1777 : 0o2000)) * 2 ** 36 + Number(rounded());
}

/** The two words of a number such as `-1.5E-3`; undefined if the text has no such form. */
export function floatingWords(text: string): number[] | undefined {
  const parts = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*)|(?=[DE]))(?:[DE]([-+]?\d{1,4}))?$/.exec(text);
  if (!parts) return undefined;
  const [, sign, whole, decimals = "", exponent = "0"] = parts;
  const digits = BigInt(whole + decimals);
  const scale = BigInt(Number(exponent) - decimals.length);
  let field: number | undefined = 0;
  if (digits > 0n) field = scale < 0n ? floating(digits, 10n ** -scale) : floating(digits * 10n ** scale, 1n);
  if (field === undefined) throw new Fault("A", `${text} is beyond the range of floating point`);
  return twoWords(field).map((word) => (sign === "-" ? word ^ WORD_MASK : word));
}

/** The codes of the first `count` characters, filled with blanks. */
export function characterCodes(text: string, count: number): number[] {
  const codes = new Array<number>(count).fill(BLANK);
  for (let i = Math.min(count, text.length) - 1; i >= 0; i--) codes[i] = codeAt(text, i);
  return codes;
}
