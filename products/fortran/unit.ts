/** All that is known of the program unit being compiled. */
import { Diagnostics } from "../compiler/diagnostics.js";
import { at, Label, ObjectCode } from "../compiler/object-code.js";
import { Temporaries } from "../compiler/temporaries.js";
import { Labels } from "./labels.js";
import { type Name, Names } from "./names.js";
import type { Statement } from "./syntax/source.js";
import { type Dialect, type Reference, referenceTo, type Type, wordsOf } from "./tree.js";

export type UnitKind = "main" | "subroutine" | "function" | "blockData";

/** A DO whose last statement is still to come. */
export interface OpenLoop {
  readonly variable: string;
  readonly last: number;
  readonly line: number;
  /** Compiles the step and the test. */
  readonly close: () => void;
}

export class Unit {
  kind: UnitKind = "main";
  name = "FTN.MAIN";
  /** Each part of a unit may follow only those before it. */
  part: "specifications" | "formulas" | "executable" = "specifications";
  statement: Statement = { line: 0, text: "", holleriths: [] };

  readonly code = new ObjectCode();
  readonly entry = new Label();
  /** Where RETURN goes. */
  readonly exit = new Label();
  /** The instructions that restore B1 to B3 on the way out. */
  readonly restore = new Label();
  temporaries = new Temporaries();

  readonly names: Names;
  readonly labels = new Labels();
  readonly diagnostics = new Diagnostics();
  readonly parameters: Name[] = [];
  readonly blocks = new Map<string, Name[]>();
  readonly loops: OpenLoop[] = [];
  /** These wait until every type and dimension is known. */
  readonly equivalences: Statement[] = [];
  readonly data: Statement[] = [];

  /** `neighbours` are the subprograms of the same compilation. */
  constructor(
    readonly dialect: Dialect,
    readonly neighbours: ReadonlySet<string>,
  ) {
    this.names = new Names(dialect);
  }

  wordsOf(type: Type): number {
    return wordsOf(type, this.dialect);
  }

  /** A place for a value until the end of the statement. */
  temporary(type: Type): Reference {
    return referenceTo(this.temporaries.take(this.wordsOf(type)), type);
  }

  /** A variable that has no name. */
  hidden(type: Type): Reference {
    return referenceTo(at(this.code.reserve(this.wordsOf(type))), type);
  }

  /** The statement that a number in the present one refers to. */
  target(number: string, need: "executable" | "format" | "either" = "executable"): Label {
    return this.labels.use(number, need, this.statement.line);
  }

  /** Does `work` on a statement, and reports its error if it has one. */
  within(statement: Statement, work: () => void): void {
    this.statement = statement;
    this.temporaries.releaseAll();
    this.names.bound.clear();
    this.diagnostics.attempt(statement.line, work);
  }
}
