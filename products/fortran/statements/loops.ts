/** DO, and the implied DO of a list. */
import { fail } from "../../compiler/diagnostics.js";
import { Label } from "../../compiler/object-code.js";
import { jumpIf } from "../code/conditions.js";
import { store } from "../code/values.js";
import { integerConstant, integerValue } from "../constants.js";
import { isName } from "../names.js";
import { arithmetic, compare, connect, convert, unary } from "../operators.js";
import { destination, expression } from "../syntax/expressions.js";
import { loopControl } from "../syntax/text.js";
import { type Expression, isInteger, TYPE_NAMES } from "../tree.js";
import type { Unit } from "../unit.js";

/** The value as it is when the loop starts. */
function frozen(unit: Unit, value: Expression): Expression {
  if (value.kind === "constant") return value;
  const copy = unit.hidden(value.type);
  store(unit, copy, value);
  return copy;
}

function withinLimit(variable: Expression, last: Expression, step: Expression): Expression {
  const [rising, falling] = [compare("LE", variable, last), compare("GE", variable, last)];
  const known = integerValue(step);
  if (known !== undefined) return known > 0 ? rising : falling;
  const backward = compare("LT", step, integerConstant(0));
  return connect("or", connect("and", unary("not", backward), rising), connect("and", backward, falling));
}

/** Starts the loop `I=first,last,step`, which is passed over if it starts beyond its limit. Returns what ends it. */
export function openLoop(unit: Unit, control: string): () => void {
  const { code } = unit;
  const { variable: name, parameters } = loopControl(control);
  const variable = isName(name) ? destination(unit, name) : fail(`${name} IS NOT A VARIABLE`);
  const [first, limit, stride] = [name, ...parameters, "1"]
    .map((text) => {
      const value = expression(unit, text);
      if (!isInteger(value.type)) fail(`${text} IN A DO IS ${TYPE_NAMES[value.type]}, NOT INTEGER`);
      return convert(value, variable.type);
    })
    .slice(1);
  if (integerValue(stride) === 0) fail("THE STEP OF A DO IS ZERO");
  const [last, step] = [frozen(unit, limit), frozen(unit, stride)];
  const goesOn = withinLimit(variable, last, step);
  const [from = Number.NaN, to = Number.NaN, by = Number.NaN] = [first, last, step].map(integerValue);
  const done = new Label();
  store(unit, variable, first);
  if (!((to - from) * by >= 0)) jumpIf(unit, goesOn, false, done);
  const top = code.place();
  return () => {
    store(unit, variable, arithmetic("+", variable, step));
    jumpIf(unit, goesOn, true, top);
    code.place(done);
  };
}

export function compileDo(unit: Unit, rest: string): void {
  const [, number, control] = /^(\d*),?(.*)$/.exec(rest) ?? [];
  unit.target(number);
  const last = Number(number);
  if (unit.labels.isDefined(last)) fail(`STATEMENT ${last} MUST COME AFTER ITS DO`);
  const { variable } = loopControl(control);
  const outer = unit.loops.find((loop) => loop.variable === variable);
  if (outer) fail(`${variable} ALREADY CONTROLS THE DO IN LINE ${outer.line}`);
  unit.loops.push({ variable, last, line: unit.statement.line, close: openLoop(unit, control) });
}

/** Ends the loops whose last statement has this number. */
export function closeLoops(unit: Unit, number: number): void {
  const outermost = unit.loops.findIndex(({ last }) => last === number);
  if (outermost < 0) return;
  for (const { last, line, close } of unit.loops.splice(outermost).reverse()) {
    if (last !== number)
      unit.diagnostics.report(line, `THIS DO REACHES BEYOND STATEMENT ${number}, WHICH ENDS AN OUTER ONE`);
    close();
  }
}
