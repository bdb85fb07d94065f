/** A file's label in LABELFILE and its entry in IDFILE (handbook III-9.2.1). */
import { textToWords, wordsToText } from "../characters.js";
import { checksum, type Words } from "../words.js";
import { CLASS_R, MAX_DEVICE_NUMBER, SECTOR_MODE, storeOf, storeOfCode } from "./device-label.js";
import {
  blocksInTracks,
  blockWords,
  IDENTIFIER_WORDS,
  LABEL_BASE_WORDS,
  labelWords,
  MAX_BLOCK_CHARACTERS,
} from "./sizes.js";

export interface FileId {
  /** Up to 8, 30 and 2 characters. */
  readonly owner: string;
  readonly name: string;
  readonly edition: string;
}

/** The access and modification privacy codes, a word each. `0000` is zero. */
export type Privacy = readonly [access: number, modification: number];

export interface Segment {
  readonly deviceNumber: number;
  readonly firstTrack: number;
  readonly tracks: number;
}

export interface FileLabel extends FileId {
  readonly privacy: Privacy;
  readonly blockCharacters: number;
  /** The highest block written. */
  readonly blockCount: number;
  readonly usageCount: number;
  /** Dates are the number yymmdd. */
  readonly created: number;
  readonly expires: number;
  readonly accessed: number;
  /** The model that all its segments are on. */
  readonly device: number;
  /** 0 read and write, 1 read only, 2 scratch. */
  readonly protection: number;
  /** For a file of a class-R pack, the label's place in that pack's RLAB, from 1; else 0. */
  readonly rlabBlock: number;
  readonly segments: readonly Segment[];
}

/** Offsets in a label, by the handbook's field names. */
export const LABEL = {
  ACPR: 10,
  MDPR: 11,
  NBKS: 12,
  BKSIZE: 13,
  BCOUNT: 14,
  UCOUNT: 15,
  CDATE: 16,
  EXPDATE: 17,
  LADATE: 18,
  DT: 19,
  DTM: 20,
  CLS: 21,
  FILESIZE: 22,
  RDT: 39,
  RBLK: 40,
  CHECKSUM: 49,
} as const;

export const FILE_ID_WORDS = 10;
const SYSTEM_OWNER = "MSOS";
/** OCAREM's own files, in the order of their labels. */
export const DIRECTORY_FILES = ["LABELFILE", "IDFILE", "MSDFILE"] as const;
/** The files of one edition of the library. */
export const EDITION_FILES = ["RESFILE", "ABSFILE", "LIBFILE", "LIBDIRFILE"] as const;

export const systemFile = (name: string, edition = "00"): FileId => ({ owner: SYSTEM_OWNER, name, edition });

export const isEditionFile = ({ owner, name }: FileId): boolean =>
  owner === SYSTEM_OWNER && EDITION_FILES.some((file) => file === name);

/** `owner,name,edition`, as messages name a file. */
export const fileName = ({ owner, name, edition }: FileId): string => `${owner},${name},${edition}`;

export const sameFile = (a: FileId, b: FileId): boolean =>
  a.owner === b.owner && a.name === b.name && a.edition === b.edition;

export const fileTracks = ({ segments }: Pick<FileLabel, "segments">): number =>
  segments.reduce((sum, segment) => sum + segment.tracks, 0);

/** The number of blocks that the file has space for. */
export const fileBlocks = (label: FileLabel): number =>
  blocksInTracks(storeOf(label.device).geometry, label.blockCharacters, fileTracks(label));

/** The number yymmdd of a date written `mm/dd/yy`. */
export function dateNumber(date: string): number {
  const [month, day, year] = date.split("/").map(Number);
  return year * 10000 + month * 100 + day;
}

export function encodeFileId(id: FileId): Words {
  if (id.owner.length > 8 || id.name.length > 30) throw new RangeError(`${fileName(id)} is too long for a label`);
  return textToWords(id.owner.padEnd(8) + id.name.padEnd(30) + id.edition, FILE_ID_WORDS);
}

export function decodeFileId(words: Words): FileId {
  const text = wordsToText(words, 0, FILE_ID_WORDS);
  return { owner: text.slice(0, 8).trimEnd(), name: text.slice(8, 38).trimEnd(), edition: text.slice(38).trimEnd() };
}

/** The entry in IDFILE: words 1 to 12 of the label. */
export const encodeIdentifier = (file: FileId & { readonly privacy: Privacy }): Words =>
  Int32Array.of(...encodeFileId(file), ...file.privacy);

/** A free place in LABELFILE or IDFILE starts with a zero word. */
export const isUnused = (entry: Words): boolean => entry[0] === 0;

/** The label as a block of a LABELFILE with room for `maxSegments`. */
export function encodeFileLabel(label: FileLabel, maxSegments: number): Words {
  const { code } = storeOf(label.device);
  const words = new Int32Array(labelWords(maxSegments));
  words.set(encodeIdentifier(label));
  words[LABEL.NBKS] = fileBlocks(label);
  words[LABEL.BKSIZE] = label.blockCharacters;
  words[LABEL.BCOUNT] = label.blockCount;
  words[LABEL.UCOUNT] = label.usageCount;
  words[LABEL.CDATE] = label.created;
  words[LABEL.EXPDATE] = label.expires;
  words[LABEL.LADATE] = label.accessed;
  words[LABEL.DT] = (code << 18) | (label.segments.length << 12) | (label.protection << 6);
  words[LABEL.DTM] = SECTOR_MODE << 18;
  words[LABEL.FILESIZE] = fileTracks(label);
  if (label.rlabBlock !== 0) {
    words[LABEL.CLS] = CLASS_R << 18;
    words[LABEL.RDT] = (code << 18) | label.segments[0].deviceNumber;
    words[LABEL.RBLK] = label.rlabBlock;
  }
  label.segments.forEach(({ deviceNumber, firstTrack, tracks }, i) => {
    words.set([deviceNumber, firstTrack, tracks], labelWords(i));
  });
  words[LABEL.CHECKSUM] = checksum(words, LABEL.CHECKSUM);
  return words;
}

/** A label that is in use but cannot be trusted. */
export interface DamagedLabel extends FileId {
  readonly damage: string;
}

export const isDamaged = (label: FileLabel | DamagedLabel): label is DamagedLabel => "damage" in label;

/** Reads a label that is in use. */
export function decodeFileLabel(words: Words): FileLabel | DamagedLabel {
  const id = decodeFileId(words);
  const store = storeOfCode(words[LABEL.DT] >> 18);
  const count = (words[LABEL.DT] >> 12) & 0o77;
  if (words[LABEL.CHECKSUM] !== checksum(words, LABEL.CHECKSUM)) return { ...id, damage: "its checksum is wrong" };
  if (!store) return { ...id, damage: "its device type is unknown" };
  if (count === 0 || labelWords(count) > words.length) return { ...id, damage: `it claims ${count} segments` };
  const label: FileLabel = {
    ...id,
    privacy: [words[LABEL.ACPR], words[LABEL.MDPR]],
    blockCharacters: words[LABEL.BKSIZE] & 0o777777,
    blockCount: words[LABEL.BCOUNT],
    usageCount: words[LABEL.UCOUNT],
    created: words[LABEL.CDATE],
    expires: words[LABEL.EXPDATE],
    accessed: words[LABEL.LADATE],
    device: store.device,
    protection: (words[LABEL.DT] >> 6) & 0o77,
    rlabBlock: words[LABEL.CLS] >> 18 === CLASS_R ? words[LABEL.RBLK] : 0,
    segments: Array.from({ length: count }, (_, i) => decodeSegment(words, LABEL_BASE_WORDS + 3 * i)),
  };
  const damage = contradiction(label, words, store.geometry.tracks);
  return damage ? { ...id, damage } : label;
}

const decodeSegment = (words: Words, at: number): Segment => ({
  deviceNumber: words[at] & MAX_DEVICE_NUMBER,
  firstTrack: words[at + 1],
  tracks: words[at + 2],
});

/** What in a label disagrees with the rest of it, if anything. */
function contradiction(label: FileLabel, words: Words, deviceTracks: number): string | undefined {
  const { blockCharacters, blockCount, segments } = label;
  if (blockCharacters < 1 || blockCharacters > MAX_BLOCK_CHARACTERS) return `its block size is ${blockCharacters}`;
  if (segments.some(({ firstTrack, tracks }) => tracks === 0 || firstTrack + tracks > deviceTracks))
    return "a segment is empty or lies outside its device";
  if (words[LABEL.FILESIZE] !== fileTracks(label)) return "its size is not that of its segments";
  if (words[LABEL.NBKS] !== fileBlocks(label)) return "its number of blocks does not fit its size";
  return blockCount > words[LABEL.NBKS] ? "it counts more blocks than it has" : undefined;
}

/** The entries of the blocks of IDFILE, in the order of the labels. */
export const splitIdentifiers = (blocks: readonly Words[]): Words[] =>
  blocks.flatMap((block) =>
    Array.from({ length: Math.floor(block.length / IDENTIFIER_WORDS) }, (_, i) =>
      block.subarray(i * IDENTIFIER_WORDS, (i + 1) * IDENTIFIER_WORDS),
    ),
  );

/** The block size that a label states, in words. LABELFILE's own label gives the length of all labels in this way. */
export const statedBlockWords = (label: Words): number => blockWords(label[LABEL.BKSIZE] & 0o777777);

/** Whether the file has a segment on a pack. */
export const liesOn = (file: FileLabel, { device, number }: { device: number; number: number }): boolean =>
  file.device === device && file.segments.some(({ deviceNumber }) => deviceNumber === number);

export const isDirectoryFile = (id: FileId): boolean => DIRECTORY_FILES.some((name) => sameFile(id, systemFile(name)));

/** A label without the room for segments that it does not have. */
export const trimLabel = (label: Words): Words => label.subarray(0, labelWords((label[LABEL.DT] >> 12) & 0o77));
