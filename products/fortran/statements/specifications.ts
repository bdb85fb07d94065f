/** The type statements, IMPLICIT, DIMENSION, COMMON and EXTERNAL. */
import { MAX_BLOCKS } from "../../../media/binary.js";
import { ADDRESS_MASK } from "../../../media/words.js";
import { fail } from "../../compiler/diagnostics.js";
import { store } from "../code/values.js";
import { integerConstant, integerValue } from "../constants.js";
import { checkName, type Dimension, type Name } from "../names.js";
import { arithmetic, shortInteger } from "../operators.js";
import { expression } from "../syntax/expressions.js";
import { nameAndList, split } from "../syntax/text.js";
import type { Dialect, Expression, Type } from "../tree.js";
import type { Unit } from "../unit.js";

export const TYPE_KEYWORD = "(?:INTEGER|REAL|DOUBLEPRECISION|COMPLEX|LOGICAL)(?:\\*\\d+)?";

const MOST_DIMENSIONS = 7;
const IMPLICIT_ITEM = new RegExp(`^(${TYPE_KEYWORD})\\((.*)\\)$`);

/** The lengths in bytes of other compilers are taken where they mean one of the standard's types. */
export function typeNamed(keyword: string, dialect: Dialect): Type {
  if (/^INTEGER(\*[24])?$/.test(keyword)) return dialect.integer;
  if (/^REAL(\*4)?$/.test(keyword)) return "real";
  if (/^(DOUBLEPRECISION|REAL\*8)$/.test(keyword)) return "double";
  if (/^COMPLEX(\*8)?$/.test(keyword)) return "complex";
  return /^LOGICAL(\*[14])?$/.test(keyword) ? "logical" : fail(`THERE IS NO TYPE ${keyword}`);
}

/** A name, with the bounds that make it an array if it has any. */
function declarator(unit: Unit, text: string): Name {
  const { name: spelling, list } = nameAndList(text);
  if (!list) return unit.names.get(spelling);
  const name = unit.names.variable(spelling);
  if (name.bounds) fail(`${spelling} ALREADY HAS DIMENSIONS`);
  if (unit.kind === "function" && spelling === unit.name) fail(`THE FUNCTION ${spelling} CANNOT BE AN ARRAY`);
  if (list.length === 0 || list.length > MOST_DIMENSIONS) fail(`AN ARRAY HAS FROM 1 TO ${MOST_DIMENSIONS} DIMENSIONS`);
  name.bounds = { texts: list, line: unit.statement.line };
  return name;
}

export function compileType(unit: Unit, rest: string, keyword: string): void {
  const type = typeNamed(keyword, unit.dialect);
  for (const text of split(rest)) {
    const name = declarator(unit, text);
    if (name.declaredType) fail(`${name.name} ALREADY HAS A TYPE`);
    name.declaredType = type;
  }
}

export function compileImplicit(unit: Unit, rest: string): void {
  for (const item of split(rest)) {
    const [, keyword, ranges] =
      IMPLICIT_ITEM.exec(item) ?? fail("IMPLICIT NEEDS A TYPE AND LETTERS, AS IN REAL(A-H,K)");
    for (const range of ranges.split(",")) {
      const [, first, last = first] = /^([A-Z])(?:-([A-Z]))?$/.exec(range) ?? [];
      if (!first || first > last) fail(`${range} IS NOT A LETTER OR A RANGE OF LETTERS`);
      for (let letter = first.charCodeAt(0); letter <= last.charCodeAt(0); letter++) {
        unit.names.implicit.set(String.fromCharCode(letter), typeNamed(keyword, unit.dialect));
      }
    }
  }
}

export function compileDimension(unit: Unit, rest: string): void {
  for (const text of split(rest)) {
    const { name } = declarator(unit, text);
    if (name === text) fail(`${name} HAS NO DIMENSIONS`);
  }
}

export function compileExternal(unit: Unit, rest: string): void {
  for (const text of split(rest)) unit.names.procedure(text).external = true;
}

function addToBlock(unit: Unit, block: string, list: string): void {
  const members = unit.blocks.get(block) ?? [];
  if (!unit.blocks.has(block) && block !== "" && [...unit.blocks.keys()].filter(Boolean).length === MAX_BLOCKS) {
    fail(`A PROGRAM UNIT HAS ROOM FOR ${MAX_BLOCKS} LABELLED COMMON BLOCKS`);
  }
  unit.blocks.set(block, members);
  for (const text of split(list.replace(/,$/, ""))) {
    const name = unit.names.variable(declarator(unit, text).name);
    if (name.dummy) fail(`THE DUMMY ARGUMENT ${name.name} CANNOT BE IN COMMON`);
    if (name.block !== undefined) fail(`${name.name} IS ALREADY IN COMMON`);
    name.block = block;
    members.push(name);
  }
}

export function compileCommon(unit: Unit, rest: string): void {
  const [blank, ...parts] = split(rest, "/");
  if (parts.length % 2 === 1) fail("THE NAME OF A COMMON BLOCK STANDS BETWEEN TWO SLASHES");
  if (blank !== "" || parts.length === 0) addToBlock(unit, "", blank);
  for (let i = 0; i < parts.length; i += 2) addToBlock(unit, parts[i] && checkName(parts[i]), parts[i + 1]);
}

/** An adjustable extent is fixed on entry, so it is copied there. */
function extentOf(unit: Unit, array: Name, text: string, lower: number): Expression {
  const upper = shortInteger(expression(unit, text), `A DIMENSION OF ${array.name}`);
  const extent = lower === 1 ? upper : arithmetic("-", upper, integerConstant(lower - 1));
  const known = integerValue(extent);
  if (known !== undefined) return known > 0 ? extent : fail(`A DIMENSION OF ${array.name} IS EMPTY`);
  if (!array.dummy) fail(`${array.name} IS NOT A DUMMY ARGUMENT, SO ITS DIMENSIONS MUST BE CONSTANTS`);
  for (const [spelling] of text.matchAll(/[A-Z][A-Z0-9]*/g)) {
    const { dummy, block } = unit.names.get(spelling);
    if (!dummy && block === undefined) fail(`THE DIMENSION ${spelling} IS NOT A DUMMY ARGUMENT OR IN COMMON`);
  }
  const copy = unit.hidden("integer");
  store(unit, copy, extent);
  return copy;
}

function dimensionOf(unit: Unit, array: Name, text: string, isLast: boolean): Dimension {
  const [upper, first = "1", ...more] = split(text, ":").reverse();
  const lower = integerValue(expression(unit, first));
  if (lower === undefined || more.length > 0) fail(`A LOWER BOUND OF ${array.name} IS NOT AN INTEGER CONSTANT`);
  return upper === "*" && isLast && array.dummy ? { lower } : { lower, extent: extentOf(unit, array, upper, lower) };
}

/** Gives every array its dimensions, now that all types are known. Follows the code of the entry. */
export function settleDimensions(unit: Unit): void {
  for (const array of [...unit.names]) {
    if (!array.bounds) continue;
    const { texts, line } = array.bounds;
    // These stand if the bounds are wrong, so that the array's uses raise no further errors.
    array.dimensions = texts.map(() => ({ lower: 1, extent: integerConstant(1) }));
    unit.diagnostics.attempt(line, () => {
      const dimensions = texts.map((text, i) => dimensionOf(unit, array, text, i === texts.length - 1));
      const count = dimensions.reduce((all, { extent }) => all * ((extent && integerValue(extent)) ?? 1), 1);
      const words = count * unit.wordsOf(unit.names.typeOf(array));
      if (words > ADDRESS_MASK && !array.dummy) fail(`${array.name} NEEDS ${words} WORDS, MORE THAN THERE CAN BE`);
      array.dimensions = dimensions;
    });
  }
}
