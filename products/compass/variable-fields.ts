/** VFD: fields of any width, packed into words from the left. */
import { fieldValue } from "./expressions.js";
import { Fault } from "./fault.js";
import type { Line } from "./line.js";
import { characterCodes, octalField } from "./numbers.js";
import { textFieldEnd } from "./statement.js";
import type { Operation, Subprogram } from "./subprogram.js";
import { asWritten, isAbsolute, type Value } from "./symbols.js";

interface Field {
  readonly mode: string;
  readonly bits: number;
  readonly text: string;
}

const WORD_BITS = 24;
const MAX_BITS = 48;
/** The bits of a character in the text modes: internal BCD, and ASCII. */
const CHARACTER_BITS: Record<string, number | undefined> = { H: 6, I: 8 };

function fieldsOf(address: string): Field[] {
  const fields: Field[] = [];
  const heading = / ?([OHACI])(\d+)\//y;
  for (let at = 0; at <= address.length; ) {
    heading.lastIndex = at;
    const [, mode, width] = heading.exec(address) ?? [];
    if (!mode) {
      const hint = "write a mode (O, H, A, C or I), the number of bits, / and the value";
      throw new Fault("A", `field ${fields.length + 1} is malformed`, hint);
    }
    const [bits, each, start] = [Number(width), CHARACTER_BITS[mode], heading.lastIndex];
    if (bits < 1 || bits > MAX_BITS) throw new Fault("A", `a field has 1 to ${MAX_BITS} bits, not ${width}`);
    if (each && bits % each !== 0) throw new Fault("A", `the bits of mode ${mode} must be a multiple of ${each}`);
    const comma = `${address},`.indexOf(",", each ? textFieldEnd(address, start, bits / each) : start);
    fields.push({ mode, bits, text: address.slice(start, comma).trimEnd() });
    at = comma + 1;
  }
  return fields;
}

function textField({ mode, bits, text }: Field, each: number): number {
  const [characters, count] = [asWritten(text), bits / each];
  if (characters.length > count) throw new Fault("A", `${characters} does not fit in ${bits} bits`);
  const ascii = () => [...characters.padEnd(count)].map((character) => character.charCodeAt(0));
  return (mode === "H" ? characterCodes(characters, count) : ascii()).reduce((sum, code) => sum * 2 ** each + code, 0);
}

/** A field's bits, and its value if that has to be relocated. `end` is the number of bits up to its end. */
function contentsOf(field: Field, end: number, { evaluator }: Subprogram, line: Line): [number, Value?] {
  const { mode, bits, text } = field;
  const each = CHARACTER_BITS[mode];
  if (each) return [textField(field, each)];
  if (mode === "O") return [octalField(text, bits)];
  const value = evaluator.evaluate(text, line, mode === "C");
  if (isAbsolute(value)) return [fieldValue(value.number, bits, text)];
  const needed = mode === "C" ? 17 : 15;
  if (bits < needed || end % WORD_BITS !== 0)
    throw new Fault("A", `the address ${asWritten(text)} needs the last ${needed} bits of a word`);
  return [fieldValue(value.number, needed, text), value];
}

function generate(fields: readonly Field[], subprogram: Subprogram, line: Line): void {
  let [word, used] = [0, 0];
  for (const field of fields) {
    const [contents, value] = contentsOf(field, used + field.bits, subprogram, line);
    for (let left = field.bits; left > 0; ) {
      const taken = Math.min(left, WORD_BITS - (used % WORD_BITS));
      left -= taken;
      used += taken;
      word = (word << taken) | (Math.floor(contents / 2 ** left) % 2 ** taken);
      if (used % WORD_BITS !== 0) continue;
      const offset = used / WORD_BITS - 1;
      if (value && left === 0)
        subprogram.code.put(line, offset, word, field.mode === "C" ? "character" : "word", value);
      else subprogram.code.put(line, offset, word);
      word = 0;
    }
  }
  const rest = used % WORD_BITS;
  if (rest > 0) subprogram.code.put(line, Math.floor(used / WORD_BITS), word << (WORD_BITS - rest));
}

export const variableFields: Operation = (subprogram, line) => {
  subprogram.locate(line);
  const fields = fieldsOf(line.statement.address);
  const words = Math.ceil(fields.reduce((sum, { bits }) => sum + bits, 0) / WORD_BITS);
  subprogram.occupy(line, 4 * words, () => generate(fields, subprogram, line));
};
