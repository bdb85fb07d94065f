/** OCAREM's files and the drives, as a product reaches them through CIO and OCAREM. */
import {
  BAD_TRACK_BLOCK_CHARACTERS,
  BAD_TRACK_FILE,
  type BadTrack,
  decodeBadTracks,
} from "../../media/ocarem/bad-tracks.js";
import { checkLabels, expectedIdentifier } from "../../media/ocarem/check.js";
import { type DeviceLabel, decodeDeviceLabel, packName } from "../../media/ocarem/device-label.js";
import { type FileLabel, fileName, isUnused, sameFile } from "../../media/ocarem/file-label.js";
import { encodeFileRequest, FILE_ERRORS, type FileRequest } from "../../media/ocarem/request.js";
import {
  blockWords,
  IDENTIFIER_WORDS,
  IDENTIFIERS_PER_BLOCK,
  IDFILE_BLOCK_WORDS,
  MSDFILE_BLOCK_WORDS,
} from "../../media/ocarem/sizes.js";
import { decodeStorageMap, encodeStorageMap, type StorageMap, type StoredMap } from "../../media/ocarem/storage-map.js";
import type { Words } from "../../media/words.js";
import { IoFailure, locate, readRecord, writeRecord } from "../io/index.js";
import { type Drive, describe, driveUnit, environment, LAST_JOB_UNIT, ocarem, type Steps, UNITS } from "../requests.js";
import { MESSAGES, StatementFailed } from "./messages.js";
import { type PackId, samePack } from "./statements.js";

export function* readBlock(unit: number, block: number, length: number): Steps<Words> {
  yield* locate(unit, block);
  return (yield* readRecord(unit, "binary", length)).words;
}

export function* writeBlock(unit: number, block: number, words: Words): Steps {
  yield* locate(unit, block);
  yield* writeRecord(unit, "binary", words);
}

/** All blocks of an open file. */
export function* readBlocks(unit: number): Steps<Words[]> {
  const file = yield* describe(unit);
  if (file.kind !== "file") throw new IoFailure(unit, file.kind === "unassigned" ? "unassigned" : "illegal");
  const blocks: Words[] = [];
  yield* locate(unit, 1);
  while (blocks.length < file.lastBlock)
    blocks.push((yield* readRecord(unit, "binary", blockWords(file.blockCharacters))).words);
  return blocks;
}

export function* readFiles(): Steps<FileLabel[]> {
  return checkLabels(yield* readBlocks(UNITS.labels)).files;
}

/** OCAREM's code for a request. */
export function* tryRequest(fields: FileRequest): Steps<number> {
  return (yield* ocarem(encodeFileRequest(fields))).code;
}

export function* request(subject: string, fields: FileRequest): Steps {
  const code = yield* tryRequest(fields);
  if (code !== 0) throw new StatementFailed(MESSAGES.refused(subject, code));
}

/** A request about a file, with the codes of its own label. */
export const requestFor = (file: FileLabel, fields: FileRequest): Steps =>
  request(fileName(file), { file, privacy: file.privacy, ...fields });

/** Does `work` with the file open on the highest free unit. */
export function* whileOpen<T>(file: FileLabel, inputOnly: boolean, work: (unit: number) => Steps<T>): Steps<T> {
  let unit = LAST_JOB_UNIT;
  while (unit > 1 && (yield* describe(unit)).kind !== "unassigned") unit--;
  yield* requestFor(file, { function: "open", unit, inputOnly });
  try {
    return yield* work(unit);
  } finally {
    yield* requestFor(file, { function: "close", unit });
  }
}

/** An MST entry with the unit that reaches the whole drive. */
export interface MountedDrive extends Drive, PackId {
  readonly unit: number;
}

/** The drives that are up, after OCAREM has looked which packs they have. */
export function* scanDrives(): Steps<MountedDrive[]> {
  yield* request("THE MST", { function: "scan" });
  const { drives } = yield* environment();
  return drives
    .map((drive, i) => ({ ...drive, number: drive.deviceNumber, unit: driveUnit(i + 1) }))
    .filter(({ down }) => !down);
}

export function* driveOf(pack: PackId): Steps<MountedDrive> {
  const drive = (yield* scanDrives()).find((each) => samePack(each, pack));
  if (!drive) throw new StatementFailed(MESSAGES.refused(packName(pack), FILE_ERRORS.offLine.code));
  return drive;
}

/** Sector 0 of a drive, as far as the busy flag. */
export const readLabelSector = (drive: MountedDrive): Steps<Words> => readBlock(drive.unit, 1, 8);

export function* readDriveLabel(drive: MountedDrive): Steps<DeviceLabel | undefined> {
  return decodeDeviceLabel(yield* readLabelSector(drive));
}

/** An entry of MSDFILE and its block. */
export interface PlacedMap extends StoredMap {
  readonly block: number;
}

export const placeMaps = (blocks: readonly Words[]): PlacedMap[] =>
  blocks.flatMap((words, i) => {
    const map = decodeStorageMap(words);
    return map ? [{ ...map, block: i + 1 }] : [];
  });

export function* readMaps(): Steps<PlacedMap[]> {
  return placeMaps(yield* readBlocks(UNITS.storageDirectory));
}

export function* mapOf(pack: PackId): Steps<PlacedMap> {
  const map = (yield* readMaps()).find(({ label }) => samePack(label, pack));
  if (!map) throw new StatementFailed(MESSAGES.notEntered(packName(pack)));
  return map;
}

/** Writes an entry of MSDFILE, and the copy that a class-R pack carries. */
export function* writeMap(block: number, map: StorageMap): Steps {
  if (map.label.classR) yield* writeBlock((yield* driveOf(map.label)).unit, 1, encodeStorageMap(map));
  yield* writeBlock(UNITS.storageDirectory, block, encodeStorageMap(map));
}

export const clearMap = (block: number): Steps =>
  writeBlock(UNITS.storageDirectory, block, new Int32Array(MSDFILE_BLOCK_WORDS));

/** Writes the block of IDFILE that goes with a label, counted from 0. */
export function* writeIdentifiers(labels: readonly Words[], place: number): Steps {
  const block = Math.floor(place / IDENTIFIERS_PER_BLOCK);
  const words = new Int32Array(IDFILE_BLOCK_WORDS);
  for (let i = 0; i < IDENTIFIERS_PER_BLOCK; i++)
    words.set(expectedIdentifier(labels[block * IDENTIFIERS_PER_BLOCK + i]), i * IDENTIFIER_WORDS);
  yield* writeBlock(UNITS.identifiers, block + 1, words);
}

/** Clears labels and their entries in IDFILE, leaving MSDFILE as it is. */
export function* dropLabels(unwanted: (words: Words) => boolean): Steps<Words[]> {
  const labels = yield* readBlocks(UNITS.labels);
  const dropped: Words[] = [];
  for (const [place, words] of labels.entries()) {
    if (isUnused(words) || !unwanted(words)) continue;
    dropped.push(words);
    labels[place] = new Int32Array(words.length);
    yield* writeIdentifiers(labels, place);
    yield* writeBlock(UNITS.labels, place + 1, labels[place]);
  }
  return dropped;
}

/** What SYSTEM-BADTRACK holds; undefined if it is not allocated or not initialized. */
export function* readBadTracks(files: readonly FileLabel[]): Steps<BadTrack[] | undefined> {
  const file = files.find((each) => sameFile(each, BAD_TRACK_FILE));
  if (file?.blockCharacters !== BAD_TRACK_BLOCK_CHARACTERS) return undefined;
  return decodeBadTracks(yield* whileOpen(file, true, readBlocks));
}
