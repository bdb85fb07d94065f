import type { Location } from "../../media/binary.js";
import { Fault } from "./fault.js";

/** A number, an address relative to a counter, or an offset from an external. JavaScript's -0 is the machine's. */
export interface Value {
  readonly number: number;
  readonly counter: number;
  readonly external: string | undefined;
}

export const absolute = (number: number): Value => ({ number, counter: 0, external: undefined });
export const isAbsolute = (value: Value): boolean => value.counter === 0 && value.external === undefined;

export interface SymbolEntry {
  /** Undefined while an EQU waits for symbols that come later; `resolve` then works it out. */
  value: Value | undefined;
  resolve: (() => Value) | undefined;
  /** The value counts characters, not words. */
  readonly character: boolean;
  readonly fromMacro: boolean;
  references: Location[] | undefined;
}

const SYMBOL = /^[A-Z][A-Z0-9.]{0,7}[a-z]*$/;
const MAX_WAITING_DEPTH = 200;

/**
 * A label that is local to a macro call has the call's number after it, in lower-case letters, which no card can hold.
 */
export const localSuffix = (call: number): string =>
  (call >= 26 ? localSuffix(Math.floor(call / 26)) : "") + String.fromCharCode(97 + (call % 26));

/** The text as its author wrote it, without the suffixes of local labels. */
export const asWritten = (text: string): string => text.replace(/[a-z]+/g, "");

export function checkSymbol(name: string, letter: Fault["letter"]): void {
  if (SYMBOL.test(name)) return;
  const message = name === "" ? "a symbol is missing" : `${asWritten(name)} is not a symbol`;
  throw new Fault(letter, message, "a symbol is a letter and up to 7 more letters, digits or periods");
}

export class SymbolTable {
  readonly entries = new Map<string, SymbolEntry>();
  private readonly waiting: string[] = [];
  private readonly resolving = new Set<SymbolEntry>();

  define(name: string, value: Value | (() => Value), character: boolean, fromMacro: boolean): void {
    checkSymbol(name, "L");
    const earlier = this.entries.get(name);
    if (earlier) {
      const how = earlier.value?.external === name || (typeof value !== "function" && value.external === name);
      const message = `${asWritten(name)} is ${how ? "both external and defined here" : "defined twice"}`;
      throw new Fault("D", message, "rename or remove one of the two");
    }
    const waits = typeof value === "function";
    if (waits) this.waiting.push(name);
    this.entries.set(name, {
      value: waits ? undefined : value,
      resolve: waits ? value : undefined,
      character,
      fromMacro,
      references: undefined,
    });
  }

  find(name: string): SymbolEntry {
    const entry = this.entries.get(name);
    if (entry) return entry;
    checkSymbol(name, "A");
    throw new Fault("U", `${asWritten(name)} is undefined`, "define it, or name it on an EXT card");
  }

  /** Works out the EQUs that had to wait, last first, since each waits for later ones. Their cards report the faults. */
  resolveWaiting(): void {
    for (const name of this.waiting.reverse()) {
      try {
        this.valueOf(name);
      } catch (fault) {
        if (!(fault instanceof Fault)) throw fault;
      }
    }
  }

  /** The value of a symbol, worked out now if its EQU had to wait. */
  valueOf(name: string, entry = this.find(name)): Value {
    if (entry.value) return entry.value;
    if (this.resolving.has(entry)) throw new Fault("U", `${asWritten(name)} is defined in terms of itself`);
    if (this.resolving.size >= MAX_WAITING_DEPTH)
      throw new Fault("F", `more than ${MAX_WAITING_DEPTH} EQU cards wait for each other`, "put them in order");
    this.resolving.add(entry);
    try {
      entry.value = (entry.resolve as () => Value)();
    } finally {
      this.resolving.delete(entry);
    }
    return entry.value;
  }
}
