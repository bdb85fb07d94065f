/** Disc packs and drums. The file has no header: sectors in address order, three bytes a word, high byte first. */
import { DEVICES, type DeviceModel, deviceModel, type Geometry } from "./hardware.js";
import { inputError } from "./problems.js";
import type { Words } from "./words.js";

export const BYTES_PER_WORD = 3;

export const wordsPerTrack = (geometry: Geometry): number => geometry.sectorsPerTrack * geometry.wordsPerSector;
const packBytes = (geometry: Geometry): number => geometry.tracks * wordsPerTrack(geometry) * BYTES_PER_WORD;

/** A run of bytes of a pack's file. All outside the extents is zero. */
export interface Extent {
  readonly offset: number;
  readonly bytes: Uint8Array;
}

/** A pack as plain data: its written tracks by number. */
export interface PackImage {
  readonly device: number;
  readonly tracks: ReadonlyMap<number, Words>;
}

function isZero(values: Uint8Array | Words): boolean {
  const aligned = values.byteOffset % 4 === 0;
  const scanned = aligned ? new Int32Array(values.buffer, values.byteOffset, values.byteLength >> 2) : values;
  for (let i = 0; i < scanned.length; i++) if (scanned[i] !== 0) return false;
  return true;
}

function encode(words: Words): Uint8Array {
  const bytes = new Uint8Array(words.length * BYTES_PER_WORD);
  for (let i = 0, at = 0; i < words.length; i++) {
    const word = words[i];
    bytes[at++] = word >> 16;
    bytes[at++] = word >> 8;
    bytes[at++] = word;
  }
  return bytes;
}

function decode(bytes: Uint8Array): Words {
  const words = new Int32Array(bytes.length / BYTES_PER_WORD);
  for (let i = 0, at = 0; i < words.length; i++, at += BYTES_PER_WORD) {
    words[i] = (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
  }
  return words;
}

/** The device type whose packs have files of this size. `file` names the file in the error. */
export function deviceOfPackSize(size: number, file: string): number {
  const sizes = DEVICES.flatMap(({ device, geometry }) => (geometry ? [{ device, size: packBytes(geometry) }] : []));
  const match = sizes.find((entry) => entry.size === size);
  if (match) return match.device;
  const known = sizes.map((entry) => `${entry.size} (${entry.device})`).join(", ");
  throw inputError(
    "bad-pack",
    `${size} bytes is not the size of a pack: the file is cut short or is something else`,
    `the sizes of packs are ${known}`,
    { file },
  );
}

/** A pack that holds only its written tracks. Sectors count from 0 through the whole pack. */
export class Pack {
  readonly model: DeviceModel;
  readonly geometry: Geometry;
  readonly wordsPerTrack: number;
  readonly sectors: number;
  /** The size of its file. */
  readonly byteLength: number;
  /** How often it has been written since it was made, read or cloned. */
  writes = 0;
  private tracks = new Map<number, Words>();
  /** Tracks that no clone shares, and that may therefore be written in place. */
  private readonly owned = new Set<number>();

  /** The extents, until the pack changes. A build needs them for the digest, the file and the console page. */
  private encoded?: readonly Extent[];

  /** A cleared pack for a device type such as 854. */
  constructor(readonly device: number) {
    const model = deviceModel(device);
    if (!model?.geometry) throw new RangeError(`${device} is not a mass storage device`);
    this.model = model;
    this.geometry = model.geometry;
    this.wordsPerTrack = wordsPerTrack(model.geometry);
    this.sectors = model.geometry.tracks * model.geometry.sectorsPerTrack;
    this.byteLength = packBytes(model.geometry);
  }

  /** Reads a pack's file, whose size tells the device type; `file` names it in errors. */
  static fromBytes(bytes: Uint8Array, file: string): Pack {
    const pack = new Pack(deviceOfPackSize(bytes.length, file));
    pack.load({ offset: 0, bytes });
    return pack;
  }

  /** The pack shares the image's tracks until it writes them. */
  static fromImage({ device, tracks }: PackImage): Pack {
    const pack = new Pack(device);
    pack.tracks = new Map(tracks);
    return pack;
  }

  get changed(): boolean {
    return this.writes > 0;
  }

  /** Takes in whole tracks of a pack's file, so that a large one can be read piece by piece. */
  load({ offset, bytes }: Extent): void {
    const size = this.wordsPerTrack * BYTES_PER_WORD;
    if (offset % size || bytes.length % size || offset + bytes.length > this.byteLength) {
      throw new RangeError("an extent must be whole tracks of the pack");
    }
    this.encoded = undefined;
    for (let at = 0; at < bytes.length; at += size) {
      const track = bytes.subarray(at, at + size);
      if (isZero(track)) this.tracks.delete((offset + at) / size);
      else this.tracks.set((offset + at) / size, decode(track));
    }
  }

  /** A copy of `length` words from the start of a sector, running on across tracks. */
  read(sector: number, length = this.geometry.wordsPerSector): Words {
    const words = new Int32Array(length);
    this.eachTrack(sector, length, (track, offset, done, count) => {
      const stored = this.tracks.get(track);
      if (stored) words.set(stored.subarray(offset, offset + count), done);
    });
    return words;
  }

  /** Writes from the start of a sector, running on across tracks, and fills the last sector with zeros. */
  write(sector: number, words: Words): void {
    const { wordsPerSector } = this.geometry;
    const length = Math.ceil(words.length / wordsPerSector) * wordsPerSector;
    this.eachTrack(sector, length, (track, offset, done, count) => {
      const part = words.subarray(done, done + count);
      const stored = this.writable(track);
      stored.set(part, offset);
      stored.fill(0, offset + part.length, offset + count);
    });
    this.encoded = undefined;
    this.writes++;
  }

  readTrack(track: number, length = this.wordsPerTrack): Words {
    return this.read(track * this.geometry.sectorsPerTrack, length);
  }

  writeTrack(track: number, words: Words): void {
    this.write(track * this.geometry.sectorsPerTrack, words);
  }

  /** The tracks that are not all zero, in order. */
  usedTracks(): number[] {
    return [...this.tracks].flatMap(([track, words]) => (isZero(words) ? [] : [track])).sort((a, b) => a - b);
  }

  /** The used tracks as parts of the file, for writing it sparsely. */
  extents(): readonly Extent[] {
    const size = this.wordsPerTrack * BYTES_PER_WORD;
    this.encoded ??= this.usedTracks().map((track) => ({ offset: track * size, bytes: encode(this.readTrack(track)) }));
    return this.encoded;
  }

  toBytes(): Uint8Array {
    const file = new Uint8Array(this.byteLength);
    for (const { offset, bytes } of this.extents()) file.set(bytes, offset);
    return file;
  }

  /** An independent copy. The two share each track until one of them writes it. */
  clone(): Pack {
    return Pack.fromImage(this.image());
  }

  /** The pack as it is now. Later writing does not change the image. */
  image(): PackImage {
    this.owned.clear();
    return { device: this.device, tracks: new Map(this.tracks) };
  }

  private writable(track: number): Words {
    const stored = this.tracks.get(track);
    if (stored && this.owned.has(track)) return stored;
    const copy = stored?.slice() ?? new Int32Array(this.wordsPerTrack);
    this.tracks.set(track, copy);
    this.owned.add(track);
    return copy;
  }

  private eachTrack(
    sector: number,
    length: number,
    visit: (track: number, offset: number, done: number, count: number) => void,
  ): void {
    const { wordsPerSector } = this.geometry;
    const start = sector * wordsPerSector;
    if (!Number.isInteger(sector) || sector < 0 || start + length > this.sectors * wordsPerSector) {
      throw new RangeError(`${length} words at sector ${sector} are not on an ${this.device}`);
    }
    for (let done = 0; done < length; ) {
      const offset = (start + done) % this.wordsPerTrack;
      const count = Math.min(length - done, this.wordsPerTrack - offset);
      visit(Math.floor((start + done) / this.wordsPerTrack), offset, done, count);
      done += count;
    }
  }
}
