/** Linking one absolute record (docs/system.md). */
import {
  addressOf,
  type Bases,
  BinaryDeckError,
  COUNTERS,
  type ObjectModule,
  placeModule,
} from "../../media/binary.js";
import { textToWords } from "../../media/characters.js";
import { octal, type Words } from "../../media/words.js";
import { PrelibFailure } from "./messages.js";

/** Every record must fit the smallest machine. */
const CORE_WORDS = 0o40000;

export interface NamedAddress {
  readonly name: string;
  readonly address: number;
}

export interface AbsoluteRecord {
  /** That of its first subprogram. */
  readonly name: string;
  readonly origin: number;
  readonly transfer: number;
  readonly words: Words;
  readonly subprograms: readonly NamedAddress[];
  readonly entries: readonly NamedAddress[];
}

export interface RecordPlan {
  readonly modules: readonly ObjectModule[];
  readonly origin: number;
  /** How many words at its start are not written. */
  readonly decrement: number;
}

export interface Surroundings {
  /** The address of a symbol that the record does not define. */
  resolve(name: string, own: ReadonlyMap<string, number>): number | undefined;
  /** What goes into the table of system entry points. */
  readonly systemEntries: readonly NamedAddress[];
}

/** The subprograms follow each other; then come the data area and the labelled blocks. Common lies beyond the end. */
function layOut({ modules, origin }: RecordPlan, tableWords: number): { bases: Bases[]; end: number } {
  let next = origin;
  const take = (length: number) => {
    next += length;
    return next - length;
  };
  const programs = modules.map((module) => take(module.length));
  const data = take(Math.max(...modules.map((module) => module.dataLength)));
  const lengths = new Map<string, number>();
  for (const { name, length } of modules.flatMap((module) => module.blocks))
    lengths.set(name, Math.max(length, lengths.get(name) ?? 0));
  const blocks = new Map([...lengths].map(([name, length]) => [name, take(length)]));
  const end = next + tableWords;
  const bases = modules.map((module, i) => ({
    program: programs[i],
    data,
    common: end,
    blocks: module.blocks.map(({ name }) => blocks.get(name) ?? 0),
  }));
  return { bases, end };
}

function entriesOf(modules: readonly ObjectModule[], bases: readonly Bases[]): Map<string, number> {
  const entries = new Map<string, number>();
  modules.forEach((module, i) => {
    for (const entry of module.entries) {
      if (entries.has(entry.name)) throw new PrelibFailure("duplicateSymbol", `${entry.name} IN ${module.name}`);
      entries.set(entry.name, addressOf(entry, bases[i]));
    }
  });
  return entries;
}

function checkExtent({ modules, origin, decrement }: RecordPlan, end: number): void {
  const { name } = modules[0];
  const top = end + Math.max(...modules.map((module) => module.commonLength));
  if (top > CORE_WORDS) throw new PrelibFailure("recordSize", `${name} ENDS AT ${octal(top, 5)}, PAST 16K`);
  if (origin + decrement >= end) throw new PrelibFailure("recordSize", `${name} HAS NO WORDS TO WRITE`);
  const stray = modules
    .flatMap((module) => module.runs)
    .find((run) => run.counter === COUNTERS.absolute && (run.address < origin || run.address + run.words.length > end));
  if (stray) throw new PrelibFailure("recordSize", `${name} HAS WORDS AT ${octal(stray.address, 5)}, OUTSIDE IT`);
}

function place(image: Words, module: ObjectModule, bases: Bases, resolve: (name: string) => number | undefined) {
  try {
    return placeModule(image, module, bases, resolve).map((name) => `${name} IN ${module.name}`);
  } catch (error) {
    throw error instanceof BinaryDeckError ? new PrelibFailure("deck", error.reason.toUpperCase()) : error;
  }
}

/** That of the first subprogram that has one. */
function transferOf(modules: readonly ObjectModule[], bases: Bases[], resolve: (name: string) => number | undefined) {
  const index = modules.findIndex((module) => module.transfer);
  const transfer = modules[index]?.transfer;
  if (!transfer) return undefined;
  const address = transfer.location ? addressOf(transfer.location, bases[index]) : resolve(transfer.name);
  if (address === undefined) throw new PrelibFailure("undefinedSymbol", `${transfer.name} IN ${modules[index].name}`);
  return address;
}

/** A record that uses SEPTABLE gets the table of system entry points at its end. */
function entryTable(modules: readonly ObjectModule[], entries: readonly NamedAddress[]): number[] {
  const wanted = modules.some((module) => module.externals.some(({ name }) => name === "SEPTABLE"));
  return wanted ? [...entries.flatMap(({ name, address }) => [...textToWords(name, 2), address]), 0] : [];
}

export function linkRecord(plan: RecordPlan, surroundings: Surroundings): AbsoluteRecord {
  const { modules } = plan;
  const table = entryTable(modules, surroundings.systemEntries);
  const { bases, end } = layOut(plan, table.length);
  checkExtent(plan, end);
  const own = entriesOf(modules, bases);
  if (table.length > 0) own.set("SEPTABLE", end - table.length).set("SEPEND", end);
  const resolve = (name: string) => own.get(name) ?? surroundings.resolve(name, own);
  const image = new Int32Array(end);
  const missing = modules.flatMap((module, i) => place(image, module, bases[i], resolve));
  if (missing.length > 0) throw new PrelibFailure("undefinedSymbol", ...missing);
  image.set(table, end - table.length);
  const origin = plan.origin + plan.decrement;
  return {
    name: modules[0].name,
    origin,
    transfer: transferOf(modules, bases, resolve) ?? origin,
    words: image.slice(origin),
    subprograms: modules.map(({ name }, i) => ({ name, address: bases[i].program })),
    entries: [...own].map(([name, address]) => ({ name, address })),
  };
}
