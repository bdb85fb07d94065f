/** The FORTRAN 66 compiler: one pass over the statements of each program unit, from cards to object modules. */
import type { ObjectModule } from "../../media/binary.js";
import { textToWords } from "../../media/characters.js";
import { ADDRESS_MASK } from "../../media/words.js";
import { type Diagnostic, fail } from "../compiler/diagnostics.js";
import { Label } from "../compiler/object-code.js";
import { emitEntry, emitExit } from "./code/calls.js";
import { type LabelKind, statementNumber } from "./labels.js";
import { presetsOf } from "./statements/data.js";
import { type Form, formOf } from "./statements/forms.js";
import { compileHeading, headingOf } from "./statements/headings.js";
import { closeLoops } from "./statements/loops.js";
import { settleDimensions } from "./statements/specifications.js";
import { layOutStorage } from "./statements/storage.js";
import { type Statement, splitUnits, type UnitSource } from "./syntax/source.js";
import type { Dialect } from "./tree.js";
import { Unit } from "./unit.js";

export interface CompiledUnit {
  readonly name: string;
  /** Its cards, counted from 1. */
  readonly first: number;
  readonly last: number;
  readonly diagnostics: readonly Diagnostic[];
  /** Statement numbers that nothing refers to. */
  readonly unusedLabels: readonly number[];
  /** There is none if there are diagnostics. */
  readonly module?: ObjectModule;
}

function defineLabel(unit: Unit, kind: LabelKind): Label {
  const { label, line } = unit.statement;
  return label === undefined ? new Label() : unit.labels.define(statementNumber(label), kind, line);
}

function endSpecifications(unit: Unit): void {
  if (unit.part !== "specifications") return;
  unit.part = "formulas";
  if (unit.kind !== "blockData") emitEntry(unit);
  settleDimensions(unit);
}

function enterPart(unit: Unit, part: Form["part"]): void {
  if (part === "specifications" && unit.part !== part) {
    fail("A SPECIFICATION MUST COME BEFORE STATEMENT FUNCTIONS AND EXECUTABLE STATEMENTS");
  }
  if (part === "anywhere" || part === "specifications") return;
  if (unit.kind === "blockData") fail("BLOCK DATA HOLDS ONLY SPECIFICATIONS AND DATA");
  endSpecifications(unit);
  unit.part = part;
}

function compileFormat(unit: Unit, format: string): void {
  if (unit.statement.label === undefined) fail("A FORMAT NEEDS A STATEMENT NUMBER");
  unit.code.data([...textToWords(format)], defineLabel(unit, "format"));
}

function compileStatement(unit: Unit, { text, error, format }: Statement, isFirst: boolean): void {
  if (error) fail(error);
  const heading = isFirst ? headingOf(text) : undefined;
  if (heading) compileHeading(unit, heading);
  else if (format) compileFormat(unit, format);
  else if (text === "END") {
    endSpecifications(unit);
    unit.code.place(defineLabel(unit, "executable"));
  } else {
    const { part, compile } = formOf(unit, text);
    enterPart(unit, part);
    const label = defineLabel(unit, part === "executable" ? part : "other");
    if (unit.statement.label !== undefined) unit.code.place(label);
    compile();
  }
}

/** A statement with an error still has its number, so that those that refer to it are not blamed too. */
function finishStatement(unit: Unit, { label, line }: Statement): void {
  if (label === undefined) return;
  if (!unit.labels.isDefined(Number(label))) unit.labels.define(Number(label), "unknown", line);
  closeLoops(unit, Number(label));
}

function finishUnit(unit: Unit, last: Statement): void {
  const { code, diagnostics } = unit;
  if (last.text !== "END") diagnostics.report(last.line, "THE END CARD IS MISSING AFTER THIS STATEMENT");
  endSpecifications(unit);
  unit.labels.check(diagnostics);
  const allocate = layOutStorage(unit);
  const presets = presetsOf(unit);
  unit.within(last, () => {
    if (unit.kind !== "blockData") emitExit(unit);
    allocate();
    for (const { address, words } of presets) code.preset(address, words);
    unit.temporaries.reserve(code);
    if (code.length >= ADDRESS_MASK) fail(`${unit.name} NEEDS ${code.length} WORDS, MORE THAN THERE CAN BE`);
  });
}

function compileUnit({ first, last, statements }: UnitSource, unit: Unit, date: string): CompiledUnit {
  for (const [i, statement] of statements.entries()) {
    unit.within(statement, () => compileStatement(unit, statement, i === 0));
    unit.within(statement, () => finishStatement(unit, statement));
  }
  finishUnit(unit, statements[statements.length - 1]);
  const { name, kind, code, entry } = unit;
  const diagnostics = unit.diagnostics.all;
  const module =
    diagnostics.length > 0
      ? undefined
      : code.module(name, date, kind === "blockData" ? undefined : entry, kind === "main");
  return { name, first, last, diagnostics, unusedLabels: unit.labels.unused, module };
}

/**
 * Gives each labelled block the greatest length that a unit wants, since LOADER places it by the first. Even a
 * standard program may want several, if one unit has one-word integers where another has reals.
 */
function withLongestBlocks(units: readonly CompiledUnit[]): CompiledUnit[] {
  const lengths = new Map<string, number>();
  for (const { name, length } of units.flatMap(({ module }) => module?.blocks ?? [])) {
    lengths.set(name, Math.max(length, lengths.get(name) ?? 0));
  }
  const longest = ({ name, length }: ObjectModule["blocks"][number]) => ({ name, length: lengths.get(name) ?? length });
  return units.map(({ module, ...unit }) => ({
    ...unit,
    module: module && { ...module, blocks: module.blocks.map(longest) },
  }));
}

/** Compiles cards that hold only the 64 characters. `date` goes into the binary decks. */
export function compile(cards: readonly string[], dialect: Dialect, date = ""): CompiledUnit[] {
  const sources = splitUnits(cards);
  const names = new Set(sources.flatMap(({ statements }) => headingOf(statements[0].text)?.rest.split("(")[0] ?? []));
  return withLongestBlocks(sources.map((source) => compileUnit(source, new Unit(dialect, names), date)));
}
