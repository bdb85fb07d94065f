import type { Words } from "../words.js";

/** What an address is relative to. The labelled blocks count from `firstBlock`, in the order of `blocks`. */
export const COUNTERS = { absolute: 0, program: 1, common: 2, data: 3, firstBlock: 4 } as const;
export const MAX_BLOCKS = 28;

/** Added to a word's counter where the word holds a 17-bit character address. */
export const CHARACTER_RELOCATION = 0o40;

/** Ends the chain of an external's uses. */
export const END_OF_CHAIN = 0o77777;

export interface Location {
  readonly counter: number;
  readonly address: number;
}

export interface NamedLocation extends Location {
  readonly name: string;
}

/** Consecutive words from a location on; `relocation` has each word's counter, with `CHARACTER_RELOCATION`. */
export interface Run extends Location {
  readonly words: Words;
  readonly relocation: Uint8Array;
}

/** A word to which an external's address is added. */
export interface ExternalUse extends NamedLocation {
  readonly character: boolean;
}

/** One subprogram, as a translator emits it and a loader takes it. */
export interface ObjectModule {
  readonly name: string;
  readonly length: number;
  readonly commonLength: number;
  readonly dataLength: number;
  /** `mm/dd/yy`. */
  readonly date: string;
  readonly blocks: readonly { readonly name: string; readonly length: number }[];
  readonly entries: readonly NamedLocation[];
  /** Units to equip, with their hardware type codes. */
  readonly units: readonly { readonly type: number; readonly unit: number }[];
  readonly runs: readonly Run[];
  /** Every external. `lastUse` starts its chain of uses through the subprogram, or is `END_OF_CHAIN`. */
  readonly externals: readonly { readonly name: string; readonly lastUse: number }[];
  /** The uses that are on no chain. */
  readonly uses: readonly ExternalUse[];
  /** Without a location, the symbol is an entry point of another subprogram. */
  readonly transfer?: { readonly name: string; readonly location?: Location };
}

/** A subprogram with nothing in it, to be spread under the parts that one has. */
export const emptyModule = (name: string): ObjectModule => ({
  name,
  length: 0,
  commonLength: 0,
  dataLength: 0,
  date: "",
  blocks: [],
  entries: [],
  units: [],
  runs: [],
  externals: [],
  uses: [],
});

/** The length of each counter's area; absolute code may lie anywhere. */
export const areaLengths = (module: ObjectModule): number[] => [
  0o100000,
  module.length,
  module.commonLength,
  module.dataLength,
  ...module.blocks.map((block) => block.length),
];
