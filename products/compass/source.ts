import { Fault } from "./fault.js";
import { endOfDefinition, expandMacro, type Macro } from "./macros.js";
import { isComment, type Statement, subfields } from "./statement.js";

const MAX_NESTING = 64;
const MAX_EXPANSION = 2_000_000;
export const MAX_ERRORS = 1000;

interface Frame {
  readonly statements: readonly Statement[];
  next: number;
}

/** The statements still to be assembled: the deck's, and before them those of the macro calls in progress. */
export class Source {
  /** How many cards have been given up so far, in all subprograms. */
  errors = 0;
  private readonly deck: Frame;
  private readonly frames: Frame[];
  private top: Frame;
  private calls = 0;
  private expanded = 0;

  constructor(statements: readonly Statement[]) {
    this.deck = { statements, next: 0 };
    this.top = this.deck;
    this.frames = [this.deck];
  }

  next(): Statement | undefined {
    while (this.top.next === this.top.statements.length) {
      if (this.top === this.deck) return undefined;
      this.frames.pop();
      this.top = this.frames[this.frames.length - 1];
    }
    return this.top.statements[this.top.next++];
  }

  /** The card of the deck that was taken last. */
  get last(): Statement {
    return this.deck.statements[this.deck.next - 1];
  }

  /** Makes the last statement the next one again. */
  back(): void {
    this.top.next--;
  }

  /** Whether the deck has anything but comments before its FINIS, and is still worth reading. */
  hasMore(): boolean {
    this.leaveMacros();
    const { statements, next } = this.deck;
    let at = next;
    while (at < statements.length && isComment(statements[at])) at++;
    return this.errors < MAX_ERRORS && at < statements.length && statements[at].operation !== "FINIS";
  }

  call(macro: Macro, statement: Statement): void {
    this.expanded += macro.body.length;
    const tooDeep = this.frames.length > MAX_NESTING;
    if (tooDeep || this.expanded > MAX_EXPANSION) {
      this.leaveMacros();
      const limit = tooDeep ? `nest more than ${MAX_NESTING} deep` : "expand to more than 2,000,000 cards";
      throw new Fault("F", `macro calls ${limit}`, "a macro that calls itself needs a condition that stops it");
    }
    this.top = { statements: expandMacro(macro, statement, this.calls++), next: 0 };
    this.frames.push(this.top);
  }

  /** Takes the next `count` cards, not counting comments; at most the rest of the macro or of the deck. */
  takeCards(count: number): readonly Statement[] {
    const { statements } = this.top;
    let end = this.top.next;
    for (let left = count; left > 0 && end < statements.length && statements[end].operation !== "FINIS"; end++)
      if (!isComment(statements[end])) left--;
    return this.takeUpTo(end);
  }

  /**
   * Takes the cards before the DLT of a range that has just been opened. Ranges of one name may lie within each other,
   * or share one DLT. Without a DLT it takes the rest of the subprogram or macro.
   */
  takeRange(name: string): readonly Statement[] {
    const { statements } = this.top;
    let first: number | undefined;
    let at = this.top.next;
    for (let depth = 1; at < statements.length; at++) {
      const { label, operation, address } = statements[at];
      if (operation === "DLT" && label === name) {
        first ??= at;
        if (--depth === 0) return this.takeUpTo(at);
      } else if ((operation === "IZD" || operation === "IND") && subfields(address)[1] === name) depth++;
      else if (operation === "END" || operation === "FINIS") break;
    }
    return this.takeUpTo(first ?? at);
  }

  /** Takes the body of the macro whose heading has just been read, with its ENDM. */
  takeDefinition(): readonly Statement[] {
    const end = endOfDefinition(this.top.statements, this.top.next);
    if (end >= 0) return this.takeUpTo(end + 1);
    this.takeRange("");
    throw new Fault("S", "this macro has no ENDM");
  }

  private takeUpTo(end: number): readonly Statement[] {
    const taken = this.top.statements.slice(this.top.next, end);
    this.top.next = end;
    return taken;
  }

  private leaveMacros(): void {
    this.frames.length = 1;
    this.top = this.deck;
  }
}
