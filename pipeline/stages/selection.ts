/** Which decks of the release a site's library has no use for (handbook II-4.2). */
import { DEVICES } from "../../media/hardware.js";
import type { Product, Site } from "../../options/site.js";
import type { Release } from "../release/index.js";

/** Single decks, and runs of them in the PRELIB source as first and last. */
type Decks = readonly (string | readonly [first: string, last: string])[];

const PRODUCT_DECKS: Readonly<Record<Product, Decks>> = {
  COSY: ["COSY"],
  COMPASS: ["COMPASSB", "PASSONE"],
  UTILITY: ["MSOSUTIL"],
  FORTRAN: ["FTN"],
  UFORTRAN: ["UFORTRAN"],
  APC: ["APCV50", "APCINIT", "APV50"],
};
const FORTRAN_ROUTINES: Decks = [["BCDINP", "Q8QERROR"]];
const ERROR_RECOVERY: Decks = [["ANLSV50", "MESSV50"]];
const SIMULATION: Decks = ["OPTBOXS", "FDPBOXS"];

export const EXTENDED_CORE_DECK = "INITUSER";

function unusedDrivers({ aut }: Site): string[] {
  const used = DEVICES.filter(({ device }) => aut.some((unit) => unit.device === device)).map(({ deck }) => deck);
  return DEVICES.map(({ deck }) => deck).filter((deck) => !used.includes(deck));
}

export function unwantedDecks(site: Site, { source }: Release): Set<string> {
  const has = (product: string) => site.products.some((each) => each === product);
  const unwanted: Decks = [
    ...unusedDrivers(site),
    ...(site.computer.floatingPoint ? SIMULATION : []),
    ...(site.options.EMP ? [] : [EXTENDED_CORE_DECK]),
    ...(site.options.REC ? [] : ERROR_RECOVERY),
    ...Object.entries(PRODUCT_DECKS).flatMap(([product, decks]) => (has(product) ? [] : decks)),
    ...(has("FORTRAN") || has("UFORTRAN") ? [] : FORTRAN_ROUTINES),
  ];
  const names = source.filter(({ kind }) => kind === "deck").map(({ text }) => text);
  const run = ([first, last]: readonly [string, string]) => names.slice(names.indexOf(first), names.indexOf(last) + 1);
  return new Set(unwanted.flatMap((each) => (typeof each === "string" ? each : run(each))));
}
