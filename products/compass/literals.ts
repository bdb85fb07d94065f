/** Literals, and the pool that holds them. */
import { textToWords } from "../../media/characters.js";
import { type Conversion, decimalWord, doubleWord, octalWord } from "./constants.js";
import { Fault } from "./fault.js";
import type { Line } from "./line.js";
import { octalField, twoWords } from "./numbers.js";
import type { Subprogram } from "./subprogram.js";
import { absolute, asWritten, type Value } from "./symbols.js";

export interface Literal {
  readonly length: number;
  readonly convert: Conversion;
  /** What follows its mode. */
  readonly text: string;
  /** Known once the pool has been placed, and once the second pass has met a use. */
  location?: Value;
  words?: number[];
}

const textWords =
  (length: number): Conversion =>
  (text) => [...textToWords(text, length)];

const MODES: Record<string, Conversion> = {
  D: decimalWord,
  O: octalWord,
  H: textWords(1),
  "2D": doubleWord,
  "2O": (text) => twoWords(octalField(text, 48)),
  "2H": textWords(2),
};

/** Pools the literal at the start of an address field; `rest` is the field from the comma after it. */
export function poolLiteral(subprogram: Subprogram, address: string): { literal: Literal; rest: string } {
  const mode = /^=(2?[DOH])/.exec(address)?.[1];
  if (!mode) throw new Fault("A", `${asWritten(address)} is not a literal`, "use =D, =O, =H, =2D, =2O or =2H");
  const { length } = mode;
  const isText = mode.endsWith("H");
  const body = (isText ? asWritten(address) : address).slice(1 + length);
  const end = isText ? 4 * length : `${body},`.indexOf(",");
  const [text, rest] = [body.slice(0, end).trimEnd(), body.slice(end).trim()];
  if (rest !== "" && rest[0] !== ",") throw new Fault("A", `a literal =${mode} holds ${end} characters`);
  if (text === "" && !isText) throw new Fault("A", `the literal =${mode} has no value`);
  const key = `=${mode}${text}`;
  const literal = subprogram.literals.get(key) ?? { length, convert: MODES[mode], text };
  subprogram.literals.set(key, literal);
  return { literal, rest };
}

/** The address of a literal, in the second pass. A bad value is thus reported on the card that uses it. */
export function useLiteral(subprogram: Subprogram, line: Line, literal: Literal): Value {
  literal.words ??= literal.convert(literal.text, subprogram, line);
  return literal.location ?? absolute(0);
}

/** Places the literals used so far, each on a line of its own. */
export function placeLiterals(subprogram: Subprogram, { statement }: Line): void {
  const pool = [...subprogram.literals];
  subprogram.literals.clear();
  for (const [address, literal] of pool) {
    const line = subprogram.addLine({ card: statement.card, label: "", operation: "", address, macro: undefined });
    line.supplied = true;
    subprogram.locate(line);
    literal.location = { number: line.position >> 2, counter: line.counter, external: undefined };
    subprogram.occupy(line, 4 * literal.length, () => {
      for (const [offset, word] of (literal.words ?? []).entries()) subprogram.code.put(line, offset, word);
    });
  }
}
