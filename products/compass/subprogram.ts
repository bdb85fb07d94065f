import { COUNTERS, type NamedLocation, type ObjectModule } from "../../media/binary.js";
import { Evaluator } from "./expressions.js";
import { Fault } from "./fault.js";
import { Line } from "./line.js";
import type { Literal } from "./literals.js";
import type { Macro, MacroLibrary } from "./macros.js";
import { ObjectCode } from "./object-code.js";
import type { Source } from "./source.js";
import type { Statement } from "./statement.js";
import { SymbolTable, type Value } from "./symbols.js";

/** What the first pass does for a statement. It leaves the rest in the line's `generate`. */
export type Operation = (subprogram: Subprogram, line: Line) => void;

/** The end of absolute storage, and the longest area that a binary card can describe, in characters. */
const CORE_END = 0o100000 * 4;
const AREA_END = 0o77777 * 4;
const MAX_ASSEMBLED = 16 * CORE_END;

/** The state of one subprogram's assembly, from IDENT to END. */
export class Subprogram {
  name: string | undefined;
  ended = false;
  transfer: ObjectModule["transfer"];
  readonly lines: Line[] = [];
  readonly symbols = new SymbolTable();
  readonly evaluator: Evaluator;
  readonly code: ObjectCode;
  readonly macros = new Map<string, Macro>();
  readonly entries = new Map<string, NamedLocation>();
  /** The literals that have no place yet, by their text. */
  readonly literals = new Map<string, Literal>();
  /** The IZD and IND cards whose DLT has not come yet. */
  readonly openRanges = new Map<string, Line>();

  counter: number = COUNTERS.program;
  /** The present position, and the highest of each counter, in characters. */
  position = 0;
  private readonly ends = [0, 0, 0, 0];
  private assembled = 0;
  private overflowed = false;

  constructor(
    readonly source: Source,
    readonly library: MacroLibrary | undefined,
    readonly listed: boolean,
    /** The computer has a business data processor, whose instructions take the codes of the decimal ones. */
    readonly hasBdp: boolean,
  ) {
    this.evaluator = new Evaluator(this.symbols, listed);
    this.code = new ObjectCode(listed);
  }

  addLine(statement: Statement): Line {
    const line = new Line(statement, this.counter, this.position);
    this.lines.push(line);
    return line;
  }

  /** Keeps statements for the listing only. */
  skip(statements: readonly Statement[]): void {
    if (this.listed) for (const statement of statements) this.addLine(statement).skipped = true;
  }

  lengthOf(counter: number): number {
    return (this.ends[counter] + 3) >> 2;
  }

  /** Goes on at an address; by default at the end of the counter's area. */
  moveTo(counter: number, address?: number): void {
    this.counter = counter;
    this.position = address === undefined ? this.ends[counter] : address * 4;
  }

  /** Gives a line the next word, or the next character, and its label that address. */
  locate(line: Line, inCharacters = false): void {
    if (!inCharacters) this.position = (this.position + 3) & ~3;
    line.counter = this.counter;
    line.position = this.position;
    const { label } = line.statement;
    if (label === "" && !this.listed) return;
    const number = inCharacters ? this.position : this.position >> 2;
    const value = { number, counter: this.counter, external: undefined };
    line.shown = { value, character: inCharacters };
    if (label !== "") this.defineLabel(line, value, inCharacters);
  }

  /** A bad label does not stop the rest of its card. */
  defineLabel(line: Line, value: Value | (() => Value), character: boolean): boolean {
    try {
      this.symbols.define(line.statement.label, value, character, line.statement.macro !== undefined);
      return true;
    } catch (fault) {
      if (!(fault instanceof Fault)) throw fault;
      line.warn(fault);
      return false;
    }
  }

  /** Takes storage from the present position on. */
  advance(characters: number): void {
    if (this.position + characters > (this.counter === COUNTERS.absolute ? CORE_END : AREA_END)) {
      this.overflow("storage runs past address 77777");
      return;
    }
    this.position += characters;
    if (this.position > this.ends[this.counter]) this.ends[this.counter] = this.position;
  }

  /** Only the first card to pass a limit of storage is flagged. */
  private overflow(message: string): void {
    if (this.overflowed) return;
    this.overflowed = true;
    throw new Fault("F", message);
  }

  /** Takes storage that the second pass will fill. */
  occupy(line: Line, characters: number, generate: () => void): void {
    this.advance(characters);
    if (this.counter === COUNTERS.common)
      throw new Fault("C", "common cannot be preset", "use only BSS after COMMON; go back with PRG or DATA");
    this.assembled += characters;
    if (this.assembled > MAX_ASSEMBLED) this.overflow("ORGR has the same storage assembled too many times over");
    if (!this.overflowed) line.generate = generate;
  }

  /** The value of an expression that steers the first pass, so that its symbols must come before it. */
  earlyValue(text: string, line: Line): Value {
    try {
      return this.evaluator.evaluate(text, line);
    } catch (fault) {
      if (!(fault instanceof Fault && fault.letter === "U")) throw fault;
      throw new Fault("U", fault.message, `${line.statement.operation} needs it to be defined on an earlier card`);
    }
  }

  earlyNumber(text: string, line: Line): number {
    this.earlyValue(text, line);
    return this.evaluator.number(text, line);
  }

  /** An early number that counts something. */
  count(text: string, line: Line): number {
    const count = this.earlyNumber(text, line);
    if (text === "" && line.statement.macro === undefined) throw new Fault("A", "the count is missing");
    if (count < 0) throw new Fault("A", `the count is negative (${count})`);
    return count + 0;
  }
}
