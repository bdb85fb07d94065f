/** A trial assembly of a site's own cards, so that a mistake in them costs a check and not a build. */
import type { Place, Problem } from "../../media/problems.js";
import { siteCorrections } from "../../options/corrections.js";
import type { CardOrigins } from "../../options/reading/own-cards.js";
import type { DeckCorrection, Site } from "../../options/site.js";
import { assemble, MACRO_DECK, macroLibrary } from "../../products/compass/index.js";
import { applyCorrections } from "../../products/cosy/corrections.js";
import type { CosyDeck } from "../../products/cosy/deck.js";

/** One missing label can fault every card that uses it. */
const MOST_ERRORS_A_DECK = 10;

/** A card, and where to report a fault in it. `context` says which card it is, if that place does not. */
interface PlacedCard {
  readonly text: string;
  readonly place: Place;
  readonly context?: string;
}

/** A fault in one of the release's cards is reported at the site's first correction to the deck. */
function correctedCards(deck: CosyDeck, { edits }: DeckCorrection, origins: CardOrigins): PlacedCard[] {
  const [first] = edits.flatMap(({ cards }) => origins.get(cards)?.(-1) ?? []);
  const ownPlaces = edits.flatMap(({ cards }) => cards.map((_, index) => origins.get(cards)?.(index)));
  let added = 0;
  return applyCorrections(deck, edits).cards.map((card) => {
    const place = card.added ? ownPlaces[added++] : undefined;
    const context = `after these corrections, card ${card.number} of ${deck.name}: `;
    return place ? { text: card.text, place } : { text: card.text, place: first, context };
  });
}

/** The assembler's errors in the site's routines and in the decks that its own corrections change. */
export function assemblyErrors(
  site: Site,
  origins: CardOrigins,
  releaseDeck: (name: string) => CosyDeck | undefined,
): Problem[] {
  if (site.corrections.length + site.routines.length === 0) return [];
  const library = macroLibrary(releaseDeck(MACRO_DECK)?.cards ?? []);
  const corrected = siteCorrections(site)
    .filter(({ edits }) => edits.some(({ cards }) => origins.has(cards)))
    .flatMap((correction) => {
      const deck = releaseDeck(correction.deck);
      return deck ? [correctedCards(deck, correction, origins)] : [];
    });
  const routines = site.routines.map(({ cards }) =>
    cards.map((text, index): PlacedCard => ({ text, place: origins.get(cards)?.(index) ?? {} })),
  );
  return [...corrected, ...routines].flatMap((cards) => {
    const numbered = cards.map(({ text }, index) => ({ text, line: index + 1 }));
    return assemble(numbered, { library, bdp: site.options.BDP3312 > 0 })
      .problems.filter(({ severity }) => severity === "error")
      .slice(0, MOST_ERRORS_A_DECK)
      .map((problem) => {
        const { place, context = "" } = cards[(problem.line ?? 1) - 1] ?? {};
        const { hint = "`sysgen compass` prints the listing of a subprogram" } = problem;
        return { ...problem, ...place, hint, message: context + problem.message };
      });
  });
}
