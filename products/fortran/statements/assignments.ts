/** Assignments and statement functions. */
import { fail } from "../../compiler/diagnostics.js";
import { FILLED_IN, Label } from "../../compiler/object-code.js";
import { Temporaries } from "../../compiler/temporaries.js";
import { load, store } from "../code/values.js";
import { isName } from "../names.js";
import { convert } from "../operators.js";
import { destination, expression } from "../syntax/expressions.js";
import { nameAndList, parenthesized, split } from "../syntax/text.js";
import type { Unit } from "../unit.js";

function sides(text: string): [string, string] {
  const [left, right, ...more] = split(text, "=");
  if (more.length > 0) fail("AN ASSIGNMENT HAS ONE EQUALS SIGN");
  return [left, right];
}

export function compileAssignment(unit: Unit, text: string): void {
  const [left, right] = sides(text);
  const target = destination(unit, left);
  store(unit, target, convert(expression(unit, right), target.type));
}

/** Whether `text`, which has the form of an assignment, defines a function of names. */
export function isFormula(unit: Unit, text: string): boolean {
  const head = parenthesized(sides(text)[0]);
  if (unit.part === "executable" || !head || !isName(head.before) || unit.names.get(head.before).bounds) return false;
  return head.inside === "" || head.inside.split(",").every(isName);
}

/** A statement function becomes a small subroutine, with temporaries that no caller shares. */
export function compileFormula(unit: Unit, text: string): void {
  const { code, names, temporaries } = unit;
  const [left, right] = sides(text);
  const { name: spelling, list = [] } = nameAndList(left);
  const name = names.procedure(spelling);
  if (name.formula || name.dummy || name.external) fail(`${spelling} IS ALREADY A PROCEDURE`);
  const parameters = list.map((each) => {
    if (names.bound.has(each)) fail(`${each} APPEARS TWICE AMONG THE ARGUMENTS`);
    const parameter = unit.hidden(names.typeOf(names.get(each)));
    names.bound.set(each, parameter);
    return parameter;
  });
  if (new RegExp(`(?<![A-Z0-9])${spelling}\\(`).test(right)) fail(`${spelling} CANNOT CALL ITSELF`);
  const onward = new Label();
  code.emit("UJP", onward);
  name.formula = { entry: code.place(), parameters };
  code.emit("UJP", FILLED_IN);
  unit.temporaries = new Temporaries();
  try {
    load(unit, convert(expression(unit, right), names.typeOf(name)));
    unit.temporaries.reserve(code);
  } finally {
    unit.temporaries = temporaries;
  }
  code.emit("UJP", name.formula.entry);
  code.place(onward);
}
