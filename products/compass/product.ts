/** COMPASS under MSOS: `COMPASS,I=lun,L,R,X,P`. */
import { CARD_TYPES, cardType, macroLines } from "../../media/binary.js";
import { CARD_BLOCK_WORDS, CARD_WORDS } from "../../media/cards.js";
import { DRS_BLOCK_WORDS, decodeDrs, isLastDrsBlock } from "../../media/ocarem/library-directory.js";
import {
  parametersOf,
  Refusal,
  readSource,
  STANDARD_PARAMETERS,
  translator,
  unitName,
  writeDecks,
} from "../compiler/translator.js";
import { type Carriage, locate, openPrinter, printLine, readRecord } from "../io/index.js";
import { environment, type Steps, UNITS } from "../requests.js";
import { assemble, MACRO_DECK, macroLibrary, type SourceCard } from "./index.js";
import { hasOperation } from "./statement.js";

const PARAMETERS = { ...STANDARD_PARAMETERS, R: UNITS.output };

function* readCards(unit: number): Steps<SourceCard[]> {
  const file = unitName(unit);
  const texts = yield* readSource(unit, (text) => hasOperation({ text }, "FINIS"));
  return texts.map((text, i) => ({ text, file, line: i + 1 }));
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
  const block = yield* findInDirectory(MACRO_DECK);
  if (block === undefined) return cards;
  yield* locate(UNITS.library, block);
  for (let start = CARD_WORDS; ; start = 0) {
    const { fileMark, words } = yield* readRecord(UNITS.library, "binary", CARD_BLOCK_WORDS);
    if (fileMark) return cards;
    for (let at = start; at < CARD_BLOCK_WORDS; at += CARD_WORDS) {
      const card = words.subarray(at, at + CARD_WORDS);
      if (cardType(card) !== CARD_TYPES.MACRO_TEXT) return cards;
      for (const text of macroLines(card)) cards.push({ text });
    }
  }
}

function* run(): Steps<boolean> {
  const { statement, date, linesPerPage, options } = yield* environment();
  const units = parametersOf(statement, PARAMETERS);
  const cards = yield* readCards(units.get("I") ?? UNITS.input);
  const library = cards.some((card) => hasOperation(card, "LIBM")) ? macroLibrary(yield* readMacros()) : undefined;
  const asked = { list: units.has("L"), references: units.has("R"), linesPerPage };
  const { ok, modules, listing, problems } = assemble(cards, { library, date, bdp: options[0] > 0, listing: asked });
  if (!ok && listing.length === 0) throw new Refusal(problems[0].message);
  const listUnit = units.get("L") ?? units.get("R") ?? UNITS.output;
  const printer = yield* openPrinter(listUnit);
  for (const line of listing) yield* printer.line(line.slice(1), line[0] as Carriage);
  yield* printer.close();
  yield* writeDecks(units, modules);
  if (!ok) yield* printLine("COMPASS: NO BINARY FOR A SUBPROGRAM WITH ERRORS", "0");
  return ok;
}

export const compass = translator("COMPASS", run);
