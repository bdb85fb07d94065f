/** Makes a system device and puts files on it, as IUP's INST does (handbook III-4.2.11). */
import type { Pack } from "../pack.js";
import { WorkFailed } from "../problems.js";
import type { Words } from "../words.js";
import { encodeDeviceLabel, packName } from "./device-label.js";
import {
  DIRECTORY_FILES,
  encodeFileLabel,
  encodeIdentifier,
  type FileId,
  type FileLabel,
  fileBlocks,
  fileName,
  isUnused,
  type Privacy,
  type Segment,
  systemFile,
} from "./file-label.js";
import { FILE_ERRORS } from "./request.js";
import {
  directoryTracks,
  IDENTIFIER_WORDS,
  IDENTIFIERS_PER_BLOCK,
  IDFILE_BLOCK_WORDS,
  labelWords,
  MSDFILE_BLOCK_WORDS,
  RESERVED_TRACKS,
  sectorsPerBlock,
  tracksForBlocks,
} from "./sizes.js";
import { allocateTracks, emptyMap, encodeStorageMap, type StorageMap } from "./storage-map.js";
import { Volume } from "./volume.js";

/** The expiration date of a file that is to be kept. */
export const NEVER = 999999;

/** A request that OCAREM would refuse too, with its code. */
export class FileRefused extends WorkFailed {
  readonly code: number;

  constructor(subject: string, reason: keyof typeof FILE_ERRORS) {
    super(`${subject}: ${FILE_ERRORS[reason].text}`);
    this.code = FILE_ERRORS[reason].code;
  }
}

export interface NewSystemDevice {
  readonly number: number;
  readonly externalId?: string;
  /** MFC, and MSC from 1 to 63. */
  readonly maxFiles: number;
  readonly maxSegments: number;
  /** The number yymmdd. */
  readonly date: number;
  readonly privacy?: Privacy;
}

export interface NewFile extends FileId {
  readonly blockCharacters: number;
  /** By default, as many as the blocks need, and at least one. */
  readonly tracks?: number;
  readonly blocks?: readonly Words[];
  readonly date: number;
  readonly expires?: number;
  readonly privacy?: Privacy;
  readonly protection?: number;
}

const newLabel = (file: NewFile, device: number, segments: readonly Segment[]): FileLabel => ({
  owner: file.owner,
  name: file.name,
  edition: file.edition,
  privacy: file.privacy ?? [0, 0],
  blockCharacters: file.blockCharacters,
  blockCount: file.blocks?.length ?? 0,
  usageCount: 0,
  created: file.date,
  expires: file.expires ?? NEVER,
  accessed: file.date,
  device,
  protection: file.protection ?? 0,
  rlabBlock: 0,
  segments,
});

function assign(map: StorageMap, file: FileId, tracks: number, maxSegments: number): Segment[] {
  const segments = allocateTracks(map, tracks, maxSegments);
  if (!segments) throw new FileRefused(`${fileName(file)} on ${packName(map.label)}`, "noSpace");
  return segments;
}

/** Writes the device label, LABELFILE, IDFILE and MSDFILE. Track 1 is assigned and left for the autoload record. */
export function formatSystemDevice(pack: Pack, options: NewSystemDevice): Volume {
  const { number, externalId = "", maxFiles, maxSegments, date, privacy } = options;
  const { device, geometry } = pack;
  const map = emptyMap({ device, number, externalId, classR: false, directory: RESERVED_TRACKS });
  const sizes = directoryTracks(geometry, Math.max(maxFiles, DIRECTORY_FILES.length), maxSegments);
  const tracks = [sizes.labels, sizes.identifiers, sizes.devices];
  const files = [labelWords(maxSegments), IDFILE_BLOCK_WORDS, MSDFILE_BLOCK_WORDS].map((words, i) => {
    const file = { ...systemFile(DIRECTORY_FILES[i]), blockCharacters: 4 * words, date, privacy };
    const label = newLabel(file, device, assign(map, file, tracks[i], 1));
    return { ...label, blockCount: fileBlocks(label) };
  });
  const [labels, identifiers, devices] = files.map(({ segments }) => segments[0].firstTrack * geometry.sectorsPerTrack);
  pack.write(0, encodeDeviceLabel(map.label));
  pack.write(labels, new Int32Array(tracks.reduce((sum, count) => sum + count) * pack.wordsPerTrack));
  const step = sectorsPerBlock(geometry, files[0].blockCharacters);
  for (const [i, file] of files.entries()) pack.write(labels + i * step, encodeFileLabel(file, maxSegments));
  pack.write(identifiers, Int32Array.from(files.flatMap((file) => [...encodeIdentifier(file)])));
  pack.write(devices, encodeStorageMap(map));
  return new Volume(pack);
}

/** Allocates a file on the system device and writes its blocks. A refusal changes nothing. */
export function addFile(volume: Volume, file: NewFile): FileLabel {
  const { maxFiles, maxSegments } = volume.limits();
  const { device, geometry } = volume.system;
  const needed = tracksForBlocks(geometry, file.blockCharacters, Math.max(1, file.blocks?.length ?? 0));
  const place = volume.labelBlocks().findIndex(isUnused);
  if (volume.find(file)) throw new FileRefused(fileName(file), "duplicate");
  if (place < 0 || place >= maxFiles) throw new FileRefused(fileName(file), "directoryFull");
  const [map] = volume.maps();
  const label = newLabel(file, device, assign(map, file, Math.max(file.tracks ?? 0, needed), maxSegments));
  const [labels, identifiers, devices] = volume.directoryFiles();
  for (const [i, words] of file.blocks?.entries() ?? []) volume.writeBlock(label, i + 1, words);
  volume.writeBlock(devices, 1, encodeStorageMap(map));
  volume.writeBlock(labels, place + 1, encodeFileLabel(label, maxSegments));
  const block = Math.floor(place / IDENTIFIERS_PER_BLOCK) + 1;
  const entries = volume.readBlock(identifiers, block);
  entries.set(encodeIdentifier(label), (place % IDENTIFIERS_PER_BLOCK) * IDENTIFIER_WORDS);
  volume.writeBlock(identifiers, block, entries);
  return label;
}
