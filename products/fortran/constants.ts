/** Constants, and the conversions between them that the compiler does itself. */
import { textToWords } from "../../media/characters.js";
import { fail } from "../compiler/diagnostics.js";
import {
  complement,
  decimalRatio,
  floatingRatio,
  floatingWords,
  integerOf,
  integerWords,
  largestInteger,
  type Ratio,
} from "../compiler/numbers.js";
import { type Constant, type Dialect, type Expression, isInteger, TYPE_WORDS, type Type, wordsOf } from "./tree.js";

const constant = (type: Type, words: readonly number[]): Constant => ({ kind: "constant", type, words });

export const fits = (value: number, type: "integer" | "long"): boolean =>
  Math.abs(value) <= largestInteger(TYPE_WORDS[type]);

export function integerConstant(value: number, type: "integer" | "long" = "integer"): Constant {
  if (fits(value, type)) return constant(type, integerWords(value, TYPE_WORDS[type]));
  return fail(`AN INTEGER IS BEYOND ${largestInteger(TYPE_WORDS[type])}`);
}

/** The value of an integer constant; undefined for any other expression. */
export const integerValue = (expression: Expression): number | undefined =>
  expression.kind === "constant" && isInteger(expression.type) ? integerOf(expression.words) : undefined;

/** Octal digits as the bits of an integer, its sign among them. */
export function octalConstant(digits: string, type: "integer" | "long"): Constant {
  const length = TYPE_WORDS[type];
  const padded = digits.replace(/^0+/, "").padStart(8 * length, "0");
  if (padded.length > 8 * length || /[89]/.test(digits)) fail(`${digits}B IS NOT UP TO ${8 * length} OCTAL DIGITS`);
  return constant(
    type,
    Array.from({ length }, (_, i) => Number.parseInt(padded.slice(8 * i, 8 * i + 8), 8)),
  );
}

const floatingConstant = (value: Ratio, type: "real" | "double"): Constant =>
  constant(type, floatingWords(value, TYPE_WORDS[type]) ?? fail("A CONSTANT IS OUTSIDE THE RANGE 1E-308 TO 8.9E307"));

export function decimalConstant(digits: string, scale: number, type: "real" | "double"): Constant {
  const farOutOfRange = 5000;
  return floatingConstant(decimalRatio(BigInt(digits), Math.max(-farOutOfRange, Math.min(farOutOfRange, scale))), type);
}

export const logicalConstant = (value: boolean, dialect: Dialect): Constant =>
  constant("logical", integerWords(Number(value), wordsOf("logical", dialect)));

export const complexConstant = (real: Constant, imaginary: Constant): Constant =>
  constant("complex", [...convertConstant(real, "real").words, ...convertConstant(imaginary, "real").words]);

export const zero = (type: Exclude<Type, "logical">): Constant =>
  constant(type, new Array<number>(TYPE_WORDS[type]).fill(0));

export const minusZero = (type: "integer" | "long"): Constant => constant(type, complement(zero(type).words));

/** Its type is INTEGER until it meets another. */
export const hollerithConstant = (text: string, dialect: Dialect): Constant => ({
  ...constant(dialect.integer, []),
  text,
});

/** Text filled with blanks to one value of a type. */
export function textAs(text: string, type: Type, length: number): Constant {
  if (text.length > 4 * length) fail(`${text.length} CHARACTERS DO NOT FIT IN AN ITEM THAT HOLDS ${4 * length}`);
  return constant(type, [...textToWords(text, length)]);
}

/** From one arithmetic type to another. */
export function convertConstant(from: Constant, type: Exclude<Type, "logical">): Constant {
  if (from.type === type) return from;
  if (from.type === "complex") return convertConstant(constant("real", from.words.slice(0, 2)), type);
  if (type === "complex") return complexConstant(from, zero("real"));
  const value: Ratio = isInteger(from.type) ? [BigInt(integerOf(from.words)), 1n] : floatingRatio(from.words);
  return isInteger(type) ? integerConstant(Number(value[0] / value[1]), type) : floatingConstant(value, type);
}
