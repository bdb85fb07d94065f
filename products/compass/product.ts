/** COMPASS under MSOS: `COMPASS,I=lun,L,R,X,P`. */
import { CARD_TYPES, cardType, encodeModule, macroLines, type ObjectModule } from "../../media/binary.js";
import { CARD_WORDS } from "../../media/cards.js";
import { DRS_BLOCK_WORDS, decodeDrs, isLastDrsBlock } from "../../media/ocarem/library-directory.js";
import {
  type Carriage,
  IoFailure,
  locate,
  move,
  openPrinter,
  openReader,
  openWriter,
  parseStatement,
  printLine,
  readRecord,
  twoDigits,
  unitNumber,
} from "../io/index.js";
import { environment, type Product, type Steps, UNITS } from "../requests.js";
import { assemble, macroLibrary, type SourceCard } from "./index.js";
import { hasOperation } from "./statement.js";

/** Each parameter, and the unit that it stands for when it names none. G is another name for X. */
const DEFAULT_UNITS: Record<string, number | undefined> = {
  I: UNITS.input,
  L: UNITS.output,
  R: UNITS.output,
  X: UNITS.loadAndGo,
  G: UNITS.loadAndGo,
  P: UNITS.punch,
};
const MACRO_GROUP = "COMAC";
const LIBRARY_BLOCK_WORDS = 6 * CARD_WORDS;

/** Why the run cannot go on. */
class Refusal extends Error {}

function parametersOf(statement: string): Map<string, number> {
  const units = new Map<string, number>();
  for (const { key, value } of parseStatement(statement).parameters) {
    if (key === "" && value === undefined) continue;
    const fallback = DEFAULT_UNITS[key];
    if (!fallback) throw new Refusal(`${key} IS NOT A PARAMETER. THEY ARE I, L, R, X, G AND P`);
    const unit = unitNumber(value, fallback);
    if (!unit) throw new Refusal(`${key}=${value} IS NOT A UNIT FROM 1 TO 63`);
    units.set(key === "G" ? "X" : key, unit);
  }
  return units;
}

/** The cards up to FINIS or a file mark. */
function* readCards(unit: number): Steps<SourceCard[]> {
  const reader = yield* openReader(unit);
  const file = unit === UNITS.input ? "INP" : `UNIT ${twoDigits(unit)}`;
  const cards: SourceCard[] = [];
  for (let image = yield* reader.read(); image.kind !== "fileMark"; image = yield* reader.read()) {
    const line = cards.length + 1;
    if (image.kind === "binary") throw new Refusal(`CARD ${line} ON ${file} IS BINARY, NOT SOURCE`);
    const card = { text: image.kind === "control" ? `$${image.text}` : image.text, file, line };
    cards.push(card);
    if (hasOperation(card, "FINIS")) break;
  }
  return cards;
}

function* findInDirectory(name: string): Steps<number | undefined> {
  yield* locate(UNITS.libraryDirectory, 1);
  for (;;) {
    const { fileMark, words } = yield* readRecord(UNITS.libraryDirectory, "binary", DRS_BLOCK_WORDS);
    if (fileMark) return undefined;
    const entry = decodeDrs([words]).find((each) => each.name === name);
    if (entry || isLastDrsBlock(words)) return entry?.block;
  }
}

/** The cards of COMAC; none if the library lacks it. */
function* readMacros(): Steps<SourceCard[]> {
  const cards: SourceCard[] = [];
  const block = yield* findInDirectory(MACRO_GROUP);
  if (block === undefined) return cards;
  yield* locate(UNITS.library, block);
  for (let start = CARD_WORDS; ; start = 0) {
    const { fileMark, words } = yield* readRecord(UNITS.library, "binary", LIBRARY_BLOCK_WORDS);
    if (fileMark) return cards;
    for (let at = start; at < LIBRARY_BLOCK_WORDS; at += CARD_WORDS) {
      const card = words.subarray(at, at + CARD_WORDS);
      if (cardType(card) !== CARD_TYPES.MACRO_TEXT) return cards;
      for (const text of macroLines(card)) cards.push({ text });
    }
  }
}

/** A tape is left before its file mark, so that the next translator's decks follow on. */
function* writeBinary(unit: number, modules: readonly ObjectModule[]): Steps {
  const writer = yield* openWriter(unit);
  for (const module of modules) for (const card of encodeModule(module)) yield* writer.binary(card);
  yield* writer.close();
  if (writer.medium.kind !== "device" || writer.medium.type !== "MT") return;
  yield* move(unit, "writeFileMark");
  yield* move(unit, "backspace");
}

function* run(): Steps<boolean> {
  const { statement, date, linesPerPage, options } = yield* environment();
  const units = parametersOf(statement);
  const cards = yield* readCards(units.get("I") ?? UNITS.input);
  const library = cards.some((card) => hasOperation(card, "LIBM")) ? macroLibrary(yield* readMacros()) : undefined;
  const asked = { list: units.has("L"), references: units.has("R"), linesPerPage };
  const { ok, modules, listing, problems } = assemble(cards, { library, date, bdp: options[0] > 0, listing: asked });
  if (!ok && listing.length === 0) throw new Refusal(problems[0].message);
  const listUnit = units.get("L") ?? units.get("R") ?? UNITS.output;
  const printer = yield* openPrinter(listUnit);
  for (const line of listing) yield* printer.line(line.slice(1), line[0] as Carriage);
  yield* printer.close();
  for (const unit of new Set([units.get("X"), units.get("P")])) if (unit) yield* writeBinary(unit, modules);
  if (!ok) yield* printLine("COMPASS: NO BINARY FOR A SUBPROGRAM WITH ERRORS", "0");
  return ok;
}

export const compass: Product = function* () {
  try {
    return (yield* run()) ? "done" : "aborted";
  } catch (error) {
    if (!(error instanceof Refusal || error instanceof IoFailure)) throw error;
    yield* printLine(`COMPASS: ${error.message}`);
    return "aborted";
  }
};
