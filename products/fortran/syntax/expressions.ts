/** Reads expressions (X3.9-1966, section 6). */
import { fail } from "../../compiler/diagnostics.js";
import { element } from "../arrays.js";
import {
  complexConstant,
  decimalConstant,
  hollerithConstant,
  integerConstant,
  logicalConstant,
  minusZero,
  octalConstant,
} from "../constants.js";
import { arithmetic, compare, connect, hollerithText, logical, negate, power, unary } from "../operators.js";
import type { Expression, Operator, Reference, Relation } from "../tree.js";
import type { Unit } from "../unit.js";
import { functionReference } from "./procedures.js";
import { parenthesized, split } from "./text.js";

const OR = /\.OR\./y;
const AND = /\.AND\./y;
const NOT = /\.NOT\./y;
const RELATION = /\.(LT|LE|EQ|NE|GT|GE)\./y;
const SIGN = /[-+]/y;
const PRODUCT = /\*(?!\*)|\//y;
const POWER = /\*\*/y;
const TRUTH = /\.(TRUE|FALSE)\./y;
const HOLLERITH = /'(\d+)'/y;
const OCTAL = /(\d+)B/y;
/** The period in `1.EQ.2` is the operator's. */
const NUMBER = /(?=\.?\d)(\d*)(?:\.(?![A-Z]+\.)(\d*))?(?:([ED])([-+]?\d+))?/y;
const NAME = /[A-Z][A-Z0-9]*/y;

class ExpressionReader {
  private at = 0;

  constructor(
    private readonly unit: Unit,
    private readonly text: string,
  ) {}

  private accept(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  /** What is in the parentheses that come next, if some do. */
  private group(): string | undefined {
    const inside = this.text[this.at] === "(" ? parenthesized(this.text.slice(this.at))?.inside : undefined;
    if (inside !== undefined) this.at += inside.length + 2;
    return inside;
  }

  /** The text from here on, for a diagnostic. */
  private get rest(): string {
    const { holleriths } = this.unit.statement;
    return this.text
      .slice(this.at)
      .replace(/'(\d+)'/g, (_, number) => `'${holleriths[Number(number)]}'`)
      .slice(0, 20);
  }

  whole(): Expression {
    let value = this.conjunction();
    while (this.accept(OR)) value = connect("or", value, this.conjunction());
    if (this.at < this.text.length) fail(`AN OPERATOR IS MISSING BEFORE ${this.rest}`);
    return value;
  }

  private conjunction(): Expression {
    let value = this.negation();
    while (this.accept(AND)) value = connect("and", value, this.negation());
    return value;
  }

  private negation(): Expression {
    if (this.accept(NOT)) return unary("not", logical(this.negation()));
    const left = this.sum();
    const relation = this.accept(RELATION);
    return relation ? compare(relation[1] as Relation, left, this.sum()) : left;
  }

  private sum(): Expression {
    let value = this.signedTerm();
    for (let sign = this.accept(SIGN); sign; sign = this.accept(SIGN)) {
      value = arithmetic(sign[0] as Operator, value, this.signedTerm());
    }
    return value;
  }

  private signed(operand: () => Expression): Expression {
    const sign = this.accept(SIGN)?.[0];
    const start = this.at;
    const value = operand();
    // Among integers only the constant -0 is minus zero: -3/5 is plus zero, as it would be at run time.
    if (sign === "-" && /^0+B?$/.test(this.text.slice(start, this.at))) return minusZero(this.unit.dialect.integer);
    if (sign === "-") return negate(value);
    return sign && value.kind === "reference" ? unary("copy", value) : value;
  }

  private signedTerm(): Expression {
    return this.signed(() => this.term());
  }

  private term(): Expression {
    let value = this.factor();
    for (let operator = this.accept(PRODUCT); operator; operator = this.accept(PRODUCT)) {
      value = arithmetic(operator[0] as Operator, value, this.signedFactor());
    }
    return value;
  }

  private signedFactor(): Expression {
    return this.signed(() => this.factor());
  }

  private factor(): Expression {
    const base = this.primary();
    return this.accept(POWER) ? power(base, this.signedFactor()) : base;
  }

  private primary(): Expression {
    const name = this.accept(NAME);
    if (name) return named(this.unit, name[0], this.group());
    const inside = this.group();
    if (inside !== undefined) return inParentheses(this.unit, inside);
    return this.constant() ?? fail(this.rest ? `AN OPERAND IS MISSING BEFORE ${this.rest}` : "AN OPERAND IS MISSING");
  }

  private constant(): Expression | undefined {
    const { dialect, statement } = this.unit;
    const truth = this.accept(TRUTH);
    if (truth) return logicalConstant(truth[1] === "TRUE", dialect);
    const hollerith = this.accept(HOLLERITH);
    if (hollerith) return hollerithConstant(statement.holleriths[Number(hollerith[1])], dialect);
    const octal = this.accept(OCTAL);
    if (octal) return octalConstant(octal[1], dialect.integer);
    const number = this.accept(NUMBER);
    if (!number) return undefined;
    const [, whole, decimals, letter, exponent = "0"] = number;
    if (decimals === undefined && !letter) return integerConstant(Number(whole), dialect.integer);
    const scale = Number(exponent) - (decimals?.length ?? 0);
    return decimalConstant(whole + (decimals ?? ""), scale, letter === "D" ? "double" : "real");
  }
}

export const expression = (unit: Unit, text: string): Expression => new ExpressionReader(unit, text).whole();

function inParentheses(unit: Unit, inside: string): Expression {
  const values = split(inside).map((part) => expression(unit, part));
  if (values.length === 1) return values[0].kind === "reference" ? unary("copy", values[0]) : values[0];
  const [real, imaginary, ...more] = values.map((value) =>
    value.kind === "constant" && hollerithText(value) === undefined && !["logical", "complex"].includes(value.type)
      ? value
      : fail("A COMMA IN PARENTHESES NEEDS TWO REAL CONSTANTS. USE CMPLX FOR VARIABLES"),
  );
  return more.length === 0 ? complexConstant(real, imaginary) : fail("A COMPLEX CONSTANT HAS TWO PARTS");
}

function named(unit: Unit, text: string, inside: string | undefined): Expression {
  const { names } = unit;
  const bound = names.bound.get(text);
  if (bound) return inside === undefined ? bound : fail(`${text} IS NOT AN ARRAY OR A FUNCTION`);
  const name = names.get(text);
  if (inside === undefined) {
    return name.bounds ? fail(`THE ARRAY ${text} NEEDS SUBSCRIPTS`) : names.reference(names.variable(text));
  }
  const list = inside === "" ? [] : split(inside);
  if (!name.bounds) return functionReference(unit, name, list);
  return element(
    unit,
    name,
    list.map((subscript) => expression(unit, subscript)),
  );
}

/** A variable or an array element. */
export function destination(unit: Unit, text: string): Reference {
  const value = expression(unit, text);
  if (value.kind === "reference") return value;
  const name = parenthesized(text)?.before;
  return fail(name ? `${name} IS NOT AN ARRAY` : `${text} IS NOT A VARIABLE`);
}
