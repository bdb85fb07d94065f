/** The file SYSTEM-BADTRACK (handbook II-11): the tracks that are kept assigned because they are faulty. */
import { textToWords } from "../characters.js";
import type { Words } from "../words.js";
import { MAX_DEVICE_NUMBER, storeOf, storeOfCode } from "./device-label.js";
import { systemFile } from "./file-label.js";

export const BAD_TRACK_FILE = systemFile("SYSTEM-BADTRACK");
export const BAD_TRACK_BLOCK_CHARACTERS = 8192;
const BAD_TRACK_BLOCK_WORDS = BAD_TRACK_BLOCK_CHARACTERS / 4;
const HEADER_WORDS = 4;
export const BAD_TRACKS_PER_BLOCK = (BAD_TRACK_BLOCK_WORDS - HEADER_WORDS) / 2;
const MARK = textToWords("BADT")[0];

export interface BadTrack {
  readonly device: number;
  readonly number: number;
  readonly track: number;
}

/** At least one block. Each has the mark, its count, two spare words, and two words a track. */
export function encodeBadTracks(tracks: readonly BadTrack[]): Words[] {
  const length = Math.max(1, Math.ceil(tracks.length / BAD_TRACKS_PER_BLOCK));
  return Array.from({ length }, (_, block) => {
    const part = tracks.slice(block * BAD_TRACKS_PER_BLOCK, (block + 1) * BAD_TRACKS_PER_BLOCK);
    const words = new Int32Array(BAD_TRACK_BLOCK_WORDS);
    words.set([MARK, part.length]);
    part.forEach(({ device, number, track }, i) => {
      words.set([(storeOf(device).code << 18) | number, track], HEADER_WORDS + 2 * i);
    });
    return words;
  });
}

/** Undefined if the blocks are not a bad track file that UPALL has initialized. */
export function decodeBadTracks(blocks: readonly Words[]): BadTrack[] | undefined {
  const tracks: BadTrack[] = [];
  for (const words of blocks) {
    if (words.length !== BAD_TRACK_BLOCK_WORDS || words[0] !== MARK || words[1] > BAD_TRACKS_PER_BLOCK)
      return undefined;
    for (let at = HEADER_WORDS; at < HEADER_WORDS + 2 * words[1]; at += 2) {
      const store = storeOfCode(words[at] >> 18);
      if (!store || words[at + 1] >= store.geometry.tracks) return undefined;
      tracks.push({ device: store.device, number: words[at] & MAX_DEVICE_NUMBER, track: words[at + 1] });
    }
  }
  return blocks.length > 0 ? tracks : undefined;
}
