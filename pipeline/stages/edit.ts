import { cardOf } from "../../options/macros.js";
import type { LibraryLine } from "../release/description.js";
import { BINARIES, ROUTINES, reassembledDecks } from "./assemble.js";
import { EXTENDED_CORE_DECK, unwantedDecks } from "./selection.js";
import type { Workshop } from "./workshop.js";

/** The card in the resident that stands for INITUSER, and the unit that it names. */
const MARKER = { card: "UNIT,20", unit: 20 };
/** The site's routines go in front of this card, at the end of the relocatable decks. */
const MACROS = "MACRO,COMAC";

/** A deck's name, or a control card's text, and the statements that go with it. */
type Statements = (line: LibraryLine) => string[];

/** The index of the last deck of the run that starts at `start`, with the control cards between its decks. */
function endOfRun(source: readonly LibraryLine[], start: number, unwanted: ReadonlySet<string>): number {
  let end = start;
  for (let i = start + 1; i < source.length; i++) {
    const { kind, text } = source[i];
    if (kind === "deck" ? !unwanted.has(text) : !/^(RECORD|ORIGIN)/.test(text)) break;
    if (kind === "deck") end = i;
  }
  return end;
}

/** Statements in the order of the source. PRELIB passes over a record that is left without a deck. */
function editStatements(source: readonly LibraryLine[], unwanted: ReadonlySet<string>, atCard: Statements): string[] {
  const statements: string[] = [];
  for (let i = 0; i < source.length; i++) {
    const { kind, text } = source[i];
    if (kind === "control") statements.push(...atCard(source[i]));
    else if (unwanted.has(text)) {
      i = endOfRun(source, i, unwanted);
      statements.push(cardOf(text, "DELETE/", source[i].text === text ? "" : source[i].text));
    }
  }
  return statements;
}

/** PLIBEDIT makes the site's PRELIB source from the release's (handbook II-4.2). */
export function editSource(workshop: Workshop): void {
  const { site, release } = workshop;
  const unwanted = unwantedDecks(site, release);
  const files = site.routines.length > 0 ? [BINARIES, ROUTINES] : [BINARIES];
  const wantsInitUser = !unwanted.has(EXTENDED_CORE_DECK);
  const fromTape = wantsInitUser && !reassembledDecks(workshop).some(({ deck }) => deck === EXTENDED_CORE_DECK);
  const initUser = fromTape
    ? cardOf("", "UNIT/", `${MARKER.unit}`)
    : cardOf(EXTENDED_CORE_DECK, "FILE/", `${BINARIES.unit}`);
  const atCard: Statements = ({ text }) => {
    if (text === MARKER.card) return [cardOf("", "DELETE/", text), ...(wantsInitUser ? [initUser] : [])];
    if (text !== MACROS || site.routines.length === 0) return [];
    return [cardOf("", "INSERT/", text), cardOf("", "FILE/", `${ROUTINES.unit}`)];
  };
  workshop.runJob("edit", [
    ...workshop.equip({ 1: "source", 2: workshop.newSource, ...(fromTape && { [MARKER.unit]: "initUser" }) }),
    ...files.flatMap(({ unit, fet }) => [fet, `$OPEN,${unit}`]),
    "$PLIBEDIT",
    cardOf("FILE", "MCHECK/", `${BINARIES.unit}`),
    ...editStatements(release.source, unwanted, atCard),
    cardOf("", "ENDEDIT/"),
    ...files.flatMap(({ unit, fet }) => [`$CLOSE,${unit}`, fet, "$RELEASE,ALL"]),
  ]);
}
