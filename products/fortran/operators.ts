/** Builds expressions: checks types, brings operands to a common one, and works out what is constant. */
import { fail } from "../compiler/diagnostics.js";
import { complement } from "../compiler/numbers.js";
import { convertConstant, fits, integerConstant, integerValue, textAs, zero } from "./constants.js";
import {
  type Expression,
  isInteger,
  type Operator,
  type Relation,
  TYPE_NAMES,
  TYPE_WORDS,
  type Type,
  type Unary,
} from "./tree.js";

type Numeric = Exclude<Type, "logical">;

const RANKS: readonly Type[] = ["integer", "long", "real", "double", "complex"];
const POWER_OF_INTEGER = {
  integer: "Q8QITOJ",
  long: "Q8QLTOJ",
  real: "Q8QXTOI",
  double: "Q8QDPOWI",
  complex: "Q8QCPOWI",
};

export const hollerithText = (expression: Expression): string | undefined =>
  expression.kind === "constant" ? expression.text : undefined;

export const unary = (operator: Unary, operand: Expression, type = operand.type): Expression => ({
  kind: "unary",
  type,
  operator,
  operand,
});

export const libraryCall = (name: string, type: Type, ...values: Expression[]): Expression => ({
  kind: "call",
  type,
  procedure: { name },
  arguments: values,
});

const numeric = (type: Type): Numeric =>
  type === "logical" ? fail("A LOGICAL VALUE STANDS WHERE A NUMBER MUST") : type;

export function logical(expression: Expression): Expression {
  if (expression.type !== "logical") fail(`THE VALUE IS ${TYPE_NAMES[expression.type]} WHERE A LOGICAL ONE MUST STAND`);
  return expression;
}

/** The low word of a long integer, without two-word arithmetic where that can be avoided. */
function narrow(expression: Expression): Expression {
  if (expression.kind === "reference") {
    return { ...expression, type: "integer", displacement: expression.displacement + 1 };
  }
  if (expression.kind !== "arithmetic" || expression.operator === "/" || expression.operator === "%") {
    return unary("convert", expression, "integer");
  }
  const { left, right } = expression;
  if ([left, right].some((side) => !fits(integerValue(side) ?? 0, "integer"))) {
    return unary("convert", expression, "integer");
  }
  return arithmetic(expression.operator, convert(left, "integer"), convert(right, "integer"));
}

/** The value as assignment would convert it. */
export function convert(expression: Expression, type: Type): Expression {
  if (type === "logical") return logical(expression);
  const text = hollerithText(expression);
  if (text !== undefined) return textAs(text, type, TYPE_WORDS[type]);
  const from = numeric(expression.type);
  if (from === type) return expression;
  if (expression.kind === "constant") return convertConstant(expression, type);
  if (from === "long" && type === "integer") return narrow(expression);
  if (type === "complex") return { kind: "pair", type, left: convert(expression, "real"), right: zero("real") };
  if (from === "complex" && type !== "real") return convert(convert(expression, "real"), type);
  return unary("convert", expression, type);
}

/** An integer as one word. `what` names it in a diagnostic. */
export function shortInteger(expression: Expression, what: string): Expression {
  if (!isInteger(expression.type)) fail(`${what} IS ${TYPE_NAMES[expression.type]}, NOT INTEGER`);
  return convert(expression, "integer");
}

export const commonType = (...values: Expression[]): Numeric =>
  numeric(RANKS[Math.max(...values.map(({ type }) => RANKS.indexOf(numeric(type))))]);

const FOLD: Record<Operator, (a: number, b: number) => number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => (a - (a % b)) / b,
  "%": (a, b) => a % b,
};

export function arithmetic(operator: Operator, first: Expression, second: Expression): Expression {
  const type = commonType(first, second);
  const [left, right] = [convert(first, type), convert(second, type)];
  const [a, b] = [integerValue(left), integerValue(right)];
  if (isInteger(type) && a !== undefined && b !== undefined) {
    const value = FOLD[operator](a, b);
    if (fits(value, type)) return integerConstant(value, type);
  }
  return { kind: "arithmetic", type, operator, left, right };
}

export function negate(value: Expression): Expression {
  const operand = convert(value, commonType(value));
  if (operand.kind !== "constant") return unary("negate", operand);
  return integerValue(operand) === 0 ? zero(numeric(operand.type)) : { ...operand, words: complement(operand.words) };
}

/** Whether using a value twice costs no more than storing it would. */
export const isSimple = (value: Expression): boolean =>
  value.kind === "constant" || (value.kind === "reference" && !value.index);

export function power(base: Expression, exponent: Expression): Expression {
  if (isInteger(exponent.type)) {
    const type = commonType(base);
    const [left, right] = [convert(base, type), convert(exponent, "integer")];
    if (integerValue(right) === 2 && isSimple(left)) return arithmetic("*", left, left);
    return { kind: "routine", type, entry: POWER_OF_INTEGER[type], left, right };
  }
  const type = commonType(base, exponent);
  const [left, right] = [convert(base, type), convert(exponent, type)];
  if (type === "complex") return libraryCall("CEXP", type, arithmetic("*", right, libraryCall("CLOG", type, left)));
  return { kind: "routine", type, entry: type === "real" ? "Q8QPOWER" : "Q8QDPOWD", left, right };
}

export function compare(relation: Relation, first: Expression, second: Expression): Expression {
  const type = commonType(first, second);
  if (type === "complex" && relation !== "EQ" && relation !== "NE") fail("COMPLEX VALUES HAVE NO ORDER");
  return { kind: "comparison", type: "logical", relation, left: convert(first, type), right: convert(second, type) };
}

export const connect = (kind: "and" | "or", left: Expression, right: Expression): Expression => ({
  kind,
  type: "logical",
  left: logical(left),
  right: logical(right),
});

export const choice = (condition: Expression, left: Expression, right: Expression): Expression => ({
  kind: "choice",
  type: left.type,
  condition,
  left,
  right,
});
