/** Why a system that fails might do so: what can be told from its packs without running it. */
import { unitName } from "../../machine/unit-name.js";
import { EDITION_FILES } from "../../media/ocarem/file-label.js";
import { AUTOLOAD_TRACK } from "../../media/ocarem/sizes.js";
import { InputError } from "../../media/problems.js";
import { octal } from "../../media/words.js";
import { TYPE_NAMES } from "../../options/reading/units.js";
import type { SiteUnit } from "../../options/site.js";
import { type AbsoluteFiles, decodeAbsoluteFiles } from "../../products/prelib/absolute-files.js";
import { decodeTables } from "../inspect/resident.js";
import { editionOf, type System, volumeOf } from "./system.js";

/** The faults of the labels and of the maps of free tracks. */
export function directoryFaults(system: System): string[] {
  try {
    return volumeOf(system)
      .check()
      .map(({ message }) => message);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.problems.map(({ message }) => message);
  }
}

/** The units of the resident's AUT that the machine does not have at that address. */
function misplacedUnits({ site }: System, files: AbsoluteFiles): string[] {
  const resident = decodeAbsoluteFiles(files)?.records[0];
  return (resident ? decodeTables(resident).aut : []).flatMap(({ ordinal, type, channels, equipment, unit }) => {
    const ofType = site.aut.filter((each) => each.type === type);
    const isThere = (each: SiteUnit) =>
      each.equipment === equipment && octal(each.unit, 2) === unit && channels.every((n) => each.channels.includes(n));
    if (type === "TY" || ofType.some(isThere)) return [];
    const place = `channel ${channels.join(" and ")}, equipment ${equipment}, unit ${unit}`;
    const found = ofType.map(unitName).join(", ") || "none";
    return [
      `AUT entry ${ordinal} has the ${(TYPE_NAMES as Record<string, string>)[type] ?? type} on ${place}, but the machine has ${found}`,
    ];
  });
}

export function diagnose(system: System): string[] {
  const { edition } = system.site;
  const [{ pack, file }] = system.packs;
  const files = editionOf(system);
  const isBlank = (words: Int32Array) => words.every((word) => word === 0);
  const faults = directoryFaults(system);
  return [
    ...(isBlank(pack.readTrack(AUTOLOAD_TRACK)) ? [`the autoload track of ${file} is blank`] : []),
    ...faults,
    ...(files ? misplacedUnits(system, files) : []),
    ...(files || faults.length > 0 ? [] : [`${file} has no edition ${edition}`]),
    ...EDITION_FILES.filter((name) => files && isBlank(files[name])).map(
      (name) => `${name} of edition ${edition} is blank`,
    ),
  ];
}
