/** The files of a system device and the packs beside it, as the host sees them. */
import type { Pack } from "../pack.js";
import { type InputError, inputError } from "../problems.js";
import type { Words } from "../words.js";
import { BAD_TRACK_FILE, type BadTrack, decodeBadTracks } from "./bad-tracks.js";
import { checkDevices, checkIdentifiers, checkLabels, checkMap, type Fault } from "./check.js";
import { BUSY_FLAG, type DeviceLabel, decodeDeviceLabel, packName, storeOf } from "./device-label.js";
import {
  DIRECTORY_FILES,
  decodeFileId,
  decodeFileLabel,
  EDITION_FILES,
  type FileId,
  type FileLabel,
  fileBlocks,
  fileName,
  isDamaged,
  isEditionFile,
  isUnused,
  sameFile,
  splitIdentifiers,
  statedBlockWords,
  systemFile,
  trimLabel,
} from "./file-label.js";
import { readStretches, stretches } from "./file-space.js";
import {
  blockWords,
  IDFILE_BLOCK_WORDS,
  labelWords,
  MAX_SEGMENTS,
  MSDFILE_BLOCK_WORDS,
  RESERVED_TRACKS,
  RLAB_LABELS,
  rlabSectors,
  sectorsPerBlock,
} from "./sizes.js";
import { decodeStorageMap, type StoredMap } from "./storage-map.js";

/** The pack's label; undefined if it has none, or one of another device type. */
export function readDeviceLabel(pack: Pack): DeviceLabel | undefined {
  const label = decodeDeviceLabel(pack.read(0));
  return label?.device === pack.device ? label : undefined;
}

export const isSystemDevice = (label: DeviceLabel | undefined): boolean =>
  label !== undefined && label.directory !== 0 && !label.classR;

/** Reads from the packs at each call, so it stays true while they change. Damage is an InputError. */
export class Volume {
  readonly label: DeviceLabel;

  /** `source` names the system device in errors. */
  constructor(
    readonly system: Pack,
    private readonly others: readonly Pack[] = [],
    private readonly source?: string,
  ) {
    const label = readDeviceLabel(system);
    if (!label) throw this.damaged("track 0 has no device label");
    if (!isSystemDevice(label)) throw this.damaged(`${packName(label)} is not a system device: it has no LABELFILE`);
    if (label.directory >= system.geometry.tracks) throw this.damaged("the directory address is outside the device");
    this.label = label;
    this.directoryFiles();
  }

  /** The labels of LABELFILE, IDFILE and MSDFILE. */
  directoryFiles(): [labels: FileLabel, identifiers: FileLabel, devices: FileLabel] {
    const first = this.system.readTrack(this.label.directory, labelWords(MAX_SEGMENTS));
    const length = statedBlockWords(first);
    const labels = this.directoryLabel(0, first.subarray(0, Math.max(length, labelWords(1))), length);
    return [
      labels,
      this.directoryLabel(1, this.readBlock(labels, 2), IDFILE_BLOCK_WORDS),
      this.directoryLabel(2, this.readBlock(labels, 3), MSDFILE_BLOCK_WORDS),
    ];
  }

  /** The maximum file count and the maximum segment count. */
  limits(): { maxFiles: number; maxSegments: number } {
    const [labels] = this.directoryFiles();
    return {
      maxFiles: Math.min(fileBlocks(labels), this.identifiers().length),
      maxSegments: Math.floor((blockWords(labels.blockCharacters) - labelWords(0)) / 3),
    };
  }

  labelBlocks(): Words[] {
    return this.readBlocks(this.directoryFiles()[0]);
  }

  identifiers(): Words[] {
    return splitIdentifiers(this.readBlocks(this.directoryFiles()[1]));
  }

  /** The entries of MSDFILE, the system device's first. */
  maps(): StoredMap[] {
    return this.readBlocks(this.directoryFiles()[2]).flatMap((block) => decodeStorageMap(block) ?? []);
  }

  /** The files with sound labels, in the order of LABELFILE. */
  files(): FileLabel[] {
    return checkLabels(this.labelBlocks()).files;
  }

  find(id: FileId): FileLabel | undefined {
    for (const words of this.labelBlocks()) {
      const label = !isUnused(words) && sameFile(decodeFileId(words), id) && decodeFileLabel(words);
      if (label && !isDamaged(label)) return label;
    }
    return undefined;
  }

  /** The editions that have all four of their files. */
  editions(): string[] {
    const files = this.files().filter(isEditionFile);
    return [...new Set(files.map(({ edition }) => edition))].filter(
      (edition) => files.filter((file) => file.edition === edition).length === EDITION_FILES.length,
    );
  }

  /** A block, counted from 1; or `length` words from its start, running on through the file's sectors. */
  readBlock(file: FileLabel, block: number, length = blockWords(file.blockCharacters)): Words {
    return readStretches(file, block, length, (number) => this.packOf(file, number));
  }

  /** The blocks up to the highest written. */
  readBlocks(file: FileLabel): Words[] {
    const { geometry } = storeOf(file.device);
    const stride = sectorsPerBlock(geometry, file.blockCharacters) * geometry.wordsPerSector;
    const [all, length] = [this.readBlock(file, 1, file.blockCount * stride), blockWords(file.blockCharacters)];
    const blocks: Words[] = [];
    for (let i = 0; i < file.blockCount; i++) blocks.push(all.subarray(i * stride, i * stride + length));
    return blocks;
  }

  /** Leaves the label's block count as it is. */
  writeBlock(file: FileLabel, block: number, words: Words): void {
    if (block > fileBlocks(file) || words.length > blockWords(file.blockCharacters))
      throw new RangeError(`block ${block} of ${words.length} words does not fit ${fileName(file)}`);
    for (const { deviceNumber, sector, start, end } of stretches(file, block, words.length))
      this.packOf(file, deviceNumber).write(sector, words.subarray(start, end));
  }

  /** The contents of SYSTEM-BADTRACK; none if it is absent, not initialized or on a pack that is not at hand. */
  badTracks(files = this.files()): BadTrack[] {
    const file = files.find((each) => sameFile(each, BAD_TRACK_FILE));
    return (file && this.isMounted(file) && decodeBadTracks(this.readBlocks(file))) || [];
  }

  isMounted(file: FileLabel): boolean {
    return file.segments.every(({ deviceNumber }) => this.mounted(file.device, deviceNumber));
  }

  /** Every way in which LABELFILE, IDFILE and MSDFILE disagree. */
  check(): Fault[] {
    const blocks = this.labelBlocks();
    const { files, faults } = checkLabels(blocks);
    const maps = this.maps();
    const badTracks = this.badTracks(files);
    if (this.system.read(0)[BUSY_FLAG] !== 0)
      faults.push({ kind: "interrupted", message: "the busy flag is set: a change to the directory was interrupted" });
    return [
      ...faults,
      ...checkIdentifiers(blocks, this.identifiers()),
      ...checkDevices(files, maps),
      ...maps.flatMap((map) => checkMap(map, files, badTracks).faults),
    ];
  }

  private directoryLabel(index: number, words: Words, length: number): FileLabel {
    const name = DIRECTORY_FILES[index];
    const label = decodeFileLabel(words);
    if (isUnused(words) || !sameFile(label, systemFile(name)))
      throw this.damaged(`label ${index + 1} is not ${name}'s`);
    if (isDamaged(label)) throw this.damaged(`the label of ${name} is damaged: ${label.damage}`);
    const onSystemDevice = label.segments.every(({ deviceNumber }) => deviceNumber === this.label.number);
    if (!onSystemDevice || label.device !== this.label.device) throw this.damaged(`${name} is on another device`);
    if (label.blockCharacters !== 4 * length || length > MSDFILE_BLOCK_WORDS)
      throw this.damaged(`${name} has blocks of ${label.blockCharacters} characters`);
    return label;
  }

  private mounted(device: number, number: number): Pack | undefined {
    if (device === this.label.device && number === this.label.number) return this.system;
    return this.others.find((pack) => pack.device === device && readDeviceLabel(pack)?.number === number);
  }

  private packOf(file: FileLabel, number: number): Pack {
    const pack = this.mounted(file.device, number);
    if (pack) return pack;
    const message = `${fileName(file)} lies on ${packName({ device: file.device, number })}, which is not at hand`;
    throw inputError("pack-missing", message, "name the whole system, with all its packs", { file: this.source });
  }

  private damaged(message: string): InputError {
    return inputError("bad-volume", message, "use the system.pack of a build, or build the system again", {
      file: this.source,
    });
  }
}

/** What a class-R pack says of itself: its own MSD entry, and the blocks of its RLAB. */
export function readClassR(pack: Pack): { map: StoredMap | undefined; labels: Words[] } {
  const first = RESERVED_TRACKS * pack.geometry.sectorsPerTrack;
  const label = (i: number) => pack.read(first + i * rlabSectors(pack.geometry), labelWords(MAX_SEGMENTS));
  return {
    map: decodeStorageMap(pack.read(0, MSDFILE_BLOCK_WORDS)),
    labels: Array.from({ length: RLAB_LABELS }, (_, i) => trimLabel(label(i))),
  };
}
