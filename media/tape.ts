/** Seven-track tapes, and their SIMH `.tap` form: one frame a byte, with its parity in bit 6. */
import { EXTERNAL_BCD } from "./characters.js";
import { inputError } from "./problems.js";
import type { Words } from "./words.js";

/** Binary is odd parity; BCD is even parity and the external code. */
export type TapeMode = "binary" | "bcd";

export interface TapeRecord {
  readonly mode: TapeMode;
  /** Four characters a word, in internal code if the mode is BCD. */
  readonly words: Words;
  /** The number of frames, which need not fill the last word. */
  readonly characters: number;
  /** It reads with a parity error. */
  readonly bad: boolean;
}

export const FILE_MARK = "file mark";
export type TapeEntry = TapeRecord | typeof FILE_MARK;

/** A record that keeps `words`, which must not change afterwards. */
export function tapeRecord(mode: TapeMode, words: Words, characters = words.length * 4): TapeRecord {
  if (characters < 1) throw new RangeError("a tape record cannot be empty");
  return { mode, words, characters, bad: false };
}

const BAD_RECORD = 0x8000_0000;
const END_OF_MEDIUM = 0xffff_ffff;
const ERASE_GAP = 0xffff_fffe;
const LONGEST_RECORD = 0xff_ffff;

const hasOddParity = (bits: number): boolean => bits !== 0 && hasOddParity(bits >> 1) !== ((bits & 1) === 1);
const ODD = Uint8Array.from({ length: 128 }, (_, frame) => Number(hasOddParity(frame)));
const FRAMES: Record<TapeMode, Uint8Array> = {
  binary: Uint8Array.from(EXTERNAL_BCD, (_, code) => code | (ODD[code] ? 0 : 0o100)),
  bcd: Uint8Array.from(EXTERNAL_BCD, (code) => code | (ODD[code] ? 0o100 : 0)),
};
const CODES: Record<TapeMode, Uint8Array> = {
  binary: Uint8Array.from(EXTERNAL_BCD, (_, frame) => frame),
  bcd: Uint8Array.from(EXTERNAL_BCD, (_, frame) => EXTERNAL_BCD.indexOf(frame)),
};

function framesOf({ mode, words, characters }: TapeRecord): Uint8Array {
  const frames = new Uint8Array(characters);
  const table = FRAMES[mode];
  for (let i = 0; i < characters; i++) frames[i] = table[(words[i >> 2] >> (18 - 6 * (i & 3))) & 0o77];
  return frames;
}

function recordOf(frames: Uint8Array, mode: TapeMode, flagged: boolean): TapeRecord {
  const words = new Int32Array((frames.length + 3) >> 2);
  const table = CODES[mode];
  let odd = 0;
  for (let i = 0; i < frames.length; i++) {
    words[i >> 2] |= table[frames[i] & 0o77] << (18 - 6 * (i & 3));
    odd += ODD[frames[i]];
  }
  return { mode, words, characters: frames.length, bad: flagged || odd !== (mode === "binary" ? frames.length : 0) };
}

/** What a drive set to `mode` makes of the record: in the wrong mode, other characters and a parity error. */
export const readInMode = (record: TapeRecord, mode: TapeMode): TapeRecord =>
  record.mode === mode ? record : recordOf(framesOf(record), mode, true);

const storedSize = (entry: TapeEntry): number =>
  entry === FILE_MARK ? 4 : 8 + entry.characters + (entry.characters & 1);

/** A reel. The position belongs to whoever reads it. */
export class Tape {
  /** How often it has been written since it was made, read or cloned. */
  writes = 0;

  constructor(readonly entries: TapeEntry[] = []) {}

  /** A reel with a file mark after each of the files. */
  static ofFiles(files: readonly (readonly TapeRecord[])[]): Tape {
    return new Tape(files.flatMap((records): TapeEntry[] => [...records, FILE_MARK]));
  }

  /** Reads a `.tap` image; `file` names it in errors. */
  static fromBytes(bytes: Uint8Array, file: string): Tape {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const entries: TapeEntry[] = [];
    let at = 0;
    const fault = (what: string) =>
      inputError(
        "bad-tape",
        `record ${entries.length + 1}, at byte ${at}, ${what}`,
        "a tape is a SIMH .tap image with seven-track frames; this file is cut short, damaged or something else",
        { file },
      );
    while (at < bytes.length) {
      if (at + 4 > bytes.length) throw fault("ends inside its length");
      const header = view.getUint32(at, true);
      if (header === END_OF_MEDIUM) break;
      if (header === 0 || header === ERASE_GAP) {
        if (header === 0) entries.push(FILE_MARK);
        at += 4;
        continue;
      }
      const length = header % BAD_RECORD;
      if (length === 0 || length > LONGEST_RECORD) throw fault("does not start with a record length");
      const trailer = at + 4 + length + (length & 1);
      if (trailer + 4 > bytes.length) throw fault(`has ${length} frames, but the file ends first`);
      if (view.getUint32(trailer, true) !== header) throw fault("has different lengths before and after it");
      const frames = bytes.subarray(at + 4, at + 4 + length);
      if (frames.some((frame) => frame > 0o177)) throw fault("has a frame of more than seven bits");
      entries.push(recordOf(frames, ODD[frames[0]] ? "binary" : "bcd", header >= BAD_RECORD));
      at = trailer + 4;
    }
    return new Tape(entries);
  }

  toBytes(): Uint8Array {
    const bytes = new Uint8Array(this.entries.reduce((size, entry) => size + storedSize(entry), 0));
    const view = new DataView(bytes.buffer);
    let at = 0;
    for (const entry of this.entries) {
      const end = at + storedSize(entry);
      if (entry !== FILE_MARK) {
        const header = entry.characters + (entry.bad ? BAD_RECORD : 0);
        view.setUint32(at, header, true);
        bytes.set(framesOf(entry), at + 4);
        view.setUint32(end - 4, header, true);
      }
      at = end;
    }
    return bytes;
  }

  /** The records between file marks. Records after the last mark make a last file. */
  files(): TapeRecord[][] {
    const files: TapeRecord[][] = [[]];
    for (const entry of this.entries) {
      if (entry === FILE_MARK) files.push([]);
      else files[files.length - 1].push(entry);
    }
    if (files[files.length - 1].length === 0) files.pop();
    return files;
  }

  /** Writes at a position, counted in entries. As on a real tape, all that followed is lost; with no entry, that is all. */
  write(position: number, entry?: TapeEntry): void {
    this.entries.length = position;
    if (entry) this.entries.push(entry);
    this.writes++;
  }

  clone(): Tape {
    return new Tape([...this.entries]);
  }
}
