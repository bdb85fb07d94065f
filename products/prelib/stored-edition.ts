/** An edition as the files of a system device, read and written on the host. */
import { EDITION_FILES, type Privacy, sameFile, systemFile } from "../../media/ocarem/file-label.js";
import { addFile } from "../../media/ocarem/format.js";
import type { Volume } from "../../media/ocarem/volume.js";
import { joinWords, splitWords } from "../../media/word-streams.js";
import { blockWordsOf, type Edition } from "./edition.js";

/** Undefined unless all four files are there. */
export function readEdition(volume: Volume, name: string): Edition | undefined {
  const files = volume.files();
  const labels = EDITION_FILES.flatMap((file) => files.find((each) => sameFile(each, systemFile(file, name))) ?? []);
  if (labels.length < EDITION_FILES.length) return undefined;
  const [RESFILE, ABSFILE, LIBFILE, LIBDIRFILE] = labels.map((label) => joinWords(volume.readBlocks(label)));
  return { RESFILE, ABSFILE, LIBFILE, LIBDIRFILE };
}

/** For a device whose free tracks are in one piece, as a new one's are. */
export function addEdition(volume: Volume, name: string, edition: Edition, label: { date: number; privacy: Privacy }) {
  for (const file of EDITION_FILES) {
    const words = blockWordsOf(file, volume.system.geometry);
    const blocks = splitWords(edition[file], words);
    addFile(volume, { ...systemFile(file, name), ...label, blockCharacters: 4 * words, blocks });
  }
}
