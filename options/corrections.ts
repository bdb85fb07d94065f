/** From a site to the COSY corrections that make the release into its system (handbook II-2.3, III-10). */
import { textToWords } from "../media/characters.js";
import { octal } from "../media/words.js";
import { equate, option, RELEASE_COLLATING, RELEASE_PRIVACY, valueText } from "./catalogue.js";
import { FOREIGN_DECKS, tapePosition } from "./decks.js";
import { autCards, cardOf, mstCards } from "./macros.js";
import type { CardEdit, DeckCorrection, OptionValues, Site } from "./site.js";

/** An edit on its way into a deck. Those of EQU cards are joined where they touch. */
interface Placed extends CardEdit {
  readonly deck: string;
  readonly isEquate?: boolean;
}

function equateEdits(values: OptionValues): Placed[] {
  return Object.entries(values).flatMap(([name, value]) => {
    const option = equate(name);
    const cards = [cardOf(name, option.form, valueText(option, value))];
    return option.decks
      .filter(({ deck, release }) => release !== value && !FOREIGN_DECKS.has(deck))
      .map(({ deck, card }): Placed => ({ deck, kind: "delete", first: card, last: card, cards, isEquate: true }));
  });
}

function tableEdit(name: string, cards: readonly string[]): Placed {
  const [{ deck, card, lastCard }] = option(name).decks;
  return { deck, kind: "delete", first: card, last: lastCard, cards };
}

function tableEdits(site: Site): Placed[] {
  const edits = [tableEdit("MST", mstCards(site)), tableEdit("AUT", autCards(site))];
  if (`${site.privacy}` !== `${RELEASE_PRIVACY}`) {
    const codes = site.privacy.map((code) => octal(textToWords(code)[0]));
    edits.push(tableEdit("MSEC", [cardOf("MSEC", "OCT", codes.join(","))]));
  }
  if (`${site.collating}` !== `${RELEASE_COLLATING}`) {
    edits.push(
      tableEdit(
        "COLLATE",
        site.collating.map((word) => cardOf("", "OCT", octal(word))),
      ),
    );
  }
  return edits;
}

/** The order of a deck's edits: by card, and an insertion after the deletion that ends at its card. */
export const byCard = (a: CardEdit, b: CardEdit): number =>
  a.first - b.first || Number(a.kind === "insert") - Number(b.kind === "insert");

function joined(edits: readonly Placed[]): CardEdit[] {
  const result: Placed[] = [];
  for (const edit of edits.toSorted(byCard)) {
    const before = result.at(-1);
    if (before?.isEquate && edit.isEquate && edit.first === before.last + 1) {
      result[result.length - 1] = { ...before, last: edit.last, cards: [...before.cards, ...edit.cards] };
    } else result.push(edit);
  }
  return result.map(({ kind, first, last, cards }) => ({ kind, first, last, cards }));
}

function byDeck(edits: readonly Placed[]): DeckCorrection[] {
  const decks = new Map<string, Placed[]>();
  for (const edit of edits) {
    if (!decks.has(edit.deck)) decks.set(edit.deck, []);
    decks.get(edit.deck)?.push(edit);
  }
  return [...decks]
    .sort(([a], [b]) => tapePosition(a) - tapePosition(b) || (a < b ? -1 : 1))
    .map(([deck, own]) => ({ deck, edits: joined(own) }));
}

const placed = (corrections: readonly DeckCorrection[]): Placed[] =>
  corrections.flatMap(({ deck, edits }) => edits.map((edit) => ({ ...edit, deck })));

/** One entry for each deck, in the order of the COSY tape, with its edits in the order of their cards. */
export const inTapeOrder = (corrections: readonly DeckCorrection[]): DeckCorrection[] => byDeck(placed(corrections));

/** Every deck that the site must have reassembled, with its edits. */
export const siteCorrections = (site: Site): DeckCorrection[] =>
  byDeck([...equateEdits(site.options), ...tableEdits(site), ...placed(site.corrections)]);

/** Each deck's edits and then its DECK/ card, without the final ENDCOSY/. */
export function editCards(corrections: readonly DeckCorrection[], deckParameters = ""): string[] {
  return corrections.flatMap(({ deck, edits }) => [
    ...edits.flatMap(({ kind, first, last, cards }) => [
      cardOf("", `${kind.toUpperCase()}/`, first === last ? `${first}` : `${first},${last}`),
      ...cards,
    ]),
    cardOf(deck, "DECK/", deckParameters),
  ]);
}

/** The input of a COSY run. The parameters go on every DECK/ card; the default is that of handbook III-10.3. */
export const correctionCards = (corrections: readonly DeckCorrection[], deckParameters = "I=01,H=02"): string[] => [
  ...editCards(corrections, deckParameters),
  cardOf("", "ENDCOSY/"),
];

export const correctionDeck = (site: Site, deckParameters?: string): string[] =>
  correctionCards(siteCorrections(site), deckParameters);
