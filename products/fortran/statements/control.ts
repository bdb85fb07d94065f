/** GO TO, ASSIGN, the arithmetic IF, CALL, RETURN, STOP and PAUSE. */
import { textToWords } from "../../../media/characters.js";
import { fail } from "../../compiler/diagnostics.js";
import { at, Label } from "../../compiler/object-code.js";
import { callProcedure } from "../code/calls.js";
import { loadSign } from "../code/conditions.js";
import { B1, callRoutine, lastingOperand, operate } from "../code/operands.js";
import { load } from "../code/values.js";
import { isName } from "../names.js";
import { commonType, shortInteger } from "../operators.js";
import { destination, expression } from "../syntax/expressions.js";
import { procedureCall } from "../syntax/procedures.js";
import { nameAndList, parenthesized, split } from "../syntax/text.js";
import { isInteger, type Reference, TYPE_NAMES } from "../tree.js";
import type { Unit } from "../unit.js";

const LONGEST_STOP_TEXT = 60;

function labelVariable(unit: Unit, name: string): Reference {
  const variable = isName(name) ? destination(unit, name) : fail(`${name} IS NOT A VARIABLE`);
  return isInteger(variable.type) ? variable : fail(`${name} IS ${TYPE_NAMES[variable.type]}, NOT INTEGER`);
}

/** Puts in B1 the address that ASSIGN left in a variable. */
export function loadAssigned(unit: Unit, name: string): void {
  load(unit, shortInteger(labelVariable(unit, name), name));
  unit.code.emit("TAI", 0, B1);
}

export function compileAssign(unit: Unit, rest: string): void {
  const [, number, name] = /^(\d+)TO(.*)$/.exec(rest) ?? fail("ASSIGN HAS THE FORM ASSIGN 10 TO I");
  const label = unit.target(number, "either");
  const variable = labelVariable(unit, name);
  const isLong = variable.type === "long";
  if (isLong) unit.code.emit("ENA", 0);
  unit.code.emit(isLong ? "ENQ" : "ENA", label);
  operate(unit, isLong ? "STAQ" : "STA", lastingOperand(unit, variable));
}

/** An index outside the list goes on to the next statement. */
function computedGoTo(unit: Unit, targets: readonly Label[], index: string): void {
  const { code } = unit;
  const [table, onward] = [new Label(), new Label()];
  load(unit, shortInteger(expression(unit, index), "THE INDEX OF A GO TO"));
  code.emit("AZJ,LT", onward);
  code.emit("TAI", 0, B1);
  code.emit("ASG,S", targets.length + 1);
  code.emit("UJP", table, B1);
  code.place(table);
  for (const target of [onward, ...targets]) code.emit("UJP", target);
  code.place(onward);
}

export function compileGoTo(unit: Unit, rest: string): void {
  const { before, inside, after } = parenthesized(rest) ?? { before: rest, after: "" };
  const targets = inside === undefined ? [] : split(inside).map((number) => unit.target(number));
  if (before === "" && targets.length > 0) computedGoTo(unit, targets, after.replace(/^,/, ""));
  else if (!/^[A-Z]/.test(rest)) unit.code.emit("UJP", unit.target(rest));
  else {
    if (after !== "") fail(`${after} FOLLOWS THE LIST OF THE GO TO`);
    loadAssigned(unit, before.replace(/,$/, ""));
    unit.code.emit("UJP", 0, B1);
  }
}

export function compileArithmeticIf(unit: Unit, tested: string, numbers: string): void {
  const { code } = unit;
  const targets = numbers.split(",").map((number) => unit.target(number));
  if (targets.length !== 3) fail("AN ARITHMETIC IF NEEDS THREE STATEMENT NUMBERS");
  const value = expression(unit, tested);
  if (commonType(value) === "complex") fail("A COMPLEX VALUE HAS NO SIGN");
  const [negative, zero, positive] = targets;
  loadSign(unit, value);
  code.emit("AZJ,EQ", zero);
  if (negative !== positive) code.emit("AZJ,LT", negative);
  code.emit("UJP", positive);
}

export function compileCall(unit: Unit, rest: string): void {
  const { name, list = [] } = nameAndList(rest);
  callProcedure(unit, procedureCall(unit, name, list));
}

/** The number or the text after STOP or PAUSE, as the object-time routines want it: up to a period. */
function announce(unit: Unit, entry: string, rest: string): void {
  const quoted = /^'(\d+)'$/.exec(rest);
  if (!quoted && !/^\d{0,5}$/.test(rest)) fail("STOP AND PAUSE TAKE UP TO FIVE DIGITS, OR TEXT IN QUOTES");
  const text = quoted ? unit.statement.holleriths[Number(quoted[1])] : rest;
  if (text.length > LONGEST_STOP_TEXT) fail(`THE TEXT HAS MORE THAN ${LONGEST_STOP_TEXT} CHARACTERS`);
  callRoutine(unit, entry, { address: at(unit.code.literal([...textToWords(`${text.replaceAll(".", " ")}.`)])) });
}

export function compileStop(unit: Unit, rest: string): void {
  if (rest === "") unit.code.emit("UJP", unit.code.external("Q8QEXITS"));
  else announce(unit, "Q8QSTOP", rest);
}

export const compilePause = (unit: Unit, rest: string): void => announce(unit, "Q8QPAUSE", rest);

export function compileReturn(unit: Unit): void {
  unit.code.emit("UJP", unit.exit);
}
