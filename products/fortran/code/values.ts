/**
 * Code that brings a value to the accumulator of its type: A for one word, AQ for two, and for four the words
 * Q8QACC and Q8QACC2 of the object-time routine DOUBLE.
 */
import { WORD_MASK } from "../../../media/words.js";
import { Label } from "../../compiler/object-code.js";
import { integerValue, logicalConstant, zero } from "../constants.js";
import { choice, convert, hollerithText } from "../operators.js";
import { type Arithmetic, type Expression, heldAs, type Operator, type Reference, type Type } from "../tree.js";
import type { Unit } from "../unit.js";
import { callFormula, callProcedure } from "./calls.js";
import { jumpIf } from "./conditions.js";
import { briefOperand, callRoutine, isReady, lastingOperand, type Operand, operate } from "./operands.js";

/** The address field that is all ones. */
export const MINUS_ZERO = 0o77777;
/** The largest magnitude that an instruction can hold with its sign. */
export const LARGEST_IMMEDIATE = 0o37777;

/** What does each operator. `#` is the instruction that takes the operand, and a name in Q8Q a routine that does. */
const ARITHMETIC: Record<Exclude<Type, "logical">, Partial<Record<Operator, string>>> = {
  integer: { "+": "#ADA", "-": "#SBA", "*": "#MUA", "/": "SHAQ -24;#DVA", "%": "SHAQ -24;#DVA;SHAQ 24" },
  long: { "+": "#ADAQ", "-": "#SBAQ", "*": "#MUAQ;EAQ", "/": "AQE;SHAQ -47;#DVAQ", "%": "AQE;SHAQ -47;#DVAQ;EAQ" },
  real: { "+": "#FAD", "-": "#FSB", "*": "#FMU", "/": "#FDV" },
  double: { "+": "Q8QDADD", "-": "Q8QDSUB", "*": "Q8QDMUL", "/": "Q8QDDIV" },
  complex: { "+": "Q8QCADD", "-": "Q8QCSUB", "*": "Q8QCMUL", "/": "Q8QCDIV" },
};

/** By the type converted from, then the type converted to. */
const CONVERSIONS: Partial<Record<Type, Partial<Record<Type, string>>>> = {
  integer: { long: "SHAQ -24", real: "SHAQ -24;Q8QFLOAT", double: "SHAQ -24;Q8QITOD" },
  long: { integer: "SHAQ 24", real: "Q8QFLOAT", double: "Q8QITOD" },
  real: { integer: "Q8QFIX;Q8QSHORT", long: "Q8QFIX", double: "Q8QWIDEN" },
  double: { integer: "Q8QDTOI;Q8QSHORT", long: "Q8QDTOI", real: "Q8QSNGL" },
};

function expand(unit: Unit, steps: string | undefined, operand?: Operand): void {
  if (!steps) throw new RangeError("an operation has no code");
  for (const step of steps.split(";")) {
    const [mnemonic, address = "0"] = step.split(" ");
    if (step.startsWith("Q8Q")) callRoutine(unit, step, operand);
    else if (operand && step[0] === "#") operate(unit, step.slice(1), operand);
    else unit.code.emit(mnemonic, Number(address));
  }
}

/** The address field that gives a one-word constant when its sign is extended. */
export function immediate(unit: Unit, value: Expression): number | undefined {
  if (value.kind !== "constant" || unit.wordsOf(value.type) !== 1) return undefined;
  const [word] = value.words;
  return word <= LARGEST_IMMEDIATE || word >= WORD_MASK - LARGEST_IMMEDIATE ? word & MINUS_ZERO : undefined;
}

function fetch(unit: Unit, value: Expression): void {
  const small = immediate(unit, value);
  const words = unit.wordsOf(value.type);
  if (small !== undefined) unit.code.emit("ENA,S", small);
  else if (words === 4) callRoutine(unit, "Q8QLOAD", briefOperand(unit, value));
  else {
    const register = words === 1 ? "A" : "AQ";
    const operand = briefOperand(unit, value);
    const justStored = !operand.indexedBy && unit.code.follows(`ST${register}`, operand.address);
    if (!justStored) operate(unit, `LD${register}`, operand);
  }
}

export function store(unit: Unit, target: Reference, value: Expression): void {
  const operand = lastingOperand(unit, target);
  const words = unit.wordsOf(target.type);
  load(unit, value);
  if (words === 4) callRoutine(unit, "Q8QSTORE", operand);
  else operate(unit, words === 1 ? "STA" : "STAQ", operand);
}

/** Brings `left` to the accumulator and returns `right` as an operand. */
export function loadPair(unit: Unit, left: Expression, right: Expression): Operand {
  const operand = lastingOperand(unit, right);
  load(unit, left);
  return operand;
}

function calculate(unit: Unit, { type, operator, left, right }: Arithmetic): void {
  const commutes = operator === "+" || operator === "*";
  const swap = commutes && isReady(unit, left) && (!isReady(unit, right) || left.kind === "constant");
  const [first, second] = swap ? [right, left] : [left, right];
  const step = immediate(unit, second) === undefined ? undefined : integerValue(second);
  if (step !== undefined && (operator === "+" || operator === "-")) {
    load(unit, first);
    unit.code.emit("INA,S", operator === "+" ? step : 0 - step);
  } else expand(unit, ARITHMETIC[heldAs(type, unit.dialect)][operator], loadPair(unit, first, second));
}

/** Turns minus zero into plus zero: the adder gives the first only from two of them. */
export function dropMinusZero(unit: Unit, type: Type): void {
  if (type === "long") operate(unit, "ADAQ", lastingOperand(unit, zero("long")));
  else unit.code.emit("INA", 0);
}

function changeSign(unit: Unit, type: Type): void {
  const words = unit.wordsOf(type);
  if (words === 4) callRoutine(unit, "Q8QNEG");
  else unit.code.emit("XOA,S", MINUS_ZERO);
  if (words === 2) unit.code.emit("XOQ,S", MINUS_ZERO);
}

/** The real part (0) or the imaginary part (2) of a complex value. */
function loadPart(unit: Unit, value: Expression, offset: 0 | 2): void {
  if (value.kind === "reference") fetch(unit, { ...value, type: "real", displacement: value.displacement + offset });
  else {
    load(unit, value);
    unit.code.emit("LDAQ", unit.code.external(offset === 0 ? "Q8QACC" : "Q8QACC2"));
  }
}

function loadUnary(unit: Unit, { type, operator, operand }: Expression & { kind: "unary" }): void {
  const { code } = unit;
  if (operand.type === "complex" && type === "real") {
    loadPart(unit, operand, operator === "imaginary" ? 2 : 0);
    return;
  }
  load(unit, operand);
  if (operator === "convert") expand(unit, CONVERSIONS[operand.type]?.[type]);
  else if (operator === "truncate") callRoutine(unit, "Q8QAINT");
  else if (operator === "negate") {
    changeSign(unit, type);
    if (type === "integer" || type === "long") dropMinusZero(unit, type);
  } else if (operator === "abs") {
    const positive = new Label();
    if (type === "double") code.emit("LDA", code.external("Q8QACC"));
    code.emit("AZJ,GE", positive);
    changeSign(unit, type);
    code.place(positive);
  }
}

function loadChoice(unit: Unit, { condition, left, right }: Expression & { kind: "choice" }): void {
  const [otherwise, end] = [new Label(), new Label()];
  jumpIf(unit, condition, false, otherwise);
  load(unit, left);
  unit.code.emit("UJP", end);
  unit.code.place(otherwise);
  load(unit, right);
  unit.code.place(end);
}

function loadComplex(unit: Unit, real: Expression, imaginary: Expression): void {
  const { code } = unit;
  const operand = loadPair(unit, real, imaginary);
  code.emit("STAQ", code.external("Q8QACC"));
  operate(unit, "LDAQ", operand);
  code.emit("STAQ", code.external("Q8QACC2"));
}

const truthOf = (unit: Unit, condition: Expression): Expression =>
  choice(condition, logicalConstant(true, unit.dialect), logicalConstant(false, unit.dialect));

export function load(unit: Unit, value: Expression): void {
  switch (value.kind) {
    case "constant":
    case "reference":
      fetch(unit, hollerithText(value) === undefined ? value : convert(value, value.type));
      break;
    case "arithmetic":
      calculate(unit, value);
      break;
    case "unary":
      if (value.operator === "not") load(unit, truthOf(unit, value));
      else loadUnary(unit, value);
      break;
    case "routine":
      callRoutine(unit, value.entry, loadPair(unit, value.left, value.right));
      break;
    case "pair":
      loadComplex(unit, value.left, value.right);
      break;
    case "choice":
      loadChoice(unit, value);
      break;
    case "binding":
      store(unit, value.variable, value.left);
      load(unit, value.right);
      break;
    case "call":
      callProcedure(unit, value);
      break;
    case "formula":
      callFormula(unit, value);
      break;
    default:
      load(unit, truthOf(unit, value));
  }
}
