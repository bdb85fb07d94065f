import { ADDRESS_MASK, CHARACTER_MASK, type Words } from "../words.js";
import { BinaryDeckError } from "./decode.js";
import { areaLengths, CHARACTER_RELOCATION, END_OF_CHAIN, type Location, type ObjectModule } from "./module.js";

/** Where a subprogram's areas start. Those that it does not use may be left out. */
export interface Bases {
  readonly program: number;
  readonly common?: number;
  readonly data?: number;
  /** In the order of the subprogram's `blocks`. */
  readonly blocks?: readonly number[];
}

/** Adds a word address to a word's address field, in ones' complement. */
function relocated(word: number, base: number, character: boolean): number {
  const mask = character ? CHARACTER_MASK : ADDRESS_MASK;
  const sum = (word & mask) + (character ? base * 4 : base);
  return (word & ~mask) | (sum >= mask ? sum - mask : sum);
}

const byCounter = ({ program, common = 0, data = 0, blocks = [] }: Bases) => [0, program, common, data, ...blocks];

/** The address in core of an entry point or a transfer location. */
export const addressOf = ({ counter, address }: Location, bases: Bases): number =>
  counter === 0 ? address : relocated(address, byCounter(bases)[counter], false);

/**
 * Places a subprogram in `image`, which is core from address 0, and links it. `resolve` gives an external's address.
 * Returns the externals for which it gave none; their uses hold 77777.
 */
export function placeModule(
  image: Words,
  module: ObjectModule,
  bases: Bases,
  resolve: (name: string) => number | undefined = () => undefined,
): string[] {
  const base = byCounter(bases);
  const fault = (reason: string) => new BinaryDeckError("binary-damaged", `${module.name} ${reason}`);
  if (base.length < areaLengths(module).length) throw new RangeError(`a block of ${module.name} has no base`);
  for (const { counter, address, words, relocation } of module.runs) {
    const start = base[counter] + address;
    if (start < 0 || start + words.length > image.length) throw fault("does not fit in core");
    for (let i = 0; i < words.length; i++) {
      const byte = relocation[i];
      const by = byte & ~CHARACTER_RELOCATION;
      image[start + i] = by ? relocated(words[i], base[by], byte >= CHARACTER_RELOCATION) : words[i];
    }
  }
  const addresses = new Map(module.externals.map(({ name }) => [name, resolve(name)]));
  for (const { name, lastUse } of module.externals) {
    const value = addresses.get(name) ?? ADDRESS_MASK;
    for (let use = lastUse, left = module.length; use !== END_OF_CHAIN; left--) {
      if (use >= module.length || left === 0) throw fault(`has a broken chain of uses of ${name}`);
      const at = bases.program + use;
      use = image[at] & ADDRESS_MASK;
      image[at] = (image[at] & ~ADDRESS_MASK) | value;
    }
  }
  for (const { name, counter, address, character } of module.uses) {
    const at = base[counter] + address;
    const value = addresses.get(name);
    image[at] = value === undefined ? image[at] | ADDRESS_MASK : relocated(image[at], value, character);
  }
  return [...addresses].filter(([, value]) => value === undefined).map(([name]) => name);
}
