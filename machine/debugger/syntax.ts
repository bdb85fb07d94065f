/** The pieces of a debugger command: words, switches, numbers and names. */
import { type InputError, inputError } from "../../media/problems.js";
import type { Symbols } from "../symbols.js";

export const mistake = (message: string, hint = "help lists the commands"): InputError =>
  inputError("machine-command", message, hint);

/** What follows a command's name. */
export interface Arguments {
  /** The letters of its switches, in upper case. */
  readonly switches: string;
  /** The rest of the line. */
  readonly text: string;
}

/** The first word, and what follows it. */
export function firstWord(text: string): [string, string] {
  const [word] = text.trim().split(/\s/, 1);
  return [word, text.trim().slice(word.length).trimStart()];
}

export function parseArguments(line: string, allowed: string): Arguments {
  let switches = "";
  let text = line;
  while (/^-[a-z]+(\s|$)/i.test(text)) {
    const [word, rest] = firstWord(text);
    switches += word.slice(1).toUpperCase();
    text = rest;
  }
  const unknown = [...switches].find((letter) => !allowed.includes(letter));
  if (unknown) throw mistake(`this command has no switch -${unknown.toLowerCase()}`);
  return { switches, text };
}

/** The first of the names that starts with `word`, as SIMH reads an abbreviation. */
export const abbreviated = (word: string, names: readonly string[]): string | undefined =>
  word === "" ? undefined : names.find((name) => name.startsWith(word.toLowerCase()));

export const unquoted = (text: string): string => /^(["'])(.*)\1$/.exec(text)?.[2] ?? text;

/** A decimal count from `least` to `most`. */
export function parseCount(text: string, least: number, most: number): number {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw mistake(`"${text}" is not a count from ${least} to ${most}`, "counts are decimal");
}

/** What the terms of an expression mean. */
export interface Scope {
  readonly symbols?: Symbols;
  /** The value of `*`. */
  readonly here: number;
  readonly decimal?: boolean;
}

function termValue(term: string, hasOffset: boolean, { symbols, here, decimal }: Scope): number {
  if (term === "*") return here;
  if (/^\d+$/.test(term) && decimal) return Number(term);
  if (/^[0-7]+B?$/.test(term)) return Number.parseInt(term, 8);
  if (/^\d/.test(term)) throw mistake(`${term} is not an octal number`, "numbers have the digits 0 to 7");
  const address = symbols?.addressOf(term, hasOffset);
  if (address !== undefined) return address;
  const hint = symbols ? "show symbols lists the names" : "the library's symbols are known only with --system";
  throw mistake(term === "" ? "a number is missing" : `${term} is no number, register or symbol`, hint);
}

/** A sum of octal numbers, symbols and `*`. */
export function evaluate(expression: string, scope: Scope): number {
  const terms = expression.toUpperCase().split(/(?=[+-])/);
  return terms.reduce(
    (sum, term) =>
      sum + (term.startsWith("-") ? -1 : 1) * termValue(term.replace(/^[+-]/, ""), terms.length > 1, scope),
    0,
  );
}

/** The value of an expression in a field of `bits`; a negative one as its ones' complement. */
export function fieldValue(expression: string, bits: number, scope: Scope): number {
  const value = evaluate(expression, scope);
  const ones = 2 ** bits - 1;
  if (value > ones || -value > ones / 2) {
    throw mistake(`${expression} does not fit in ${bits} bits`, `the largest value is ${ones.toString(8)}`);
  }
  return value < 0 || /^-0+$/.test(expression) ? ones + value : value;
}
