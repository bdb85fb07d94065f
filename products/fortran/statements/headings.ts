/** PROGRAM, SUBROUTINE, FUNCTION and BLOCK DATA. */
import { fail } from "../../compiler/diagnostics.js";
import { checkName } from "../names.js";
import { nameAndList, split } from "../syntax/text.js";
import type { Unit, UnitKind } from "../unit.js";
import { TYPE_KEYWORD, typeNamed } from "./specifications.js";

export interface Heading {
  readonly kind: UnitKind;
  /** The name and the dummy arguments. */
  readonly rest: string;
  readonly type?: string;
}

const KINDS: Record<string, UnitKind> = {
  PROGRAM: "main",
  SUBROUTINE: "subroutine",
  FUNCTION: "function",
  BLOCKDATA: "blockData",
};
const PLAIN = /^(PROGRAM|SUBROUTINE|FUNCTION|BLOCKDATA)(.*)/;
/** `REAL FUNCTIONS(5)` declares an array. */
const TYPED = new RegExp(`^(${TYPE_KEYWORD})FUNCTION([A-Z][A-Z0-9]*\\((?:[A-Z][A-Z0-9,]*)?\\))$`);

/** The object-time routines call these, and would get a subprogram of the same name instead. */
const SYSTEM_ENTRIES = new Set(["ABNORMAL", "CIO", "EXECOVR", "FILEPOS", "PEEKV50", "WHATKIND"]);

/** The heading that a statement is, if it is one. */
export function headingOf(text: string): Heading | undefined {
  if (split(text, "=").length > 1) return undefined;
  const typed = TYPED.exec(text);
  if (typed) return { kind: "function", type: typed[1], rest: typed[2] };
  const plain = PLAIN.exec(text);
  return plain ? { kind: KINDS[plain[1]], rest: plain[2] } : undefined;
}

export function compileHeading(unit: Unit, { kind, rest, type }: Heading): void {
  const { name, list = [] } = nameAndList(rest);
  unit.kind = kind;
  unit.name = kind === "blockData" && name === "" ? "BLK.DATA" : checkName(name);
  if (kind === "function") unit.names.variable(name).declaredType = type ? typeNamed(type, unit.dialect) : undefined;
  // The files that other CDC compilers want on a PROGRAM card mean nothing here.
  for (const text of kind === "main" ? [] : list) {
    const parameter = unit.names.get(text);
    if (parameter.dummy || text === name) fail(`${text} APPEARS TWICE IN THE HEADING`);
    parameter.dummy = true;
    unit.parameters.push(parameter);
  }
  if (kind !== "blockData" && SYSTEM_ENTRIES.has(name)) fail(`THE NAME ${name} BELONGS TO THE SYSTEM`);
}
