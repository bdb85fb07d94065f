/** Tells the statements apart. No word is reserved, so an assignment is known by its shape before any keyword. */
import { fail } from "../../compiler/diagnostics.js";
import { Label } from "../../compiler/object-code.js";
import { jumpIf } from "../code/conditions.js";
import { logical } from "../operators.js";
import { expression } from "../syntax/expressions.js";
import { parenthesized, split } from "../syntax/text.js";
import type { Unit } from "../unit.js";
import { compileAssignment, compileFormula, isFormula } from "./assignments.js";
import {
  compileArithmeticIf,
  compileAssign,
  compileCall,
  compileGoTo,
  compilePause,
  compileReturn,
  compileStop,
} from "./control.js";
import { headingOf } from "./headings.js";
import { compileMotion, compileTransfer } from "./input-output.js";
import { compileDo } from "./loops.js";
import {
  compileCommon,
  compileDimension,
  compileExternal,
  compileImplicit,
  compileType,
  TYPE_KEYWORD,
} from "./specifications.js";

/** A statement that has been recognized: the part of a unit where it belongs, and what compiles it. */
export interface Form {
  readonly part: Unit["part"] | "anywhere";
  readonly compile: () => void;
  /** It cannot follow a logical IF. */
  readonly standsAlone?: boolean;
}

type Compile = (unit: Unit, rest: string, keyword: string) => void;

const keyword = (pattern: string, part: Form["part"], compile: Compile) => ({
  pattern: new RegExp(`^(?:${pattern})`),
  part,
  compile,
});

const KEYWORDS = [
  keyword("GOTO", "executable", compileGoTo),
  keyword("CONTINUE$", "executable", () => {}),
  keyword("READ|WRITE|PRINT|PUNCH", "executable", compileTransfer),
  keyword("CALL", "executable", compileCall),
  keyword("RETURN$", "executable", compileReturn),
  keyword("STOP", "executable", compileStop),
  keyword("PAUSE", "executable", compilePause),
  keyword("ASSIGN", "executable", compileAssign),
  keyword("REWIND|BACKSPACE|ENDFILE", "executable", compileMotion),
  keyword(TYPE_KEYWORD, "specifications", compileType),
  keyword("DIMENSION", "specifications", compileDimension),
  keyword("COMMON", "specifications", compileCommon),
  keyword("EXTERNAL", "specifications", compileExternal),
  keyword("IMPLICIT", "specifications", compileImplicit),
  keyword("EQUIVALENCE", "specifications", (unit, text) => unit.equivalences.push({ ...unit.statement, text })),
  keyword("DATA", "anywhere", (unit, text) => unit.data.push({ ...unit.statement, text })),
];

function compileLogicalIf(unit: Unit, tested: string, text: string): void {
  const condition = logical(expression(unit, tested));
  const target = /^GOTO(\d+)$/.exec(text);
  if (target) {
    jumpIf(unit, condition, true, unit.target(target[1]));
    return;
  }
  if (text === "THEN") fail("FORTRAN 66 HAS NO BLOCK IF");
  const { part, compile, standsAlone } = formOf(unit, text);
  if (part !== "executable" || standsAlone)
    fail("A LOGICAL IF TAKES AN EXECUTABLE STATEMENT, BUT NOT DO OR ANOTHER SUCH IF");
  const onward = new Label();
  jumpIf(unit, condition, false, onward);
  compile();
  unit.code.place(onward);
}

function ifForm(unit: Unit, text: string): Form | undefined {
  const parts = text.startsWith("IF(") ? parenthesized(text) : undefined;
  if (!parts || parts.after.startsWith("=")) return undefined;
  const { inside, after } = parts;
  return /^\d/.test(after)
    ? { part: "executable", compile: () => compileArithmeticIf(unit, inside, after) }
    : { part: "executable", compile: () => compileLogicalIf(unit, inside, after), standsAlone: true };
}

function equalsForm(unit: Unit, text: string): Form | undefined {
  const [left, right] = split(text, "=");
  if (right === undefined) return undefined;
  if (left.startsWith("DO") && split(right).length > 1) {
    return { part: "executable", compile: () => compileDo(unit, text.slice(2)), standsAlone: true };
  }
  return isFormula(unit, text)
    ? { part: "formulas", compile: () => compileFormula(unit, text) }
    : { part: "executable", compile: () => compileAssignment(unit, text) };
}

function keywordForm(unit: Unit, text: string): Form {
  for (const { pattern, part, compile } of KEYWORDS) {
    const word = pattern.exec(text)?.[0];
    if (word) return { part, compile: () => compile(unit, text.slice(word.length), word) };
  }
  if (headingOf(text)) fail("A HEADING MUST COME FIRST. IS AN END MISSING BEFORE IT?");
  return fail(text === "" ? "THE STATEMENT IS MISSING" : "THIS IS NOT A STATEMENT OF FORTRAN 66");
}

export const formOf = (unit: Unit, text: string): Form =>
  ifForm(unit, text) ?? equalsForm(unit, text) ?? keywordForm(unit, text);
