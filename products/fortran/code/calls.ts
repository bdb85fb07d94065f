/** The calling sequence (docs/fortran.md): RTJ, then a NOP with the address of each argument. */
import { textToWords } from "../../../media/characters.js";
import { type Address, at, FILLED_IN, Label } from "../../compiler/object-code.js";
import { hollerithText, isSimple } from "../operators.js";
import type { Argument, Call, FormulaCall } from "../tree.js";
import type { Unit } from "../unit.js";
import { B1, briefOperand, callRoutine, pointTo, spill } from "./operands.js";
import { load, store } from "./values.js";

const INDEX_REGISTERS = [1, 2, 3];

/** The address for an argument word. One that is known only at run time is stored into `word` instead. */
function argumentAddress(unit: Unit, argument: Argument, word: Address): Address | number {
  const { code } = unit;
  if (argument.kind === "procedure") return at(code.external(argument.name));
  const text = hollerithText(argument);
  if (text !== undefined) return at(code.data([...textToWords(text, 2 * Math.ceil(text.length / 8))]));
  const operand = briefOperand(unit, argument);
  if (!operand.indexedBy && !operand.address.index && !operand.address.indirect) return operand.address;
  pointTo(unit, operand);
  code.emit("STI", word, B1);
  return FILLED_IN;
}

export function callProcedure(unit: Unit, { procedure, arguments: given }: Call): void {
  const { code } = unit;
  const jump = new Label();
  const addresses = given.map((argument, i) => argumentAddress(unit, argument, at(jump, i + 1)));
  if ("base" in procedure) {
    code.emit("LDA", procedure.base);
    code.emit("SWA", jump);
  }
  code.place(jump);
  code.emit("RTJ", "base" in procedure ? FILLED_IN : code.external(procedure.name));
  for (const address of addresses) code.emit("NOP", address);
}

/** A statement function gets its arguments by value. An argument may use the same function. */
export function callFormula(unit: Unit, { formula, arguments: given }: FormulaCall): void {
  const values = given.map((value) => (given.length === 1 || isSimple(value) ? value : spill(unit, value)));
  for (const [i, value] of values.entries()) store(unit, formula.parameters[i], value);
  unit.code.emit("RTJ", formula.entry);
}

export function emitEntry(unit: Unit): void {
  const { code, entry, restore, parameters } = unit;
  code.place(entry);
  code.emit("UJP", FILLED_IN);
  // Every unit tells the library's subroutines the size of an integer, as the main program may be in COMPASS.
  if (unit.dialect.integer === "long") {
    code.emit("ENA", 1);
    code.emit("STA", code.external("Q8QLONG"));
  }
  if (unit.kind === "main") return;
  for (const register of INDEX_REGISTERS) code.emit("STI", at(restore, register - 1), register);
  if (parameters.length > 0) code.emit("LDI", entry, B1);
  for (const [i, parameter] of parameters.entries()) {
    code.emit("LDA", i, B1);
    code.emit("SWA", code.data([0], parameter.label));
  }
}

export function emitExit(unit: Unit): void {
  const { code, names } = unit;
  code.place(unit.exit);
  if (unit.kind === "main") {
    callRoutine(unit, "Q8QFAULT");
    code.emit("UJP", unit.entry);
    return;
  }
  if (unit.kind === "function") load(unit, names.reference(names.get(unit.name)));
  code.place(unit.restore);
  for (const register of INDEX_REGISTERS) code.emit("ENI", FILLED_IN, register);
  code.emit("UJP", unit.entry);
}
