/** The site's own corrections and routines. */
import { InputError, type Place } from "../../media/problems.js";
import { isComment, parseStatement } from "../../products/compass/statement.js";
import { type DeckCorrections, type Edit, editText, parseCorrections } from "../../products/cosy/corrections.js";
import { cardBody } from "../../products/cosy/deck.js";
import { optionsBetween } from "../catalogue.js";
import { byCard, inTapeOrder } from "../corrections.js";
import { FIXED_DECKS, FOREIGN_DECKS } from "../decks.js";
import type { CardEdit, DeckCorrection, Routine } from "../site.js";
import type { SourceCards } from "./card-sources.js";
import type { Report } from "./report.js";

/** The number of the last card of a deck of the release; undefined if it has no such deck. */
export type LastCard = (deck: string) => number | undefined;

/** For the cards of each own edit and routine, where the one at an index was written. An edit's control card is -1. */
export type CardOrigins = Map<readonly string[], (index: number) => Place>;

interface OwnEdit extends CardEdit {
  readonly at: Place;
}

function parsed({ cards, placeOf }: SourceCards, report: Report): DeckCorrections[] {
  try {
    return parseCorrections(cards);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    for (const problem of error.problems) report.add({ ...problem, ...placeOf((problem.line ?? 1) - 1) });
    return [];
  }
}

/** The option whose cards the edit removes, or among whose cards it inserts. */
const optionUnder = (deck: string, { kind, first, last }: CardEdit): string | undefined =>
  optionsBetween(deck, first, last).find(({ lastCard }) => kind === "delete" || first < lastCard)?.option.name;

function checkEdits(deck: string, edits: readonly OwnEdit[], end: number, report: Report): void {
  let deletion: OwnEdit | undefined;
  for (const edit of edits.toSorted(byCard)) {
    const { at } = edit;
    const option = optionUnder(deck, edit);
    if (option) {
      const message = `${editText(edit)} touches ${option} in ${deck}, which the site file sets`;
      const hint = "sysgen import turns such cards into the site's units and options";
      report.error({ code: "correction-option", at, message, hint, section: "table II-2-3" });
    } else if (edit.last > end) {
      const message = `${editText(edit)} is beyond card ${end}, the last of ${deck}`;
      report.error({
        code: "correction-range",
        at,
        message,
        hint: "only the option cards have CDC's numbers in this release",
      });
    } else if (deletion && edit.first + (edit.kind === "insert" ? 1 : 0) <= deletion.last) {
      const message = `${editText(edit)} overlaps ${editText(deletion)} in ${deck}`;
      report.error({ code: "correction-overlap", at, message, hint: "join the two corrections" });
    }
    if (edit.kind === "delete") deletion = edit;
  }
}

/** The corrections of all sources, deck by deck. Those for a deck that the release lacks are left out, with a warning. */
export function ownCorrections(
  sources: readonly SourceCards[],
  origins: CardOrigins,
  report: Report,
  lastCard?: LastCard,
): DeckCorrection[] {
  const decks = new Map<string, { end: number | undefined; edits: OwnEdit[] }>();
  const endOf = (deck: string) => (FOREIGN_DECKS.has(deck) ? undefined : lastCard ? lastCard(deck) : Infinity);
  for (const source of sources) {
    const own = ({ line = 1, ...edit }: Edit): OwnEdit => {
      const cards = edit.cards.map(cardBody);
      origins.set(cards, (index) => source.placeOf(line + index));
      return { ...edit, cards, at: source.placeOf(line - 1) };
    };
    for (const { deck, edits, line } of parsed(source, report)) {
      const entry = decks.get(deck) ?? { end: endOf(deck), edits: [] };
      decks.set(deck, entry);
      if (FIXED_DECKS.includes(deck) && edits.length > 0) {
        const message = `a generation does not reassemble ${deck}, so it cannot apply corrections to it`;
        report.error({ code: "correction-fixed", at: source.placeOf(line - 1), message, hint: "remove them" });
      } else if (entry.end !== undefined) for (const edit of edits) entry.edits.push(own(edit));
      else {
        const message = `the release has no deck ${deck}, so its corrections have no effect`;
        const hint = "check the name against the files of the release's msos folder";
        report.warning({
          code: "correction-deck",
          at: source.placeOf(line - 1),
          message,
          hint,
          section: "table II-2-2",
        });
      }
    }
  }
  for (const [deck, { end = 0, edits }] of decks) checkEdits(deck, edits, end, report);
  return inTapeOrder([...decks].map(([deck, { edits }]) => ({ deck, edits })));
}

/** The subprograms of one source. Remarks between them, and a final FINIS, belong to none. */
function subprograms({ cards, placeOf }: SourceCards, report: Report): (Routine & SourceCards)[] {
  const routines: (Routine & SourceCards)[] = [];
  const wrong = (index: number, message: string, hint: string) =>
    report.error({ code: "routine", at: placeOf(index), message, hint }) ?? routines;
  let open: { name: string; start: number } | undefined;
  for (const [index, card] of cards.entries()) {
    const statement = parseStatement({ text: card });
    const { operation, address } = statement;
    if (open && operation === "END") {
      const { name, start } = open;
      routines.push({ name, cards: cards.slice(start, index + 1).map(cardBody), placeOf: (at) => placeOf(start + at) });
      open = undefined;
    } else if (open && (operation === "IDENT" || operation === "FINIS")) break;
    else if (operation === "IDENT" && address) open = { name: address, start: index };
    else if (!open && operation !== "FINIS" && !isComment(statement)) {
      return wrong(
        index,
        "this card is outside any subprogram",
        "a routine runs from IDENT, with its name, to END; operations start in column 10",
      );
    }
  }
  if (open) return wrong(open.start, `subprogram ${open.name} has no END card`, "add one, with END in column 10");
  return routines.length
    ? routines
    : wrong(0, "there is no subprogram here", "a routine starts with IDENT in column 10");
}

export function ownRoutines(
  sources: readonly SourceCards[],
  origins: CardOrigins,
  report: Report,
  lastCard?: LastCard,
): Routine[] {
  const names = new Set<string>();
  return sources
    .flatMap((source) => subprograms(source, report))
    .map(({ name, cards, placeOf }) => {
      if (names.has(name) || lastCard?.(name) !== undefined) {
        const message = `${names.has(name) ? "the site" : "the release"} already has a subprogram ${name}`;
        report.error({
          code: "routine-name",
          at: placeOf(0),
          message,
          hint: "rename it, or change the release's deck by corrections",
        });
      }
      names.add(name);
      origins.set(cards, placeOf);
      return { name, cards };
    });
}
