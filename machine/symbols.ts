/** Names for addresses, for the debugger and for traces. */
import { octal } from "../media/words.js";

/** A subprogram, with its length, or an entry point. */
export interface SymbolEntry {
  readonly name: string;
  readonly address: number;
  readonly length?: number;
}

export class Symbols {
  /** Where overlays share addresses, `inCore` names an address by the one that is there now. */
  constructor(
    readonly entries: readonly SymbolEntry[] = [],
    private readonly inCore?: (address: number) => string | undefined,
  ) {}

  /** A name may be both an entry point and a subprogram; offsets count from the subprogram, as in its listing. */
  addressOf(name: string, hasOffset = false): number | undefined {
    const named = this.entries.filter((entry) => entry.name === name);
    return (named.find(({ length }) => (length !== undefined) === hasOffset) ?? named[0])?.address;
  }

  /** The entry point at an address, or else the subprogram and the octal offset in it: `CIO+123`. */
  nameAt(address: number): string | undefined {
    const { entries } = this;
    const covering = entries.filter((each) => address >= each.address && address < each.address + (each.length ?? 1));
    const subprograms = covering.filter(({ length }) => length !== undefined);
    if (this.inCore && subprograms.length > 1) return this.inCore(address);
    const entry = covering.find(({ length }) => length === undefined);
    const [subprogram] = subprograms;
    return entry?.name ?? (subprogram && `${subprogram.name}+${octal(address - subprogram.address, 1)}`);
  }
}
