import { CATALOGUE } from "./catalogue.js";

/** The release's system decks, and the others that have options, in the order of the COSY tape (table II-2-2). */
const TAPE_ORDER =
  `TWOCDLDR AUTOLOAD CIC CIO DRIVMT DRIVCR DRIVPR DRIV3245 DRIV3644 DRIVTYWR DRIVMS DRIV3436 SCARV50 EXEC
  INITIAL ANLSV50 REJRV50 NMTRV50 MTRRV50 MTWRV50 MTNRV50 MTWVV50 MESSV50 RDUMP JOBCTL JOBCTL10 JOBCTL11 JOBCTL20 MISC1
  MISC3 MISC2 JOBCTL21 OC JOBCTL22 AE JOBCTL23 MR JOBCTL24 LOADER OPTBOXS FDPBOXS PLIBEDIT APCV50 APCINIT PASSONE
  BCDOUT INITUSER`.split(/\s+/);

/** A deck's place on the COSY tape. Decks that have no option and are not part of the system come last. */
export const tapePosition = (deck: string): number => (TAPE_ORDER.indexOf(deck) + 1 || TAPE_ORDER.length + 1) - 1;

/** Decks in which the handbook places options, but which belong to CDC's products and not to this release. */
export const FOREIGN_DECKS: ReadonlySet<string> = new Set(
  CATALOGUE.flatMap(({ decks }) => decks.map(({ deck }) => deck)).filter((deck) => !TAPE_ORDER.includes(deck)),
);

/** Decks of the release that are no binary deck of the PRELIB source, so that a generation cannot replace them. */
export const FIXED_DECKS: readonly string[] = ["COMAC", "AUTOLOAD", "IUP", "TWOCDLDR"];
