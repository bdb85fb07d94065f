/** The four files of one edition of the library, as streams of words that suit any device. */

import { CARD_BLOCK_WORDS } from "../../media/cards.js";
import type { Geometry } from "../../media/hardware.js";
import type { EDITION_FILES } from "../../media/ocarem/file-label.js";
import { DRS_BLOCK_WORDS } from "../../media/ocarem/library-directory.js";
import type { CardImage } from "../io/index.js";
import { absolutize } from "./absolute.js";
import { type AbsoluteFiles, encodeAbsoluteFiles } from "./absolute-files.js";
import { editMembers, encodeRelocatableFiles, type RelocatableFiles } from "./relocatable.js";
import { sectionsOf } from "./sections.js";
import { parseSource } from "./source.js";

export type Edition = AbsoluteFiles & RelocatableFiles;
export type EditionFile = (typeof EDITION_FILES)[number];

/** RESFILE and ABSFILE are read many sectors at a time, so each is in one piece (handbook III-8.4). */
export const isContiguous = (file: EditionFile): boolean => file === "RESFILE" || file === "ABSFILE";

export const blockWordsOf = (file: EditionFile, { wordsPerSector }: Geometry): number =>
  isContiguous(file) ? wordsPerSector : file === "LIBFILE" ? CARD_BLOCK_WORDS : DRS_BLOCK_WORDS;

/** A whole new library from its source, as the release is cross-built. Throws a `PrelibFailure`. */
export function generateEdition(source: readonly CardImage[]): Edition {
  const { absolute, relocatable } = sectionsOf(parseSource(source));
  return { ...encodeAbsoluteFiles(absolutize(absolute)), ...encodeRelocatableFiles(editMembers(relocatable, [])) };
}
