/** A generated system in memory, and what can be read from its library device. */
import type { SymbolEntry } from "../../machine/symbols.js";
import { Volume } from "../../media/ocarem/volume.js";
import type { Pack } from "../../media/pack.js";
import { InputError } from "../../media/problems.js";
import { isMassStorage, type Site, type SiteUnit, systemUnits } from "../../options/site.js";
import { decodeAbsoluteFiles } from "../../products/prelib/absolute-files.js";
import type { Edition } from "../../products/prelib/edition.js";
import { readEdition } from "../../products/prelib/stored-edition.js";

export const SITE_FILE = "site.yaml";
const SYSTEM_PACK = "system.pack";
export const INTERIM_EDITION = "IL";
/** The day of the handbook's own verification run. */
export const DEFAULT_DATE = "1974-01-17";

export interface SystemPack {
  /** Its name in a build's folder. */
  readonly file: string;
  /** The drive that it belongs on. */
  readonly unit: SiteUnit;
  readonly pack: Pack;
}

export interface System {
  readonly site: Site;
  /** One for each mass storage unit, the library device's first. */
  readonly packs: readonly SystemPack[];
}

/** The site's mass storage units, the library device first, and the files that hold their packs. */
export function packPlaces(site: Site): Omit<SystemPack, "pack">[] {
  const { library } = systemUnits(site);
  const others = site.aut.filter((unit) => isMassStorage(unit) && unit !== library);
  return [
    { file: SYSTEM_PACK, unit: library },
    ...others.map((unit) => ({ file: `${unit.device}-${unit.label?.deviceNumber}.pack`, unit })),
  ];
}

export const volumeOf = ({ packs: [library, ...others] }: System): Volume =>
  new Volume(
    library.pack,
    others.map(({ pack }) => pack),
    library.file,
  );

/** An edition's four files; undefined if it is not there or the directory is damaged. */
export function editionOf(system: System, edition = system.site.edition): Edition | undefined {
  try {
    return readEdition(volumeOf(system), edition);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** A subprogram, with its length, or an entry point; `record` is the absolute record that it is in. */
export interface LibrarySymbol extends SymbolEntry {
  readonly record: string;
}

/** The symbols of an edition's resident and, after them, of its overlays. */
export function librarySymbols(system: System, edition?: string): LibrarySymbol[] {
  const files = editionOf(system, edition);
  const records = (files && decodeAbsoluteFiles(files)?.records) ?? [];
  return records.flatMap(({ name: record, origin, words, subprograms, entries }) => [
    ...subprograms.map(({ name, address }, i) => {
      const end = subprograms[i + 1]?.address ?? origin + words.length;
      return { name, address, length: end - address, record };
    }),
    ...entries.map(({ name, address }) => ({ name, address, record })),
  ]);
}
