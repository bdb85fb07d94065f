/** RESFILE and ABSFILE as streams of words: the RDT, the records, and the map that ends ABSFILE (docs/formats.md). */
import { nameOn } from "../../media/binary.js";
import { textToWords } from "../../media/characters.js";
import { ADDRESS_MASK, octal, type Words } from "../../media/words.js";
import type { AbsoluteSystem } from "./absolute.js";
import { PrelibFailure } from "./messages.js";
import type { AbsoluteRecord, NamedAddress } from "./records.js";

/** Records start, and both files end, at multiples of this, which is whole sectors on every device. */
const STEP = 320;
const MAX_PLACE = 0o777;
/** AUTOLOAD runs from here while it reads the resident. */
const RESIDENT_LIMIT = 0o37700;
const RDT_ENTRY_WORDS = 5;
const MAP_KINDS = { record: 1, extent: 2, subprogram: 3, entry: 4, systemEntry: 5 } as const;

export interface AbsoluteFiles {
  readonly RESFILE: Words;
  readonly ABSFILE: Words;
}

const steps = (words: number): number => Math.ceil(words / STEP);

const mapEntry = (kind: number, { name, address }: NamedAddress) => [...textToWords(name, 2), (kind << 18) | address];

const mapOf = ({ records, systemEntries }: AbsoluteSystem, places: readonly number[]): number[] => [
  ...records.flatMap((record, i) => [
    ...mapEntry(MAP_KINDS.record, { name: record.name, address: record.origin }),
    ...[places[i], record.words.length, (MAP_KINDS.extent << 18) | record.transfer],
    ...record.subprograms.flatMap((subprogram) => mapEntry(MAP_KINDS.subprogram, subprogram)),
    ...record.entries.flatMap((entry) => mapEntry(MAP_KINDS.entry, entry)),
  ]),
  ...systemEntries.flatMap((entry) => mapEntry(MAP_KINDS.systemEntry, entry)),
  ...[0, 0, 0],
];

function residentFile([resident, ...others]: readonly AbsoluteRecord[], places: readonly number[]): Words {
  const end = resident.origin + resident.words.length;
  if (end > RESIDENT_LIMIT)
    throw new PrelibFailure("residentSize", `IT ENDS AT ${octal(end, 5)}, THE LIMIT IS ${octal(RESIDENT_LIMIT, 5)}`);
  const words = new Int32Array(steps(end) * STEP);
  words.set(resident.words, resident.origin);
  const [start, limit] = ["RDT", "RDTEND"].map((symbol) => {
    const entry = resident.entries.find(({ name }) => name === symbol);
    if (!entry) throw new PrelibFailure("undefinedSymbol", `${symbol} IN THE RESIDENT`);
    return entry.address;
  });
  const room = Math.floor((limit - start) / RDT_ENTRY_WORDS);
  if (others.length > room) throw new PrelibFailure("directoryFull", `${others.length} RECORDS, ROOM FOR ${room}`);
  words.fill(0, start, limit);
  others.forEach(({ name, origin, words: { length }, transfer }, i) => {
    words.set([...textToWords(name, 2), origin, (places[i + 1] << 15) | length, transfer], start + i * RDT_ENTRY_WORDS);
  });
  return words;
}

export function encodeAbsoluteFiles(system: AbsoluteSystem): AbsoluteFiles {
  const { records } = system;
  const places = [0];
  let next = 0;
  for (const { name, words } of records.slice(1)) {
    if (next > MAX_PLACE) throw new PrelibFailure("absoluteSize", `NO PLACE FOR ${name}`);
    places.push(next);
    next += steps(words.length);
  }
  const map = mapOf(system, places);
  const absolute = new Int32Array((next + steps(map.length + 1)) * STEP);
  for (let i = 1; i < records.length; i++) absolute.set(records[i].words, places[i] * STEP);
  absolute.set(map, next * STEP);
  absolute[absolute.length - 1] = next * STEP;
  return { RESFILE: residentFile(records, places), ABSFILE: absolute };
}

/** The records and their symbols; undefined if ABSFILE does not end with a map that fits the files. */
export function decodeAbsoluteFiles({ RESFILE, ABSFILE }: AbsoluteFiles): AbsoluteSystem | undefined {
  const records: (AbsoluteRecord & { subprograms: NamedAddress[]; entries: NamedAddress[] })[] = [];
  const systemEntries: NamedAddress[] = [];
  const kindAt = (at: number) => ABSFILE[at + 2] >> 18;
  for (let at = ABSFILE[ABSFILE.length - 1]; kindAt(at) !== 0; at += 3) {
    const symbol = { name: nameOn(ABSFILE, at), address: ABSFILE[at + 2] & ADDRESS_MASK };
    const last = records.at(-1);
    if (kindAt(at) === MAP_KINDS.record && kindAt(at + 3) === MAP_KINDS.extent) {
      at += 3;
      const [place, length, transfer] = [ABSFILE[at], ABSFILE[at + 1], ABSFILE[at + 2] & ADDRESS_MASK];
      const words = (last ? ABSFILE.subarray(place * STEP) : RESFILE.subarray(symbol.address)).subarray(0, length);
      if (words.length < length) return undefined;
      records.push({ name: symbol.name, origin: symbol.address, transfer, words, subprograms: [], entries: [] });
    } else if (last && kindAt(at) === MAP_KINDS.subprogram) last.subprograms.push(symbol);
    else if (last && kindAt(at) === MAP_KINDS.entry) last.entries.push(symbol);
    else if (last && kindAt(at) === MAP_KINDS.systemEntry) systemEntries.push(symbol);
    else return undefined;
  }
  return records.length > 0 ? { records, systemEntries } : undefined;
}
