/** The operations that choose and reserve storage, and EQU. */
import { COUNTERS } from "../../media/binary.js";
import { fieldValue } from "./expressions.js";
import { Fault } from "./fault.js";
import { placeLiterals } from "./literals.js";
import type { Operation } from "./subprogram.js";
import { asWritten, type Value } from "./symbols.js";

const area =
  (counter: number): Operation =>
  (subprogram, line) => {
    subprogram.moveTo(counter);
    if (line.statement.label !== "") subprogram.locate(line);
  };

const origin: Operation = (subprogram, line) => {
  const text = line.statement.address;
  const { number, counter, external } = subprogram.earlyValue(text, line);
  if (text === "" || external !== undefined || number < 0)
    throw new Fault("A", `ORGR needs an address in this subprogram or an absolute one, not "${asWritten(text)}"`);
  const address = fieldValue(number, 15, text);
  if (counter === COUNTERS.program && address < subprogram.lengthOf(counter)) subprogram.code.chainsUses = false;
  subprogram.moveTo(counter, address);
  subprogram.locate(line);
};

const reserve =
  (inCharacters: boolean): Operation =>
  (subprogram, line) => {
    subprogram.locate(line, inCharacters);
    subprogram.advance(subprogram.count(line.statement.address, line) * (inCharacters ? 1 : 4));
  };

const equate =
  (character: boolean): Operation =>
  (subprogram, line) => {
    const { label, address, macro } = line.statement;
    if (label === "") throw new Fault("L", "EQU has no symbol to define", "put it in columns 1 to 8");
    const evaluate = (): Value => {
      if (address === "" && macro === undefined) throw new Fault("A", "EQU has no value");
      const value = subprogram.evaluator.evaluate(address, line, character);
      fieldValue(value.number, character ? 17 : 15, address);
      line.shown = { value, character };
      return value;
    };
    try {
      subprogram.defineLabel(line, evaluate(), character);
    } catch (fault) {
      if (!(fault instanceof Fault)) throw fault;
      if (fault.letter !== "U") {
        // One bad EQU should not flag every use of its symbol.
        subprogram.defineLabel(line, { number: 1, counter: 0, external: undefined }, character);
        throw fault;
      }
      if (subprogram.defineLabel(line, evaluate, character)) line.generate = () => subprogram.symbols.valueOf(label);
    }
  };

export const STORAGE: Record<string, Operation> = {
  PRG: area(COUNTERS.program),
  DATA: area(COUNTERS.data),
  COMMON: area(COUNTERS.common),
  ORGR: origin,
  BSS: reserve(false),
  "BSS,C": reserve(true),
  EQU: equate(false),
  "EQU,C": equate(true),
  LITORG: (subprogram, line) => {
    subprogram.locate(line);
    placeLiterals(subprogram, line);
  },
};
