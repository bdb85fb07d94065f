/** OCT, DEC, DECD and BCD. */
import { Fault } from "./fault.js";
import type { Line } from "./line.js";
import { characterCodes, floatingConstant, octalField, signedField, twoWords } from "./numbers.js";
import { subfields } from "./statement.js";
import type { Operation, Subprogram } from "./subprogram.js";
import { asWritten } from "./symbols.js";

export type Conversion = (text: string, subprogram: Subprogram, line: Line) => number[];

export const octalWord: Conversion = (text) => [octalField(text, 24)];

export const decimalWord: Conversion = (text, { evaluator }, line) => {
  if (floatingConstant(text)) throw new Fault("A", `${text} is not a whole number`, "floating point takes DECD or =2D");
  return [signedField(evaluator.number(text, line), 24, text)];
};

export const doubleWord: Conversion = (text, { evaluator }, line) =>
  floatingConstant(text) ?? twoWords(signedField(evaluator.number(text, line), 48, text));

const constants =
  (wordsEach: number, convert: Conversion): Operation =>
  (subprogram, line) => {
    const { address, macro } = line.statement;
    const items = subfields(address);
    subprogram.locate(line);
    subprogram.occupy(line, 4 * wordsEach * items.length, () => {
      if (macro === undefined && items.includes("")) throw new Fault("A", "a constant is missing");
      let offset = 0;
      for (const item of items)
        for (const word of convert(item, subprogram, line)) subprogram.code.put(line, offset++, word);
    });
  };

const text =
  (inCharacters: boolean): Operation =>
  (subprogram, line) => {
    const { address } = line.statement;
    subprogram.locate(line, inCharacters);
    const comma = address.indexOf(",");
    if (comma < 0) throw new Fault("A", "the text has no count before it", "write BCD n,text for n words");
    const count = subprogram.count(address.slice(0, comma), line) * (inCharacters ? 1 : 4);
    const characters = asWritten(address.slice(comma + 1));
    if ((characters[count] ?? " ") !== " ")
      line.warn(new Fault("T", `the text goes on after its ${count} characters`, "raise the count"));
    subprogram.occupy(line, count, () => subprogram.code.putCharacters(line, characterCodes(characters, count)));
  };

export const CONSTANTS: Record<string, Operation> = {
  OCT: constants(1, octalWord),
  DEC: constants(1, decimalWord),
  DECD: constants(2, doubleWord),
  BCD: text(false),
  "BCD,C": text(true),
};
