/** The directory of relocatable subprograms, or DRS, which is the contents of LIBDIRFILE (handbook III-9.1.4). */
import { textToWords, wordsToText } from "../characters.js";
import type { Words } from "../words.js";

export const DRS_BLOCK_WORDS = 125;
const DRS_ENTRIES_PER_BLOCK = 41;

export interface DrsEntry {
  /** An entry point or a macro. */
  readonly name: string;
  /** The block of LIBFILE, from 1, that has its first card. */
  readonly block: number;
}

export const isLastDrsBlock = (block: Words): boolean => block[DRS_BLOCK_WORDS - 1] !== 0;

/** At least one block, even for no entries. */
export function encodeDrs(entries: readonly DrsEntry[]): Words[] {
  const length = Math.max(1, Math.ceil(entries.length / DRS_ENTRIES_PER_BLOCK));
  const blocks = Array.from({ length }, () => new Int32Array(DRS_BLOCK_WORDS));
  entries.forEach(({ name, block }, i) => {
    blocks[Math.floor(i / DRS_ENTRIES_PER_BLOCK)].set(
      [...textToWords(name, 2), block],
      3 * (i % DRS_ENTRIES_PER_BLOCK),
    );
  });
  blocks[length - 1][DRS_BLOCK_WORDS - 1] = 1;
  return blocks;
}

/** The entries up to the block that is marked as the last. */
export function decodeDrs(blocks: Iterable<Words>): DrsEntry[] {
  const entries: DrsEntry[] = [];
  for (const words of blocks) {
    for (let at = 0; at < 3 * DRS_ENTRIES_PER_BLOCK && at + 2 < words.length; at += 3)
      if (words[at] !== 0) entries.push({ name: wordsToText(words, at, at + 2).trimEnd(), block: words[at + 2] });
    if (isLastDrsBlock(words)) break;
  }
  return entries;
}
