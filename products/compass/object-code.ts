import {
  CHARACTER_RELOCATION,
  COUNTERS,
  END_OF_CHAIN,
  type ExternalUse,
  type ObjectModule,
} from "../../media/binary.js";
import { BLANK_WORD } from "../../media/characters.js";
import type { Line, ListedWord } from "./line.js";
import type { Value } from "./symbols.js";

interface OpenRun {
  readonly counter: number;
  readonly address: number;
  readonly words: number[];
  readonly relocation: number[];
}

/** Collects the words of the second pass, with their relocation and their uses of externals. */
export class ObjectCode {
  /** Each external and its last chained use. */
  readonly externals = new Map<string, number>();
  /** Chains are unsafe once ORGR has gone back over the subprogram, since a word may then be assembled twice. */
  chainsUses = true;
  private readonly uses = new Map<number, ExternalUse>();
  private readonly runs: OpenRun[] = [];
  private run: OpenRun = { counter: -1, address: 0, words: [], relocation: [] };

  constructor(private readonly listed: boolean) {}

  /** Assembles word `offset` of a line. `value` is what its address field holds. */
  put(line: Line, offset: number, word: number, form: ListedWord["form"] = "constant", value?: Value): void {
    const { counter } = line;
    const address = (line.position >> 2) + offset;
    const character = form === "character";
    if (this.uses.size > 0) this.uses.delete((counter << 15) | address);
    if (value?.external !== undefined) {
      const name = value.external;
      if (this.chainsUses && counter === COUNTERS.program && !character && Object.is(value.number, 0)) {
        word |= this.externals.get(name) ?? END_OF_CHAIN;
        this.externals.set(name, address);
      } else this.uses.set((counter << 15) | address, { name, counter, address, character });
    }
    if (counter !== this.run.counter || address !== this.run.address + this.run.words.length) {
      this.run = { counter, address, words: [], relocation: [] };
      this.runs.push(this.run);
    }
    this.run.words.push(word);
    this.run.relocation.push(value?.counter ? value.counter | (character ? CHARACTER_RELOCATION : 0) : 0);
    if (!this.listed) return;
    line.words ??= [];
    line.words.push({ counter, address, word, value, form });
  }

  /** Assembles characters from a line's position, going on in a word that the characters before have begun. */
  putCharacters(line: Line, codes: readonly number[]): void {
    const { counter, address, words, relocation } = this.run;
    const first = line.position & 3;
    let word = BLANK_WORD;
    if (
      first > 0 &&
      codes.length > 0 &&
      counter === line.counter &&
      address + words.length - 1 === line.position >> 2
    ) {
      word = words.pop() ?? word;
      relocation.pop();
    }
    codes.forEach((code, i) => {
      const shift = 18 - 6 * ((first + i) & 3);
      word = (word & ~(0o77 << shift)) | (code << shift);
      if (shift > 0 && i < codes.length - 1) return;
      this.put(line, (first + i) >> 2, word);
      word = BLANK_WORD;
    });
  }

  finish(): Pick<ObjectModule, "runs" | "externals" | "uses"> {
    return {
      runs: this.runs.map(({ counter, address, words, relocation }) => ({
        counter,
        address,
        words: new Int32Array(words),
        relocation: new Uint8Array(relocation),
      })),
      externals: Array.from(this.externals, ([name, lastUse]) => ({ name, lastUse })),
      uses: [...this.uses.values()],
    };
  }
}
