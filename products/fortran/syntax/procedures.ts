/** References to functions and subroutines. */
import { fail } from "../../compiler/diagnostics.js";
import { inDialect, STANDARD_FUNCTIONS, type StandardFunction, standardCall } from "../intrinsics.js";
import { isName, type Name } from "../names.js";
import { convert } from "../operators.js";
import type { Argument, Call, Expression, Formula, Type } from "../tree.js";
import type { Unit } from "../unit.js";
import { expression } from "./expressions.js";

/** The standard function that a name stands for, unless the program has given the name another meaning. */
function standardFunction(unit: Unit, { name, declaredType, dummy, external }: Name): StandardFunction | undefined {
  const standard = STANDARD_FUNCTIONS.get(name);
  if (!standard || dummy || (declaredType && declaredType !== inDialect(standard.gives, unit.dialect)))
    return undefined;
  if (standard.body) return external ? undefined : standard;
  return unit.neighbours.has(name) || external ? undefined : standard;
}

/** A basic external function has its type without being declared, unless the program has one of that name. */
function resultType(unit: Unit, name: Name): Type {
  const standard = name.dummy || unit.neighbours.has(name.name) ? undefined : STANDARD_FUNCTIONS.get(name.name);
  return standard && !standard.body ? (name.declaredType ?? standard.gives) : unit.names.typeOf(name);
}

function argument(unit: Unit, text: string): Argument {
  const { names } = unit;
  if (!isName(text) || names.bound.has(text)) return expression(unit, text);
  const name = names.get(text);
  if (name.dummy || name.bounds) return names.reference(name);
  if (name.formula) fail(`THE STATEMENT FUNCTION ${text} CANNOT BE AN ARGUMENT`);
  return name.role === "procedure" ? { kind: "procedure", name: text } : expression(unit, text);
}

export function procedureCall(unit: Unit, text: string, list: readonly string[]): Call {
  if (text === unit.name && unit.kind !== "main") fail(`${text} CANNOT CALL ITSELF`);
  const name = unit.names.procedure(text);
  if (name.formula) fail(`${text} IS A STATEMENT FUNCTION, NOT A SUBROUTINE`);
  return {
    kind: "call",
    type: resultType(unit, name),
    procedure: name.dummy ? unit.names.reference(name) : { name: text },
    arguments: list.map((each) => argument(unit, each)),
  };
}

function formulaCall(unit: Unit, name: Name, formula: Formula, list: readonly string[]): Expression {
  const { parameters } = formula;
  if (list.length !== parameters.length) fail(`${name.name} WAS DEFINED WITH ${parameters.length} ARGUMENTS`);
  const values = list.map((each, i) => convert(expression(unit, each), parameters[i].type));
  return { kind: "formula", type: unit.names.typeOf(name), formula, arguments: values };
}

export function functionReference(unit: Unit, name: Name, list: readonly string[]): Expression {
  if (name.formula) return formulaCall(unit, name, name.formula, list);
  if (name.role === "variable" && name.name !== unit.name) fail(`${name.name} IS NOT AN ARRAY OR A FUNCTION`);
  const standard = standardFunction(unit, name);
  if (!standard) return procedureCall(unit, name.name, list);
  return standardCall(
    unit,
    standard,
    list.map((each) => expression(unit, each)),
  );
}
