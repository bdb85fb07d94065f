/** The area of core that an INPC, INPW, OUTC or OUTW names, and how a record passes into and out of it. */
import { ADDRESS_MASK, CHARACTER_MASK, WORD_MASK, type Words } from "../media/words.js";
import { characterAt, inBank, setCharacter } from "./addressing.js";

/** What crosses a channel: characters, four a word, in the order in which they are sent. */
export interface Data {
  readonly words: Words;
  readonly characters: number;
}

export const NO_DATA: Data = { words: new Int32Array(0), characters: 0 };

export const dataOf = (words: Words): Data => ({ words, characters: words.length * 4 });

function gather(characters: number, characterFor: (index: number) => number): Data {
  const words = new Int32Array((characters + 3) >> 2);
  for (let i = 0; i < characters; i++) setCharacter(words, i, characterFor(i));
  return { words, characters };
}

/** The characters from last to first, as a tape gives them when it reads backward. */
export const reversed = ({ words, characters }: Data): Data =>
  gather(characters, (i) => characterAt(words, characters - 1 - i));

const BACKWARD = 0o2000000;
const NO_ASSEMBLY = 0o1000000;
const INTERRUPT = 0o400000;

export class CoreBuffer {
  /** The character addresses of its start and of what follows its end. */
  readonly first: number;
  readonly last: number;
  /** How many characters it holds. */
  readonly capacity: number;
  /** The instruction asks for a channel interrupt at the end. */
  readonly interrupts: boolean;
  private readonly direction: 1 | -1;
  /** Characters at each address: 1, 4, or 2 for words without assembly. */
  private readonly perAddress: number;

  /** From the instruction's two words. */
  constructor(
    private readonly bank: Words,
    first: number,
    second: number,
  ) {
    const byWords = (first & 0o1000000) === 0;
    this.first = byWords ? (second & ADDRESS_MASK) * 4 : second & CHARACTER_MASK;
    this.last = byWords ? (first & ADDRESS_MASK) * 4 : first & CHARACTER_MASK;
    this.direction = second & BACKWARD ? -1 : 1;
    this.perAddress = byWords ? (second & NO_ASSEMBLY ? 2 : 4) : 1;
    const span = ((this.last - this.first) * this.direction) & CHARACTER_MASK;
    this.capacity = this.perAddress === 2 ? span / 2 : span;
    this.interrupts = (second & INTERRUPT) !== 0;
  }

  read(): Data {
    const { bank, capacity } = this;
    const start = this.plainStart(capacity);
    if (start >= 0) return dataOf(bank.slice(start, start + capacity / 4));
    if (this.perAddress === 1 && this.direction === 1) return this.readRising();
    return gather(capacity, (i) => characterAt(bank, this.placeOf(i)));
  }

  /** Stores as much as fits, filling a last word with zeros. Returns the character address that follows. */
  write(data: Data): number {
    const { bank, perAddress } = this;
    const addresses = Math.ceil(Math.min(data.characters, this.capacity) / perAddress);
    const start = this.plainStart(addresses * 4);
    if (start >= 0 && data.characters % 4 === 0) bank.set(data.words.subarray(0, addresses), start);
    else {
      for (let i = 0; i < addresses * perAddress; i++) {
        const place = this.placeOf(i);
        if (perAddress === 2) bank[place >> 2] &= 0o7777;
        setCharacter(bank, place, i < data.characters ? characterAt(data.words, i) : 0);
      }
    }
    return (this.first + this.direction * addresses * (perAddress === 1 ? 1 : 4)) & CHARACTER_MASK;
  }

  /** A word at a time, however the characters lie in core: this is how a printer gets each line. */
  private readRising(): Data {
    const { bank, first, capacity } = this;
    const words = new Int32Array((capacity + 3) >> 2);
    const [mask, shift] = [bank.length - 1, 6 * (first & 3)];
    for (let i = 0, at = first >> 2; i < words.length; i++, at++) {
      words[i] = ((bank[at & mask] << shift) | (bank[(at + 1) & mask] >> (24 - shift))) & WORD_MASK;
    }
    if (capacity & 3) words[words.length - 1] &= ~(WORD_MASK >> (6 * (capacity & 3)));
    return { words, characters: capacity };
  }

  /** The first word's index if the characters lie in whole, rising words that do not wrap round; else -1. */
  private plainStart(characters: number): number {
    const start = inBank(this.bank, this.first);
    const plain = this.perAddress === 4 && this.direction === 1 && start + characters <= this.bank.length * 4;
    return plain ? start >> 2 : -1;
  }

  /** Where in the bank the character of this number lies. */
  private placeOf(index: number): number {
    const { first, perAddress, direction } = this;
    if (perAddress === 1) return inBank(this.bank, first + direction * index);
    const within = index % perAddress;
    const word = first + direction * 4 * Math.floor(index / perAddress);
    return inBank(this.bank, word + (direction === 1 ? 4 - perAddress + within : 3 - within));
  }
}
