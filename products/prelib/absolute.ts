/** The part of a PRELIB source before its first FILE card: which records there are, and what each can see. */
import type { ObjectModule } from "../../media/binary.js";
import { PrelibFailure } from "./messages.js";
import { type AbsoluteRecord, linkRecord, type NamedAddress, type RecordPlan } from "./records.js";
import { type Control, type Item, misplaced, nameIn } from "./source.js";

export interface AbsoluteSystem {
  /** The first is the resident. */
  readonly records: readonly AbsoluteRecord[];
  readonly systemEntries: readonly NamedAddress[];
}

const NOTHING: AbsoluteSystem = { records: [], systemEntries: [] };

const replacesAll = (item?: Item): boolean => item?.kind === "REPLACE" && !item.parameters.some(Boolean);

/** Whether the section makes a new resident. Without PRELIB's parameter A, one that starts with a record does. */
export const isNewSystem = (items: readonly Item[], modifying: boolean): boolean =>
  replacesAll(items[0]) ||
  (!modifying && items.length > 0 && items[0].kind !== "REPLACE" && items[0].kind !== "DELETE");

interface RecordCards {
  readonly record: Control;
  readonly origin: Control;
  readonly modules: ObjectModule[];
}

/** Sorts the section into new records, the cards that drop old ones, and the names of system entry points. */
function sortCards(items: readonly Item[]) {
  const records: RecordCards[] = [];
  const drops: Control[] = [];
  const names = new Set<string>();
  let open: RecordCards | undefined;
  for (let at = 0; at < items.length; at++) {
    const item = items[at];
    if (item.kind === "RECORD") {
      const origin = items[++at];
      if (origin?.kind !== "ORIGIN") throw misplaced(item, "MUST BE FOLLOWED BY AN ORIGIN CARD");
      open = { record: item, origin, modules: [] };
      records.push(open);
    } else if (item.kind === "SEPOINT") names.add(nameIn(item));
    else if (item.kind === "DELETE" || item.kind === "REPLACE") {
      drops.push(item);
      open = undefined;
    } else if (item.kind === "subprogram" && open) open.modules.push(item.module);
    else throw misplaced(item, item.kind === "subprogram" ? "IS IN NO RECORD" : "IS NOT FOR THE ABSOLUTE FILE");
  }
  // Deleting a deck with PLIBEDIT leaves its RECORD and ORIGIN cards behind.
  return { records: records.filter(({ modules }) => modules.length > 0), drops, names };
}

function withoutDropped(old: readonly AbsoluteRecord[], drops: readonly Control[]): AbsoluteRecord[] {
  const records = [...old];
  for (const drop of drops) {
    const from = records.findIndex(({ name }) => name === nameIn(drop));
    const to = drop.parameters[1] ? records.findIndex(({ name }) => name === drop.parameters[1]) : from;
    if (from === 0) throw misplaced(drop, "CANNOT CHANGE THE RESIDENT");
    if (from < 0 || to < from) throw new PrelibFailure("notFound", drop.text);
    records.splice(from, to - from + 1);
  }
  return records;
}

function planOf({ origin, modules }: RecordCards, symbols: ReadonlyMap<string, number>): RecordPlan {
  const [place = "", decrement = ""] = origin.parameters;
  const [, symbol, offset] = /^(?:([A-Z][^+-]{0,7})(?=[+-]|$)|(?=[0-7]))([+-]?[0-7]{1,5})?$/.exec(place) ?? [];
  if (!(symbol || offset) || !/^[0-7]{0,5}$/.test(decrement)) throw new PrelibFailure("parameter", origin.text);
  const base = symbol ? symbols.get(symbol) : 0;
  if (base === undefined) throw new PrelibFailure("undefinedSymbol", `${symbol} IN ${origin.text}`);
  const address = base + Number.parseInt(offset ?? "0", 8);
  if (address < 0) throw new PrelibFailure("parameter", origin.text);
  return { modules, origin: address, decrement: Number.parseInt(decrement || "0", 8) };
}

const tableOf = (symbols: readonly NamedAddress[]) => new Map(symbols.map(({ name, address }) => [name, address]));

/** A name that the resident does not define is ABNORMAL. */
function systemEntriesOf(names: readonly string[], resident: AbsoluteRecord): NamedAddress[] {
  const defined = tableOf(resident.entries);
  return names.map((name) => {
    const address = defined.get(name) ?? defined.get("ABNORMAL");
    if (address === undefined) throw new PrelibFailure("undefinedSymbol", `ABNORMAL, FOR SEPOINT,${name}`);
    return { name, address };
  });
}

/** The records of `old` that the section keeps, then its own. Without `old`, its first record is the resident. */
export function absolutize(items: readonly Item[], old: AbsoluteSystem = NOTHING): AbsoluteSystem {
  const cards = sortCards(items.slice(replacesAll(items[0]) ? 1 : 0));
  const names = cards.names.size > 0 ? [...cards.names] : old.systemEntries.map(({ name }) => name);
  const records = withoutDropped(old.records, cards.drops);
  let symbols = tableOf(records.flatMap((record) => record.entries));
  for (const recordCards of cards.records) {
    const systemEntries = records.length > 0 ? systemEntriesOf(names, records[0]) : [];
    const plan = planOf(recordCards, symbols);
    const [clear] = recordCards.record.parameters;
    if (clear && clear !== "CLST") throw new PrelibFailure("parameter", recordCards.record.text);
    if (clear) symbols = tableOf(systemEntries);
    const resolve = (name: string, own: ReadonlyMap<string, number>) =>
      symbols.get(name) ?? (names.includes(name) ? (symbols.get("ABNORMAL") ?? own.get("ABNORMAL")) : undefined);
    const record = linkRecord(plan, { resolve, systemEntries });
    if (records.some(({ name }) => name === record.name)) throw new PrelibFailure("duplicateRecord", record.name);
    records.push(record);
    for (const { name, address } of record.entries) symbols.set(name, address);
  }
  if (records.length === 0) throw new PrelibFailure("truncated", "THERE IS NO RESIDENT");
  return { records, systemEntries: systemEntriesOf(names, records[0]) };
}
