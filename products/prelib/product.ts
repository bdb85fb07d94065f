/** PRELIB under MSOS (handbook III-8): a new edition of the library, or an auxiliary library. */
import type { Privacy } from "../../media/ocarem/file-label.js";
import { decimal } from "../../media/words.js";
import { IoFailure, openPrinter, type Printer, typeLine } from "../io/index.js";
import { type Environment, environment, type Product, type Steps, UNITS } from "../requests.js";
import { type AbsoluteSystem, absolutize, isNewSystem } from "./absolute.js";
import { decodeAbsoluteFiles, encodeAbsoluteFiles } from "./absolute-files.js";
import { expandDirectory, readFiles, writeAuxiliary, writeEdition } from "./files.js";
import { absoluteHistory, relocatableHistory } from "./listing.js";
import { completed, PrelibFailure } from "./messages.js";
import { readSource } from "./read-source.js";
import { decodeMembers, editMembers, encodeAuxiliaryFile, encodeRelocatableFiles } from "./relocatable.js";
import { type AuxiliaryFile, type Sections, sectionsOf } from "./sections.js";
import { type Item, isMember, type Member, misplaced, parseSource } from "./source.js";
import { readStatement, type Statement } from "./statement.js";

interface Run {
  readonly environment: Environment;
  readonly statement: Statement;
  readonly printer: Printer;
}

function* list({ printer }: Run, title: string, lines: readonly string[]): Steps {
  yield* printer.line(title, "0");
  for (const line of lines) yield* printer.line(line);
}

const oldEdition = ({ statement, environment }: Run): string => statement.oldEdition ?? environment.edition;

function* absoluteSystem(run: Run, items: readonly Item[]): Steps<AbsoluteSystem> {
  if (isNewSystem(items, run.statement.modifying)) return absolutize(items);
  if (items.length > 0 && !run.statement.modifying) throw misplaced(items[0], "NEEDS THE PARAMETER A");
  const [RESFILE, ABSFILE] = yield* readFiles(run.environment, oldEdition(run), ["RESFILE", "ABSFILE"]);
  const old = decodeAbsoluteFiles({ RESFILE, ABSFILE });
  if (!old) throw new PrelibFailure("noMap", oldEdition(run));
  return absolutize(items, old);
}

/** Decks straight after the FILE card of a new system are a whole new file; all else edits the old one. */
function* relocatableMembers(run: Run, { absolute, relocatable }: Sections): Steps<Member[]> {
  const isNew = isNewSystem(absolute, run.statement.modifying) && relocatable.length > 0 && isMember(relocatable[0]);
  if (isNew) return editMembers(relocatable, []);
  const [file] = yield* readFiles(run.environment, oldEdition(run), ["LIBFILE"]);
  return editMembers(relocatable, decodeMembers(file));
}

/** The codes that the new resident has at MSEC. */
function privacyOf({ records: [resident] }: AbsoluteSystem, running: Privacy): Privacy {
  const entry = resident.entries.find(({ name }) => name === "MSEC");
  if (!entry) return running;
  const [access, modification] = resident.words.subarray(entry.address - resident.origin);
  return [access, modification];
}

function* makeAuxiliary(run: Run, { unit, directoryBlocks }: AuxiliaryFile, items: readonly Item[]): Steps {
  const members = editMembers(items, []);
  const words = encodeAuxiliaryFile(members, directoryBlocks);
  yield* list(run, `AUXILIARY LIBRARY ON UNIT ${unit}`, relocatableHistory(members, [], run.statement.suppressed));
  yield* writeAuxiliary(unit, words);
}

/** Everything is linked before anything is written. Returns the new edition's name. */
function* makeEdition(run: Run, source: readonly Item[]): Steps<string> {
  const { environment, statement } = run;
  const name = statement.newEdition;
  if (!name) throw new PrelibFailure("parameter", "THE OUTPUT EDITION IS MISSING");
  const sections = sectionsOf(source);
  const system = yield* absoluteSystem(run, sections.absolute);
  const members = yield* relocatableMembers(run, sections);
  const edition = { ...encodeAbsoluteFiles(system), ...encodeRelocatableFiles(members) };
  const systemNames = system.systemEntries.map((entry) => entry.name);
  yield* list(run, "RESFILE AND ABSFILE", absoluteHistory(system, statement.suppressed));
  yield* list(run, "LIBFILE", relocatableHistory(members, systemNames, statement.suppressed));
  for (const auxiliary of sections.auxiliaries) yield* makeAuxiliary(run, auxiliary, auxiliary.items);
  yield* expandDirectory(environment, sections.expansion);
  yield* writeEdition(environment, name, edition, privacyOf(system, environment.privacy));
  return name;
}

/** Returns what has been made. */
function* generate(environment: Environment, printer: Printer): Steps<string> {
  const called = readStatement(environment.statement);
  const source = parseSource(yield* readSource(called.input, called.auxiliary ? 1 : 2));
  const [head] = source;
  if (called.auxiliary) {
    const items = source.filter(({ kind }) => kind !== "FILE" && kind !== "PRELIB");
    if (items.length === 0) throw new PrelibFailure("truncated", "THERE IS NO DECK");
    yield* makeAuxiliary({ environment, statement: called, printer }, called.auxiliary, items);
    return "AUXILIARY LIBRARY";
  }
  // A PRELIB card at the head of the source counts only if the statement names no edition.
  const statement = head?.kind === "PRELIB" && !called.newEdition ? readStatement(head.text) : called;
  return `EDITION ${yield* makeEdition({ environment, statement, printer }, source)}`;
}

function failureLines(error: unknown): readonly string[] {
  if (error instanceof IoFailure) return new PrelibFailure("transfer", error.message).lines;
  if (error instanceof PrelibFailure) return error.lines;
  throw error;
}

export const prelib: Product = function* () {
  const system = yield* environment();
  const heading = (page: number) => [`PRELIB / MSOS  ${system.date}  PAGE ${decimal(page, 3)}`];
  const printer = yield* openPrinter(UNITS.output, heading);
  let outcome: "done" | "aborted" = "done";
  let lines: readonly string[];
  try {
    lines = [completed(yield* generate(system, printer))];
  } catch (error) {
    outcome = "aborted";
    lines = failureLines(error);
  }
  for (const [i, line] of lines.entries()) yield* printer.line(line, i === 0 ? "0" : " ");
  yield* printer.close();
  yield* typeLine(lines[0]);
  return outcome;
};
