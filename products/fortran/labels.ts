/** The statement numbers of one program unit. */
import { type Diagnostics, fail } from "../compiler/diagnostics.js";
import { Label } from "../compiler/object-code.js";

/** The kind of a statement that could not be read is `unknown`. */
export type LabelKind = "executable" | "format" | "other" | "unknown";
type Need = "executable" | "format" | "either";

interface Entry {
  readonly label: Label;
  definition?: { readonly kind: LabelKind; readonly line: number };
  readonly uses: { readonly need: Need; readonly line: number }[];
}

const NEEDS = { executable: "AN EXECUTABLE STATEMENT", format: "A FORMAT", either: "EXECUTABLE OR A FORMAT" };

const suits = (kind: LabelKind, need: Need): boolean =>
  kind === need || kind === "unknown" || (need === "either" && kind !== "other");

export function statementNumber(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) === 0) {
    fail(text === "" ? "A STATEMENT NUMBER IS MISSING" : `${text} IS NOT A STATEMENT NUMBER FROM 1 TO 99999`);
  }
  return Number(text);
}

export class Labels {
  private readonly entries = new Map<number, Entry>();

  private entry(number: number): Entry {
    const entry = this.entries.get(number) ?? { label: new Label(), uses: [] };
    this.entries.set(number, entry);
    return entry;
  }

  define(number: number, kind: LabelKind, line: number): Label {
    const entry = this.entry(number);
    if (entry.definition) fail(`STATEMENT NUMBER ${number} IS ALREADY ON LINE ${entry.definition.line}`);
    entry.definition = { kind, line };
    return entry.label;
  }

  isDefined(number: number): boolean {
    return this.entries.get(number)?.definition !== undefined;
  }

  use(text: string, need: Need, line: number): Label {
    const entry = this.entry(statementNumber(text));
    entry.uses.push({ need, line });
    return entry.label;
  }

  /** Reports each use of a number that is missing, or on the wrong kind of statement. */
  check(diagnostics: Diagnostics): void {
    for (const [number, { definition, uses }] of this.entries) {
      for (const { need, line } of uses) {
        if (!definition) diagnostics.report(line, `STATEMENT NUMBER ${number} IS NOT DEFINED`);
        else if (!suits(definition.kind, need)) {
          diagnostics.report(line, `STATEMENT ${number} IS NOT ${NEEDS[need]}`);
        }
      }
    }
  }

  /** The numbers that nothing refers to. */
  get unused(): number[] {
    return [...this.entries].flatMap(([number, { uses }]) => (uses.length === 0 ? [number] : []));
  }
}
