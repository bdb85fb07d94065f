/** Estimates of the core and the tracks that a site's system takes. */
import { deviceModel } from "../media/hardware.js";
import { directoryTracks } from "../media/ocarem/sizes.js";
import { equate } from "./catalogue.js";
import { LEVELS } from "./derive.js";
import { MEMORY_WORDS, type Product, type Site, systemUnits } from "./site.js";

export interface SpaceEstimate {
  readonly device: number;
  readonly capacity: number;
  readonly tracks: number;
  readonly parts: readonly { readonly name: string; readonly tracks: number }[];
}

/** Tracks on an 853, 854 or 863, and on an 841. */
type Tracks = readonly [small: number, large: number];

/** Table III-11-1, ABSFILE and LIBFILE together. */
const ALWAYS: Readonly<Record<string, Tracks>> = {
  "resident, DRS and device label": [15, 8],
  "variable resident": [14.75, 6.75],
  "basic LIBFILE": [81, 46],
  MSUTIL: [14.75, 8.43],
  SNAPSHOT: [1.25, 0.7],
};
const PRODUCT_TRACKS: Readonly<Record<Product, Tracks>> = {
  COSY: [6.5, 3.7],
  COMPASS: [33, 17.05],
  UTILITY: [4.75, 2.7],
  FORTRAN: [50.5, 26.6],
  UFORTRAN: [118.5, 62],
  APC: [5.5, 3.14],
};
/** Files 54, 55 and 56 (table II-3-2). */
const SCRATCH: Tracks = [500, 250];

/** Table II-3-1. */
export const recommendedCounts = (device: number | undefined) =>
  device === 841 ? { mfc: 560, msc: 36 } : { mfc: 480, msc: 26 };

/** Sectors of LIBFILE by III-11.1.2, taking a word for each source card and 30 words for each binary card. */
function routineSectors({ routines }: Site, wordsPerSector: number): number {
  const blocks = routines.reduce((sum, { cards }) => sum + Math.floor((3 + Math.ceil(cards.length / 30)) / 6) + 1, 0);
  return blocks * (Math.floor(240 / wordsPerSector) + 1);
}

/** The tracks of the library device that the handbook's figures come to (III-11); undefined if there is none. */
export function estimateSpace(site: Site): SpaceEstimate | undefined {
  const device = systemUnits(site).library?.device;
  const geometry = deviceModel(device)?.geometry;
  if (!geometry) return undefined;
  const column = device === 841 ? 1 : 0;
  const { labels, identifiers, devices } = directoryTracks(geometry, site.mfc, site.msc);
  const parts = [
    ...Object.entries(ALWAYS).map(([name, tracks]) => ({ name, tracks: tracks[column] })),
    { name: "LABELFILE, IDFILE and MSDFILE", tracks: labels + identifiers + devices },
    ...site.products.map((name) => ({ name, tracks: PRODUCT_TRACKS[name][column] })),
    { name: "the site's routines", tracks: routineSectors(site, geometry.wordsPerSector) / geometry.sectorsPerTrack },
    { name: "scratch files 54 to 56", tracks: SCRATCH[column] },
  ].filter(({ tracks }) => tracks > 0);
  const tracks = Math.ceil(parts.reduce((sum, part) => sum + part.tracks, 0));
  return { device, capacity: geometry.tracks, tracks, parts };
}

/** Upper bounds on the resident's code: with INITIAL and every driver, and what some computers add. */
const CODE = { basic: 4600, simulation: 400, protection: 200, extendedCore: 200 };
/** Every absolute record ends within the first 16K. This much of it lies above the resident: JOBCTL, then OCAREM. */
const OVERLAY_ROOM = 5500;
/** What those, LOADER and a product need above the resident when 16K is all there is. */
const WORKING_ROOM = 8500;

/** The words of the resident that each option takes for its table. */
export function residentTables({ options }: Site): { name: string; words: number; released: number }[] {
  const sizes = [
    "FGFDTL",
    "OVLENGTH",
    "STACKENT",
    ...LEVELS.filter((level) => options[level]).map((level) => `${level}FDTL`),
  ];
  return sizes.map((name) => {
    const factor = name === "STACKENT" ? 3 : 1;
    return { name, words: factor * options[name], released: factor * equate(name).release };
  });
}

/** About how many words the resident takes, and how many it may. */
export function estimateResident(site: Site): { words: number; limit: number } {
  const tables = residentTables(site).reduce((sum, { words }) => sum + words, 0);
  const { MP, EMP } = site.options;
  const simulation = site.computer.floatingPoint ? 0 : CODE.simulation;
  const code = CODE.basic + simulation + (MP ? CODE.protection : 0) + (EMP ? CODE.extendedCore : 0);
  return {
    words: code + tables + 4 * site.aut.length + 2 * site.mst.length,
    limit: MEMORY_WORDS["16K"] - (site.computer.memory === "16K" ? WORKING_ROOM : OVERLAY_ROOM),
  };
}
