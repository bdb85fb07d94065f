/** Why a system that fails might do so: what can be told from its packs without running it. */
import { EDITION_FILES } from "../../media/ocarem/file-label.js";
import { InputError } from "../../media/problems.js";
import { AUTOLOAD_TRACK } from "../../products/iup/install.js";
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

export function diagnose(system: System): string[] {
  const { edition } = system.site;
  const [{ pack, file }] = system.packs;
  const files = editionOf(system);
  const isBlank = (words: Int32Array) => words.every((word) => word === 0);
  const faults = directoryFaults(system);
  return [
    ...(isBlank(pack.readTrack(AUTOLOAD_TRACK)) ? [`the autoload track of ${file} is blank`] : []),
    ...faults,
    ...(files || faults.length > 0 ? [] : [`${file} has no edition ${edition}`]),
    ...EDITION_FILES.filter((name) => files && isBlank(files[name])).map(
      (name) => `${name} of edition ${edition} is blank`,
    ),
  ];
}
