import { Tape } from "../../media/tape.js";
import { correctionCards, siteCorrections } from "../../options/corrections.js";
import { cardOf } from "../../options/macros.js";
import type { DeckCorrection } from "../../options/site.js";
import { unwantedDecks } from "./selection.js";
import type { Workshop } from "./workshop.js";

/** The work file that takes the new binary decks to PLIBEDIT. */
export const BINARIES = { unit: 10, fet: "$FET,SYSGEN,BINARIES,960" };
const BINARY_TRACKS = 60;
/** A track of an 853 holds 24 binary cards. Even of nothing but constants, that is more source cards than this. */
const SOURCE_CARDS_A_TRACK = 40;

/** The decks that the site changes, of those that stay on its library. */
export function reassembledDecks({ site, release }: Workshop): DeckCorrection[] {
  const unwanted = unwantedDecks(site, release);
  return siteCorrections(site).filter(({ deck }) => !unwanted.has(deck));
}

/** COSY applies the site's corrections, and COMPASS assembles the decks and the site's routines (handbook II-3.2). */
export function assembleDecks(workshop: Workshop): void {
  const routines = workshop.site.routines.flatMap(({ cards }) => cards);
  workshop.runJob("assemble", [
    ...workshop.equip({ 1: "cosy", 2: new Tape() }),
    BINARIES.fet,
    `$ALLOCATE,${BINARY_TRACKS + Math.min(Math.ceil(routines.length / SOURCE_CARDS_A_TRACK), 2 * BINARY_TRACKS)}`,
    `$OPEN,${BINARIES.unit}`,
    "$COSY",
    ...correctionCards(reassembledDecks(workshop), "I=01,H=02"),
    `$COMPASS,I=02,L,R,X=${BINARIES.unit}`,
    ...(routines.length > 0 ? [`$COMPASS,L,R,X=${BINARIES.unit}`, ...routines, cardOf("", "FINIS")] : []),
  ]);
}
