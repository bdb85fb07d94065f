/** Collects the code and data of one subprogram, with addresses still open, and makes an object module of them. */
import { INSTRUCTIONS } from "../../machine/instructions.js";
import { COUNTERS, END_OF_CHAIN, emptyModule, type ObjectModule, type Run } from "../../media/binary.js";
import { ADDRESS_MASK } from "../../media/words.js";

/** A place that may be used before it is known. */
export class Label {
  counter: number = COUNTERS.program;
  address = 0;
}

/** The address part of an instruction: a label plus a number, or the number alone. */
export interface Address {
  readonly label?: Label;
  readonly offset: number;
  /** The b field. */
  readonly index?: number;
  readonly indirect?: boolean;
}

export const at = (label: Label, offset = 0): Address => ({ label, offset });

/** The address of an instruction that the program fills in: `**`. */
export const FILLED_IN = ADDRESS_MASK;

const CODES = new Map(INSTRUCTIONS.map(({ mnemonic, code }) => [mnemonic, code[0]]));
const INDIRECT = 1 << 17;

/** A number in 15 bits of ones' complement. */
const addressField = (value: number): number =>
  value < 0 ? ADDRESS_MASK - (-value % ADDRESS_MASK) : value > ADDRESS_MASK ? value % ADDRESS_MASK : value;

function addressFrom(operand: Address | Label | number): Address {
  if (typeof operand === "number") return { offset: operand };
  return operand instanceof Label ? at(operand) : operand;
}

function instructionWord(mnemonic: string, { index = 0, indirect }: Address): number {
  const code = CODES.get(mnemonic);
  if (code === undefined) throw new RangeError(`${mnemonic} is not an instruction`);
  return code | (indirect ? INDIRECT : 0) | (index << 15);
}

/** The consecutive stretches of the words that have been set in one area. */
function runsOf(counter: number, words: ReadonlyMap<number, number>): Run[] {
  const addresses = Int32Array.from(words.keys()).sort();
  const runs: Run[] = [];
  for (let start = 0, end = 1; start < addresses.length; end++) {
    if (addresses[end] === addresses[end - 1] + 1) continue;
    const stretch = addresses.subarray(start, end).map((address) => words.get(address) ?? 0);
    runs.push({ counter, address: addresses[start], words: stretch, relocation: new Uint8Array(stretch.length) });
    start = end;
  }
  return runs;
}

export class ObjectCode {
  private readonly instructions: { word: number; address: Address }[] = [];
  private lastLabelled = 0;
  private readonly externals = new Map<string, Label>();
  private readonly literals = new Map<string, Label>();
  private readonly areas: { label: Label; length: number; preset: boolean }[] = [];
  private readonly aliases: { label: Label; target: Address }[] = [];
  private readonly presets: { address: Address; words: readonly number[] }[] = [];
  private readonly blocks: { name: string; length: number }[] = [];
  private commonLength = 0;

  /** Adds a one-word instruction. `index` is its b field. */
  emit(mnemonic: string, operand: Address | Label | number = 0, index?: number): void {
    const address = index === undefined ? addressFrom(operand) : { ...addressFrom(operand), index };
    this.instructions.push({ word: instructionWord(mnemonic, address), address });
  }

  /** Whether the next instruction can be reached only from this one. */
  follows(mnemonic: string, address: Address): boolean {
    const last = this.instructions.at(-1);
    if (!last || this.lastLabelled === this.instructions.length) return false;
    const { label, offset } = last.address;
    return last.word === instructionWord(mnemonic, address) && label === address.label && offset === address.offset;
  }

  /** Puts a label on the next instruction. */
  place(label = new Label()): Label {
    label.address = this.lastLabelled = this.instructions.length;
    return label;
  }

  /** An entry point of another subprogram. It takes no offset. */
  external(name: string): Label {
    const label = this.externals.get(name) ?? new Label();
    this.externals.set(name, label);
    return label;
  }

  /** Words after the code that are loaded with the program. */
  data(words: readonly number[], label = new Label()): Label {
    this.areas.push({ label, length: words.length, preset: true });
    this.preset(at(label), words);
    return label;
  }

  /** Like `data`, but shared by all who ask for the same words. */
  literal(words: readonly number[]): Label {
    const key = words.join();
    const label = this.literals.get(key) ?? this.data(words);
    this.literals.set(key, label);
    return label;
  }

  /** Words at the end of the subprogram, which cost no cards. */
  reserve(length: number, label = new Label()): Label {
    this.areas.push({ label, length, preset: false });
    return label;
  }

  /** A labelled common block, or blank common if the name is empty. */
  common(name: string, length: number): Label {
    const label = new Label();
    if (name === "") this.commonLength = length;
    label.counter = name === "" ? COUNTERS.common : COUNTERS.firstBlock + this.blocks.push({ name, length }) - 1;
    return label;
  }

  /** Makes `label` stand for a place in one of the areas above. */
  alias(label: Label, target: Address): void {
    this.aliases.push({ label, target });
  }

  /** Gives words of an area their first values. The last to be given stands. */
  preset(address: Address, words: readonly number[]): void {
    this.presets.push({ address, words });
  }

  /** The words of the subprogram, without common. */
  get length(): number {
    return this.areas.reduce((sum, area) => sum + area.length, this.instructions.length);
  }

  /** The module, whose entry point is `name` if there is an `entry`. It starts the run if it is the `main` one. */
  module(name: string, date: string, entry?: Label, main = false): ObjectModule {
    this.layOut();
    const lastUses = new Map([...this.externals.values()].map((label) => [label, END_OF_CHAIN]));
    const runs = [this.codeRun(lastUses), ...this.presetRuns()].filter((run) => run.words.length > 0);
    const location = entry && { counter: entry.counter, address: entry.address };
    return {
      ...emptyModule(name),
      length: this.length,
      commonLength: this.commonLength,
      date,
      blocks: this.blocks,
      entries: location ? [{ name, ...location }] : [],
      runs,
      externals: [...this.externals].map(([name, label]) => ({ name, lastUse: lastUses.get(label) ?? END_OF_CHAIN })),
      ...(main && { transfer: { name, location } }),
    };
  }

  private layOut(): void {
    let next = this.instructions.length;
    for (const area of this.areas.toSorted((a, b) => Number(b.preset) - Number(a.preset))) {
      area.label.address = next;
      next += area.length;
    }
    for (const { label, target } of this.aliases) {
      label.counter = target.label?.counter ?? COUNTERS.absolute;
      label.address = (target.label?.address ?? 0) + target.offset;
    }
  }

  private codeRun(lastUses: Map<Label, number>): Run {
    const words = new Int32Array(this.instructions.length);
    const relocation = new Uint8Array(words.length);
    for (const [place, { word, address }] of this.instructions.entries()) {
      const { label, offset } = address;
      const lastUse = label && lastUses.get(label);
      words[place] = word | (lastUse ?? addressField((label?.address ?? 0) + offset));
      if (label && lastUse !== undefined) lastUses.set(label, place);
      else if (label) relocation[place] = label.counter;
    }
    return { counter: COUNTERS.program, address: 0, words, relocation };
  }

  private presetRuns(): Run[] {
    const areas = new Map<number, Map<number, number>>();
    for (const { address, words } of this.presets) {
      const { counter, address: start } = address.label ?? new Label();
      const area = areas.get(counter) ?? new Map<number, number>();
      areas.set(counter, area);
      for (const [i, word] of words.entries()) area.set(start + address.offset + i, word);
    }
    return [...areas].flatMap(([counter, words]) => runsOf(counter, words));
  }
}
