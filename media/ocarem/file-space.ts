/** Where a file's blocks lie: its segments' sectors end to end, a block taking whole sectors. */
import type { Pack } from "../pack.js";
import type { Words } from "../words.js";
import { storeOf } from "./device-label.js";
import type { FileLabel } from "./file-label.js";
import { sectorsPerBlock } from "./sizes.js";

/** A part of one device that holds the words of a transfer from `start` up to `end`. */
export interface Stretch {
  readonly deviceNumber: number;
  /** Counted from the start of the device. */
  readonly sector: number;
  readonly start: number;
  readonly end: number;
}

/** The stretches that `length` words take from the start of a block (from 1), as far as the file's space goes. */
export function stretches(file: FileLabel, block: number, length: number): Stretch[] {
  const { geometry } = storeOf(file.device);
  const found: Stretch[] = [];
  let skip = (block - 1) * sectorsPerBlock(geometry, file.blockCharacters);
  let start = 0;
  for (const { deviceNumber, firstTrack, tracks } of file.segments) {
    const sectors = tracks * geometry.sectorsPerTrack;
    if (skip < sectors && start < length) {
      const end = Math.min(length, start + (sectors - skip) * geometry.wordsPerSector);
      found.push({ deviceNumber, sector: firstTrack * geometry.sectorsPerTrack + skip, start, end });
      start = end;
    }
    skip = Math.max(0, skip - sectors);
  }
  return found;
}

/** Reads those words from the packs that `packOf` gives for the device numbers. */
export function readStretches(file: FileLabel, block: number, length: number, packOf: (number: number) => Pack): Words {
  const parts = stretches(file, block, length);
  if (parts[0]?.end === length) return packOf(parts[0].deviceNumber).read(parts[0].sector, length);
  const words = new Int32Array(length);
  for (const { deviceNumber, sector, start, end } of parts)
    words.set(packOf(deviceNumber).read(sector, end - start), start);
  return words;
}
