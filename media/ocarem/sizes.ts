/** How blocks, sectors and tracks relate, and the sizes of OCAREM's own files (handbook III-9.2). */
import type { Geometry } from "../hardware.js";

/** The most segments that any file can have. */
export const MAX_SEGMENTS = 63;
export const MAX_BLOCK_CHARACTERS = 131071;
export const LABEL_BASE_WORDS = 50;
export const IDENTIFIER_WORDS = 12;
export const IDENTIFIERS_PER_BLOCK = 10;
export const IDFILE_BLOCK_WORDS = IDENTIFIER_WORDS * IDENTIFIERS_PER_BLOCK;
/** A block of MSDFILE holds one entry of any device; that of the 813 is the longest. */
export const MSDFILE_BLOCK_WORDS = 691;
/** How many devices a new MSDFILE has room for. */
export const MSDFILE_DEVICES = 32;
export const AUTOLOAD_TRACK = 1;
/** Track 0 has the device label and track 1 the autoload record. */
export const RESERVED_TRACKS = 2;
/** How many labels the RLAB of a class-R pack holds. */
export const RLAB_LABELS = 64;

export const labelWords = (segments: number): number => LABEL_BASE_WORDS + 3 * segments;

export const blockWords = (blockCharacters: number): number => Math.ceil(blockCharacters / 4);

export const sectorsPerBlock = (geometry: Geometry, blockCharacters: number): number =>
  Math.ceil(blockCharacters / (4 * geometry.wordsPerSector));

export const blocksInTracks = (geometry: Geometry, blockCharacters: number, tracks: number): number =>
  Math.floor((tracks * geometry.sectorsPerTrack) / sectorsPerBlock(geometry, blockCharacters));

export const tracksForBlocks = (geometry: Geometry, blockCharacters: number, blocks: number): number =>
  Math.ceil((blocks * sectorsPerBlock(geometry, blockCharacters)) / geometry.sectorsPerTrack);

/** The tracks of OCAREM's three files for a maximum file count and a maximum segment count. */
export const directoryTracks = (geometry: Geometry, maxFiles: number, maxSegments: number) => ({
  labels: tracksForBlocks(geometry, 4 * labelWords(maxSegments), maxFiles),
  identifiers: tracksForBlocks(geometry, 4 * IDFILE_BLOCK_WORDS, Math.ceil(maxFiles / IDENTIFIERS_PER_BLOCK)),
  devices: tracksForBlocks(geometry, 4 * MSDFILE_BLOCK_WORDS, MSDFILE_DEVICES),
});

/** The sectors that one label takes in RLAB, which has room for the longest so that it suits every system. */
export const rlabSectors = (geometry: Geometry): number => sectorsPerBlock(geometry, 4 * labelWords(MAX_SEGMENTS));

export const rlabTracks = (geometry: Geometry): number =>
  tracksForBlocks(geometry, 4 * labelWords(MAX_SEGMENTS), RLAB_LABELS);
