/** What INST puts on a device, and what DUMP takes from one (handbook III-4.2.10 and 4.2.11). */

import { storeOf } from "../../media/ocarem/device-label.js";
import { fileTracks, systemFile } from "../../media/ocarem/file-label.js";
import { addFile, formatSystemDevice } from "../../media/ocarem/format.js";
import { AUTOLOAD_TRACK } from "../../media/ocarem/sizes.js";
import type { Volume } from "../../media/ocarem/volume.js";
import { type Pack, wordsPerTrack } from "../../media/pack.js";
import { ADDRESS_MASK } from "../../media/words.js";
import { addEdition, readEdition } from "../prelib/stored-edition.js";
import { AUTOLOAD_WORDS, type LibraryDump, RELEASE_WORK_FILES, WORK_FILE_NAMES, type WorkFile } from "./dump.js";

/** INST's parameters, and where the device is cabled. */
export interface Installation {
  readonly edition: string;
  readonly number: number;
  readonly externalId?: string;
  readonly maxFiles: number;
  readonly maxSegments: number;
  readonly channel: number;
  readonly connectCode: number;
}

/** Makes the pack a system device with one edition. Throws `FileRefused` if there is no room. */
export function installLibrary(pack: Pack, dump: LibraryDump, installation: Installation): Volume {
  const { date, privacy } = dump;
  const volume = formatSystemDevice(pack, { ...installation, date, privacy });
  const autoload = dump.autoload.slice();
  autoload[0] = (autoload[0] & ~ADDRESS_MASK) | (installation.channel << 12) | installation.connectCode;
  pack.writeTrack(AUTOLOAD_TRACK, autoload);
  addEdition(volume, installation.edition, dump.edition, { date, privacy });
  dump.workFiles.forEach(({ blockCharacters, tracks, trackWords, privacy }, i) => {
    const size = { blockCharacters, tracks: Math.ceil((tracks * trackWords) / pack.wordsPerTrack) };
    addFile(volume, { ...systemFile(WORK_FILE_NAMES[i]), ...size, date, privacy });
  });
  return volume;
}

/** A work file that has been released is dumped as the release has it. */
function workFilesOn(volume: Volume): WorkFile[] {
  return Object.entries(RELEASE_WORK_FILES).map(([name, release]) => {
    const label = volume.find(systemFile(name));
    if (!label) return release;
    const { blockCharacters, privacy, device } = label;
    return { blockCharacters, privacy, tracks: fileTracks(label), trackWords: wordsPerTrack(storeOf(device).geometry) };
  });
}

/** Undefined if the device has no such edition. */
export function dumpLibrary(volume: Volume, name: string): LibraryDump | undefined {
  const edition = readEdition(volume, name);
  const label = volume.find(systemFile("RESFILE", name));
  if (!edition || !label) return undefined;
  const autoload = volume.system.readTrack(AUTOLOAD_TRACK, AUTOLOAD_WORDS);
  autoload[0] &= ~ADDRESS_MASK;
  return { autoload, edition, date: label.created, privacy: label.privacy, workFiles: workFilesOn(volume) };
}
