/** DO, and the implied DO of a list. */
import { fail } from "../../compiler/diagnostics.js";
import { largestInteger } from "../../compiler/numbers.js";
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

interface Range {
  readonly variable: Expression;
  readonly first: Expression;
  readonly last: Expression;
  readonly step: Expression;
}

/** Rising or falling. */
type Direction = 1 | -1;

const before = (left: Expression, right: Expression, direction: Direction): Expression =>
  compare(direction > 0 ? "LT" : "GT", left, right);
const notBeyond = (left: Expression, right: Expression, direction: Direction): Expression =>
  compare(direction > 0 ? "LE" : "GE", left, right);

/** The test for the direction that the step has. */
function byDirection(step: Expression, test: (direction: Direction) => Expression): Expression {
  const known = integerValue(step);
  if (known !== undefined) return test(known > 0 ? 1 : -1);
  const backward = compare("LT", step, integerConstant(0));
  return connect("or", connect("and", unary("not", backward), test(1)), connect("and", backward, test(-1)));
}

/**
 * Whether there is another pass, now that the step has been added. A sum beyond the largest integer has wrapped
 * round to the other sign; this is the shortest test that is right even then.
 */
function goesOn({ variable, first, last, step }: Range, direction: Direction): Expression {
  const [from = Number.NaN, to = Number.NaN, by] = [first, last, step].map(integerValue);
  const largest = largestInteger(variable.type === "long" ? 2 : 1);
  const withinLimit = notBeyond(variable, last, direction);
  if (to * direction + Math.abs(by ?? largest) <= largest) return withinLimit;
  // A loop that stays on one side of zero is never too far from its limit to subtract it.
  if (from * direction >= -1) return notBeyond(arithmetic("-", variable, last), integerConstant(0), direction);
  const previous = arithmetic("-", variable, step);
  if (by === direction) return before(previous, last, direction);
  return connect("and", withinLimit, before(previous, variable, direction));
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
  const starts = byDirection(step, (direction) => notBeyond(variable, last, direction));
  const repeats = byDirection(step, (direction) => goesOn({ variable, first, last, step }, direction));
  const [from = Number.NaN, to = Number.NaN, by = Number.NaN] = [first, last, step].map(integerValue);
  const done = new Label();
  store(unit, variable, first);
  if (!((to - from) * by >= 0)) jumpIf(unit, starts, false, done);
  const top = code.place();
  return () => {
    store(unit, variable, arithmetic("+", variable, step));
    jumpIf(unit, repeats, true, top);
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
