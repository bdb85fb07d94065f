import { octal } from "../../media/words.js";
import { type AbsoluteFiles, decodeAbsoluteFiles } from "./absolute-files.js";
import type { AbsoluteRecord } from "./records.js";

/** How many words on each side of an address are compared to tell which overlay is in core. */
const NEIGHBOURS = 12;

/** Names an address as `CIO+123`, given the core that it is in; undefined if no record of the system is there. */
export type RoutineNamer = (address: number, core: ArrayLike<number>) => string | undefined;

/** The share of a record's words around an address that are in core. */
function likeness({ origin, words }: AbsoluteRecord, address: number, core: ArrayLike<number>): number {
  if (address < origin || address >= origin + words.length) return 0;
  const start = Math.max(origin, address - NEIGHBOURS);
  const around = words.subarray(start - origin, address + NEIGHBOURS - origin);
  return around.filter((word, i) => word === core[start + i]).length / around.length;
}

export function routineNamer(files: AbsoluteFiles): RoutineNamer {
  const records = decodeAbsoluteFiles(files)?.records ?? [];
  return (address, core) => {
    const scores = records.map((record) => likeness(record, address, core));
    const best = Math.max(0.25, ...scores);
    const subprogram = records[scores.indexOf(best)]?.subprograms.findLast((each) => each.address <= address);
    return subprogram && `${subprogram.name}+${octal(address - subprogram.address, 1)}`;
  };
}
