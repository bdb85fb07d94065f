import type { Context } from "./expressions.js";
import type { Fault } from "./fault.js";
import type { Statement } from "./statement.js";
import type { Value } from "./symbols.js";

/** A word as the listing shows it. */
export interface ListedWord {
  readonly counter: number;
  readonly address: number;
  readonly word: number;
  /** What its address field is relative to. */
  readonly value: Value | undefined;
  /** How to show its fields: not at all for a constant. */
  readonly form: "constant" | "word" | "character";
}

/** A statement and what the assembly has made of it. */
export class Line implements Context {
  /** What the second pass has to do for it. */
  generate: (() => void) | undefined = undefined;
  faults: Fault[] | undefined = undefined;
  /** For the listing only: its words, else the location or the value to show. */
  words: ListedWord[] | undefined = undefined;
  shown: { readonly value: Value; readonly character: boolean } | undefined = undefined;
  /** It was passed over, by a condition or as part of a macro definition. */
  skipped = false;
  /** The assembler made it up: a literal in the pool, or a missing END. */
  supplied = false;

  constructor(
    readonly statement: Statement,
    public counter: number,
    public position: number,
  ) {}

  warn(fault: Fault): void {
    this.faults ??= [];
    if (!this.faults.some(({ message }) => message === fault.message)) this.faults.push(fault);
  }
}
