/** Names for addresses, for the debugger and for reports of failure. */
import { octal } from "../media/words.js";

export interface SymbolEntry {
  readonly name: string;
  readonly address: number;
  /** How many words it names, as for a subprogram; without it, up to 200 octal. */
  readonly length?: number;
}

const DEFAULT_REACH = 0o200;

export class Symbols {
  constructor(readonly entries: readonly SymbolEntry[] = []) {}

  addressOf(name: string): number | undefined {
    return this.entries.find((entry) => entry.name === name)?.address;
  }

  /** The nearest name at or below an address, with the distance in octal: `CIO+123`. */
  nameAt(address: number): string | undefined {
    let best: SymbolEntry | undefined;
    for (const entry of this.entries) {
      const distance = address - entry.address;
      if (distance < 0 || distance >= (entry.length ?? DEFAULT_REACH)) continue;
      if (!best || entry.address > best.address) best = entry;
    }
    return best && (best.address === address ? best.name : `${best.name}+${octal(address - best.address, 1)}`);
  }
}
