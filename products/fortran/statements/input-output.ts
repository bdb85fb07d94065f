/** READ, WRITE, PRINT, PUNCH, REWIND, BACKSPACE and ENDFILE, as calls on the object-time routine CONTROL and its kin. */
import { textToWords } from "../../../media/characters.js";
import { fail } from "../../compiler/diagnostics.js";
import { at } from "../../compiler/object-code.js";
import { UNITS } from "../../requests.js";
import { elementCount } from "../arrays.js";
import { briefOperand, callRoutine, lastingOperand, pointTo } from "../code/operands.js";
import { load } from "../code/values.js";
import { integerConstant, integerValue } from "../constants.js";
import { isName } from "../names.js";
import { arithmetic, convert, shortInteger } from "../operators.js";
import { destination, expression } from "../syntax/expressions.js";
import { checkFormat } from "../syntax/format.js";
import { enclosed, impliedDo, parenthesized, split } from "../syntax/text.js";
import type { Expression, Type } from "../tree.js";
import type { Unit } from "../unit.js";
import { loadAssigned } from "./control.js";
import { openLoop } from "./loops.js";

type Direction = "input" | "output";

const STARTS = {
  input: { formatted: "Q8QINGIN", unformatted: "Q8QINBIN" },
  output: { formatted: "Q8QINGOT", unformatted: "Q8QINBOT" },
};
const MOTIONS: Record<string, string> = { REWIND: "Q8QREWND", BACKSPACE: "Q8QBKSP", ENDFILE: "Q8QENDFL" };
const ESCAPES: Record<string, string> = { END: "Q8QONEOF", ERR: "Q8QONERR" };
const IMPLIED_UNITS: Record<string, number> = { READ: UNITS.input, PRINT: UNITS.output, PUNCH: UNITS.punch };
const KIND_CODES: Record<Type, number> = {
  integer: 0,
  long: 0,
  real: 0o10,
  double: 0o10,
  complex: 0o10,
  logical: 0o20,
};

/** A program that names only the system's units is spared the routines for files. */
function selectUnit(unit: Unit, text: string): void {
  const number = shortInteger(expression(unit, text), "THE UNIT");
  const known = integerValue(number);
  if (known !== undefined && (known < 1 || known > UNITS.punch)) fail(`UNIT ${known} IS NOT FROM 1 TO ${UNITS.punch}`);
  load(unit, number);
  callRoutine(unit, known !== undefined && known >= UNITS.fromOperator ? "Q8QUNIT" : "Q8QMSIO");
}

function pointToFormat(unit: Unit, text: string): void {
  const { code, names, statement } = unit;
  const quoted = /^'(\d+)'$/.exec(text);
  if (text === "*") fail("FORTRAN 66 HAS NO LIST-DIRECTED TRANSFER. GIVE A FORMAT");
  if (quoted) {
    const format = checkFormat(statement.holleriths[Number(quoted[1])]);
    pointTo(unit, { address: at(code.data([...textToWords(format)])) });
  } else if (!isName(text)) pointTo(unit, { address: at(unit.target(text, "format")) });
  else if (names.get(text).bounds) pointTo(unit, lastingOperand(unit, names.reference(names.get(text))));
  else loadAssigned(unit, text);
}

/** Transfers `count` items from `first` on. A complex item is two real ones. */
function transferItems(unit: Unit, first: Expression, count: Expression): void {
  const isComplex = first.type === "complex";
  const typeCode = KIND_CODES[first.type] + unit.wordsOf(isComplex ? "real" : first.type);
  const items = isComplex ? arithmetic("*", count, integerConstant(2)) : count;
  if (integerValue(items) === 1) {
    pointTo(unit, briefOperand(unit, first));
    unit.code.emit("ENA", typeCode);
    callRoutine(unit, "Q8QITEM");
    return;
  }
  const operand = lastingOperand(unit, first);
  load(unit, items);
  unit.code.emit("ENQ", typeCode);
  callRoutine(unit, "Q8QARRAY", operand);
}

function transferList(unit: Unit, items: readonly string[], direction: Direction): void {
  for (const item of items) {
    const inside = enclosed(item);
    const array = isName(item) ? unit.names.get(item) : undefined;
    if (inside !== undefined) {
      const { items: inner, control } = impliedDo(inside);
      const close = control === undefined ? undefined : openLoop(unit, control);
      transferList(unit, inner, direction);
      close?.();
    } else if (array?.bounds) transferItems(unit, unit.names.reference(array), elementCount(array));
    else {
      const value = direction === "input" ? destination(unit, item) : expression(unit, item);
      transferItems(unit, convert(value, value.type), integerConstant(1));
    }
  }
}

function transfer(unit: Unit, direction: Direction, control: readonly string[], list: readonly string[]): void {
  const { code } = unit;
  const [number, format, ...extra] = control.filter((item) => split(item, "=").length === 1);
  if (number === undefined || extra.length > 0) fail("THE PARENTHESES HOLD A UNIT, A FORMAT, END= AND ERR=");
  selectUnit(unit, number);
  for (const [key, label] of control.map((item) => split(item, "="))) {
    if (label === undefined) continue;
    if (!Object.hasOwn(ESCAPES, key)) fail(`${key}= IS NOT END= OR ERR=`);
    code.emit("ENA", unit.target(label));
    code.emit("STA", code.external(ESCAPES[key]));
  }
  if (format !== undefined) pointToFormat(unit, format);
  callRoutine(unit, STARTS[direction][format === undefined ? "unformatted" : "formatted"]);
  transferList(unit, list, direction);
  callRoutine(unit, "Q8QEND");
}

export function compileTransfer(unit: Unit, rest: string, keyword: string): void {
  const direction = keyword === "READ" ? "input" : "output";
  const parts = parenthesized(rest);
  if (parts?.before === "" && (keyword === "READ" || keyword === "WRITE")) {
    const list = parts.after.replace(/^,/, "");
    transfer(unit, direction, split(parts.inside), list === "" ? [] : split(list));
  } else {
    if (keyword === "WRITE") fail("WRITE NEEDS A UNIT IN PARENTHESES");
    const [format, ...list] = split(rest);
    transfer(unit, direction, [String(IMPLIED_UNITS[keyword]), format], list);
  }
}

export function compileMotion(unit: Unit, rest: string, keyword: string): void {
  selectUnit(unit, rest);
  callRoutine(unit, MOTIONS[keyword]);
}
