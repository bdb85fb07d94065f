/** Code that jumps on a logical value or on the sign of a number. */
import { WORD_MASK } from "../../../media/words.js";
import { Label } from "../../compiler/object-code.js";
import { fits, integerConstant, integerValue } from "../constants.js";
import { arithmetic } from "../operators.js";
import type { Comparison, Expression, Relation } from "../tree.js";
import type { Unit } from "../unit.js";
import { callRoutine, operate } from "./operands.js";
import { dropMinusZero, immediate, load, loadPair } from "./values.js";

const OPPOSITE: Record<Relation, Relation> = { LT: "GE", GE: "LT", LE: "GT", GT: "LE", EQ: "NE", NE: "EQ" };
const MIRRORED: Record<Relation, Relation> = { LT: "GT", GT: "LT", LE: "GE", GE: "LE", EQ: "EQ", NE: "NE" };

const isZero = (value: Expression): boolean =>
  value.kind === "constant" && [0, WORD_MASK].some((word) => value.words.every((each) => each === word));

/** Leaves in A a word with the sign of the value, or either zero if it is zero. */
export function loadSign(unit: Unit, value: Expression): void {
  const { code } = unit;
  load(unit, value);
  if (value.type === "long") code.emit("SCAQ");
  else if (value.type === "double") code.emit("LDA", code.external("Q8QACC"));
}

/** Jumps on how A compares with zero. */
function jumpOnSign(unit: Unit, relation: Relation, target: Label): void {
  const { code } = unit;
  const onward = new Label();
  if (relation === "GT") code.emit("AZJ,EQ", onward);
  else if (relation === "LE") code.emit("AZJ,EQ", target);
  else if (relation === "LT" || relation === "GE") dropMinusZero(unit, "integer");
  code.emit(`AZJ,${relation === "GT" ? "GE" : relation === "LE" ? "LT" : relation}`, target);
  if (relation === "GT") code.place(onward);
}

/** AQJ knows EQ, NE, GE and LT, and in the last two takes minus zero for less than plus zero. */
function jumpOnWords(unit: Unit, relation: Relation, left: Expression, right: Expression, target: Label): void {
  const limit = integerValue(right);
  if (relation === "GT" || relation === "LE") {
    if (limit !== undefined && fits(limit + 1, "integer")) {
      jumpOnWords(unit, relation === "GT" ? "GE" : "LT", left, integerConstant(limit + 1), target);
    } else jumpOnWords(unit, MIRRORED[relation], right, left, target);
    return;
  }
  const small = immediate(unit, right);
  if (small === undefined) operate(unit, "LDQ", loadPair(unit, left, right));
  else {
    load(unit, left);
    unit.code.emit("ENQ,S", small);
  }
  if (!limit && (relation === "GE" || relation === "LT")) dropMinusZero(unit, "integer");
  unit.code.emit(`AQJ,${relation}`, target);
}

function jumpOnComparison(unit: Unit, { left, right }: Comparison, relation: Relation, target: Label): void {
  const { code } = unit;
  if (left.type === "complex") {
    const differs = new Label();
    load(unit, arithmetic("-", left, right));
    code.emit("LDA", code.external("Q8QACC"));
    code.emit("AZJ,NE", differs);
    code.emit("LDA", code.external("Q8QACC2"));
    code.place(differs);
  } else if (isZero(right)) loadSign(unit, left);
  else if (left.type === "double") callRoutine(unit, "Q8QDCMP", loadPair(unit, left, right));
  else if (left.type !== "integer") callRoutine(unit, "Q8QCMP", loadPair(unit, left, right));
  else {
    jumpOnWords(unit, relation, left, right, target);
    return;
  }
  jumpOnSign(unit, relation, target);
}

/** Jumps to `target` if the condition has the value `when`. */
export function jumpIf(unit: Unit, condition: Expression, when: boolean, target: Label): void {
  const { code } = unit;
  if (condition.kind === "comparison") {
    jumpOnComparison(unit, condition, when ? condition.relation : OPPOSITE[condition.relation], target);
  } else if (condition.kind === "unary") {
    jumpIf(unit, condition.operand, when !== (condition.operator === "not"), target);
  } else if (condition.kind === "and" || condition.kind === "or") {
    const decisive = condition.kind === "or";
    const onward = new Label();
    jumpIf(unit, condition.left, decisive, when === decisive ? target : onward);
    jumpIf(unit, condition.right, when, target);
    code.place(onward);
  } else {
    load(unit, condition);
    if (unit.wordsOf("logical") === 2) code.emit("SHAQ", 24);
    code.emit(when ? "AZJ,NE" : "AZJ,EQ", target);
  }
}
