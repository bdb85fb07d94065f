import { Tape } from "../../media/tape.js";
import { correctionCards, siteCorrections } from "../../options/corrections.js";
import { cardOf } from "../../options/macros.js";
import type { DeckCorrection, Site } from "../../options/site.js";
import { unwantedDecks } from "./selection.js";
import type { Workshop } from "./workshop.js";

/** A file that takes new binary decks to PLIBEDIT, and is then released. */
export interface WorkFile {
  readonly unit: number;
  readonly fet: string;
}
export const BINARIES: WorkFile = { unit: 10, fet: "$FET,SYSGEN,BINARIES,960" };
export const ROUTINES: WorkFile = { unit: 11, fet: "$FET,SYSGEN,ROUTINES,960" };

/** Room for all decks of the release. */
const BINARY_TRACKS = 60;
const MOST_ROUTINE_TRACKS = 250;
/** On an 853. A source card, macro calls aside, makes less than one binary card. */
const CARDS_A_TRACK = 24;

const newFile = ({ unit, fet }: WorkFile, tracks: number): string[] => [fet, `$ALLOCATE,${tracks}`, `$OPEN,${unit}`];

function routineCards({ routines }: Site): string[] {
  const cards = routines.flatMap((routine) => routine.cards);
  if (cards.length === 0) return [];
  const tracks = Math.min(BINARY_TRACKS + Math.ceil(cards.length / CARDS_A_TRACK), MOST_ROUTINE_TRACKS);
  return [...newFile(ROUTINES, tracks), `$COMPASS,L,R,X=${ROUTINES.unit}`, ...cards, cardOf("", "FINIS")];
}

/** The decks that the site changes, of those that stay on its library. */
export function reassembledDecks({ site, release }: Workshop): DeckCorrection[] {
  const unwanted = unwantedDecks(site, release);
  return siteCorrections(site).filter(({ deck }) => !unwanted.has(deck));
}

/** COSY applies the site's corrections, and COMPASS assembles the decks and the site's routines (handbook II-3.2). */
export function assembleDecks(workshop: Workshop): void {
  workshop.runJob("assemble", [
    ...workshop.equip({ 1: "cosy", 2: new Tape() }),
    ...newFile(BINARIES, BINARY_TRACKS),
    "$COSY",
    ...correctionCards(reassembledDecks(workshop), "I=01,H=02"),
    `$COMPASS,I=02,L,R,X=${BINARIES.unit}`,
    ...routineCards(workshop.site),
  ]);
}
