/** Expressions after their names and types have been settled. */
import type { Address, Label } from "../compiler/object-code.js";

/** `integer` has one word and `long` two. A dialect's INTEGER is one of them; subscripts are always `integer`. */
export type Type = "integer" | "long" | "real" | "double" | "complex" | "logical";

export interface Dialect {
  /** A logical value is held as an integer of this type, 1 or 0. */
  readonly integer: "integer" | "long";
}

export const TYPE_NAMES: Record<Type, string> = {
  integer: "INTEGER",
  long: "INTEGER",
  real: "REAL",
  double: "DOUBLE PRECISION",
  complex: "COMPLEX",
  logical: "LOGICAL",
};

export const TYPE_WORDS = { integer: 1, long: 2, real: 2, double: 4, complex: 4 } as const;

export const heldAs = (type: Type, dialect: Dialect): Exclude<Type, "logical"> =>
  type === "logical" ? dialect.integer : type;
export const wordsOf = (type: Type, dialect: Dialect): number => TYPE_WORDS[heldAs(type, dialect)];
export const isInteger = (type: Type): type is "integer" | "long" => type === "integer" || type === "long";

export interface Constant {
  readonly kind: "constant";
  readonly type: Type;
  readonly words: readonly number[];
  /** A Hollerith constant takes its words from the type that it meets. */
  readonly text?: string;
}

/** The words at `base` + `index` + `displacement`. For a dummy argument, `base` is the word that holds the address. */
export interface Reference {
  readonly kind: "reference";
  readonly type: Type;
  readonly base: Address;
  readonly dummy?: boolean;
  readonly index?: Expression;
  readonly displacement: number;
}

export type Operator = "+" | "-" | "*" | "/" | "%";
export type Relation = "LT" | "LE" | "EQ" | "NE" | "GT" | "GE";
export type Unary = "negate" | "abs" | "copy" | "not" | "convert" | "truncate" | "imaginary";

interface Pair {
  readonly type: Type;
  readonly left: Expression;
  readonly right: Expression;
}
export type Arithmetic = Pair & { readonly kind: "arithmetic"; readonly operator: Operator };
export type Comparison = Pair & { readonly kind: "comparison"; readonly relation: Relation };

/** A subprogram that is linked by name, or one that came as a dummy argument. */
export type Procedure = { readonly name: string } | Reference;

export interface Call {
  readonly kind: "call";
  readonly type: Type;
  readonly procedure: Procedure;
  readonly arguments: readonly Argument[];
}
export type Argument = Expression | { readonly kind: "procedure"; readonly name: string };

/** A statement function. */
export interface Formula {
  readonly entry: Label;
  readonly parameters: readonly Reference[];
}

export interface FormulaCall {
  readonly kind: "formula";
  readonly type: Type;
  readonly formula: Formula;
  readonly arguments: readonly Expression[];
}

export type Expression =
  | Constant
  | Reference
  | Arithmetic
  | Comparison
  | Call
  | FormulaCall
  | { readonly kind: "unary"; readonly type: Type; readonly operator: Unary; readonly operand: Expression }
  | (Pair & { readonly kind: "and" | "or" })
  /** A complex number from two reals. */
  | (Pair & { readonly kind: "pair" })
  /** An object-time routine that takes `left` in the accumulator and the address of `right` in B1. */
  | (Pair & { readonly kind: "routine"; readonly entry: string })
  /** `left` if the condition holds, else `right`. */
  | (Pair & { readonly kind: "choice"; readonly condition: Expression })
  /** `right`, after `left` has been stored in `variable`. */
  | (Pair & { readonly kind: "binding"; readonly variable: Reference });

export const referenceTo = (base: Address, type: Type): Reference => ({
  kind: "reference",
  type,
  base,
  displacement: 0,
});
