/** The names of one program unit. */
import { fail } from "../compiler/diagnostics.js";
import { at, Label } from "../compiler/object-code.js";
import { type Dialect, type Expression, type Formula, type Reference, referenceTo, type Type } from "./tree.js";

const LONGEST_NAME = 8;

export interface Dimension {
  readonly lower: number;
  /** Undefined for the `*` of a dummy array. */
  readonly extent?: Expression;
}

export interface Name {
  readonly name: string;
  /** Where it is stored; for a dummy argument, where its address is. */
  readonly label: Label;
  /** What its uses so far have shown it to be. */
  role?: "variable" | "procedure";
  declaredType?: Type;
  dummy?: boolean;
  external?: boolean;
  /** The bounds as written, until the specifications end and `dimensions` can be made of them. */
  bounds?: { readonly texts: readonly string[]; readonly line: number };
  dimensions?: readonly Dimension[];
  /** Its common block, or that of a name that it is equivalent to; blank common is "". */
  block?: string;
  formula?: Formula;
}

export const isName = (text: string): boolean => /^[A-Z][A-Z0-9]*$/.test(text);

export function checkName(text: string): string {
  if (!isName(text)) fail(text === "" ? "A NAME IS MISSING" : `${text} IS NOT A NAME`);
  if (text.length > LONGEST_NAME) fail(`THE NAME ${text} HAS MORE THAN ${LONGEST_NAME} CHARACTERS`);
  return text;
}

export class Names {
  private readonly all = new Map<string, Name>();
  /** By first letter. */
  readonly implicit = new Map<string, Type>();
  /** Names that stand for something else within one statement, as do the arguments of a statement function. */
  readonly bound = new Map<string, Expression>();

  constructor(private readonly dialect: Dialect) {}

  get(text: string): Name {
    const name = this.all.get(text) ?? { name: checkName(text), label: new Label() };
    this.all.set(text, name);
    return name;
  }

  [Symbol.iterator](): Iterator<Name> {
    return this.all.values();
  }

  typeOf({ name, declaredType }: Name): Type {
    const letter = name[0];
    return (
      declaredType ?? this.implicit.get(letter) ?? (letter >= "I" && letter <= "N" ? this.dialect.integer : "real")
    );
  }

  /** The name, which from now on is a variable or an array. */
  variable(text: string): Name {
    const name = this.get(text);
    if (name.role === "procedure") fail(`${text} IS A PROCEDURE, NOT A VARIABLE`);
    name.role = "variable";
    return name;
  }

  /** The name, which from now on is a function or a subroutine. */
  procedure(text: string): Name {
    const name = this.get(text);
    if (name.role === "variable") fail(`${text} IS ${name.bounds ? "AN ARRAY" : "A VARIABLE"}, NOT A PROCEDURE`);
    name.role = "procedure";
    return name;
  }

  /** A variable, or the first element of an array. */
  reference(name: Name): Reference {
    return { ...referenceTo(at(name.label), this.typeOf(name)), dummy: name.dummy };
  }
}
