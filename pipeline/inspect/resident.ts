/** The AUT and the MST as they are assembled into a resident (handbook III-5.1 and III-5.3). */

import { deviceOfCode, HARDWARE_TYPES } from "../../media/hardware.js";
import { ADDRESS_MASK, octal, type Words } from "../../media/words.js";
import { AUT_ENTRY_WORDS, deviceIn, MST_ENTRY_WORDS, mstFields } from "../../products/msos/resident.js";
import type { AbsoluteRecord } from "../../products/prelib/records.js";

const MOST_ENTRIES = 50;
/** The options of a unit, by word and bit, under the site file's names. */
const FEATURE_BITS = [
  ["CB", 2, 16],
  ["PCL", 2, 15],
  ["ASCII", 2, 17],
  ["ASCII-DEFAULT", 0, 15],
] as const;

export interface AutEntry {
  readonly ordinal: number;
  readonly type: string;
  /** The model; 0 for the typewriter. */
  readonly device: number;
  readonly channels: readonly number[];
  readonly equipment: number;
  /** Octal digits, as in a site file. */
  readonly unit: string;
  readonly driver: string;
  readonly features: readonly string[];
  readonly assigned: boolean;
  readonly down: boolean;
  /** The entry itself, in octal. */
  readonly words: readonly string[];
}

export interface MstEntry {
  readonly ordinal: number;
  readonly aut: number;
  readonly device: number;
  readonly down: boolean;
  readonly words: readonly string[];
}

const bit = (word: number, position: number): boolean => ((word >> position) & 1) === 1;
const inOctal = (words: Words): string[] => Array.from(words, (word) => octal(word));

function autEntry(words: Words, ordinal: number, { entries }: AbsoluteRecord): AutEntry {
  const typeCode = (words[0] >> 18) & 0o37;
  const driver = words[1] & ADDRESS_MASK;
  const model = deviceOfCode(words[2] >> 18);
  const names = entries.filter(({ address }) => address === driver).map(({ name }) => name);
  return {
    ordinal,
    type: Object.entries(HARDWARE_TYPES).find(([, code]) => code === typeCode)?.[0] ?? octal(typeCode, 2),
    device: deviceIn(words[2]),
    channels: [0, 1, 2, 3, 4, 5, 6, 7].filter((channel) => bit(words[1], 22 - channel)),
    equipment: (words[0] >> 9) & 7,
    unit: octal(words[0] & 0o777, 2),
    driver: names.find((name) => name === model?.driver) ?? names[0] ?? octal(driver, 5),
    features: FEATURE_BITS.filter(([, word, position]) => bit(words[word], position)).map(([name]) => name),
    assigned: bit(words[0], 23),
    down: bit(words[0], 17),
    words: inOctal(words),
  };
}

function mstEntry(words: Words, ordinal: number): MstEntry {
  const { aut, device, down } = mstFields(words);
  return { ordinal, aut, device, down, words: inOctal(words) };
}

/** On the pack the RPT is still empty, so the tables are found by their entry points, and their lengths in CIOPARMS. */
export function decodeTables(resident: AbsoluteRecord): { aut: AutEntry[]; mst: MstEntry[] } {
  const from = (symbol: string): Words => {
    const entry = resident.entries.find(({ name }) => name === symbol);
    return entry ? resident.words.subarray(entry.address - resident.origin) : new Int32Array(0);
  };
  const [autWords = 0, mstWords = 0] = from("CIOPARMS").subarray(0, 2);
  const table = (symbol: string, length: number, step: number): Words[] => {
    const words = from(symbol).subarray(0, length & ADDRESS_MASK);
    const count = Math.min(MOST_ENTRIES, Math.floor(words.length / step));
    const entries = Array.from({ length: count }, (_, i) => words.subarray(i * step, (i + 1) * step));
    return entries.filter(([first]) => first >> 18 !== 0);
  };
  return {
    aut: table("AUTV50", autWords, AUT_ENTRY_WORDS).map((words, i) => autEntry(words, i + 1, resident)),
    mst: table("MSTV50", mstWords, MST_ENTRY_WORDS).map((words, i) => mstEntry(words, i + 1)),
  };
}
