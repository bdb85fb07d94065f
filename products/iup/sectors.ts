/** INSP and CHNG (handbook III-4.2.3 and 4.2.4). The statements count sectors from 1, and words from 0. */
import { decimal, octal, WORD_MASK } from "../../media/words.js";
import type { Calls } from "../msos/session.js";
import { type Equipment, MASS_STORAGE } from "./equipment.js";
import { number, octalDigits, optional, type Parameters } from "./parameters.js";
import { writeLine } from "./records.js";
import { checkExtent, geometryOf, readSectors, writeSectors } from "./storage.js";

const positive = number(1, WORD_MASK);

export function* inspect(equipment: Equipment, parameters: Parameters): Calls {
  const from = yield* parameters.take("FROM", equipment.unitOf(MASS_STORAGE));
  const to = yield* parameters.take("TO", equipment.unitOf(["TY", "PR", "MT"]));
  const { wordsPerSector } = geometryOf(from);
  let sector = (yield* parameters.take("SECTOR", positive)) - 1;
  const begin = yield* parameters.take("BEGIN", (text) => (text === "S" ? null : number(0, wordsPerSector - 1)(text)));
  const count = yield* parameters.take("COUNT", positive);
  parameters.end();
  const perLine = to.model.type === "TY" ? 4 : 8;
  let end = begin === null ? count * wordsPerSector : begin + count;
  checkExtent(from, sector, end);
  for (let start = begin ?? 0; end > 0; start = 0, end -= wordsPerSector) {
    const words = yield* readSectors(from, sector++, Math.min(end, wordsPerSector));
    yield* writeLine(to, `SECTOR ${sector}`);
    for (let at = start; at < words.length; at += perLine) {
      const line = Array.from(words.subarray(at, at + perLine), (word) => octal(word));
      yield* writeLine(to, `${decimal(at, 3)}  ${line.join(" ")}`);
    }
  }
}

export function* change(equipment: Equipment, parameters: Parameters): Calls {
  const unit = yield* parameters.take("LUN", equipment.unitOf(MASS_STORAGE));
  const { wordsPerSector } = geometryOf(unit);
  let sector = (yield* parameters.take("SECTOR", positive)) - 1;
  const begin = yield* parameters.take("BEGIN", number(0, wordsPerSector - 1));
  const words: number[] = [];
  for (let word: number | null = yield* parameters.take("WORD", octalDigits(8)); word !== null; ) {
    words.push(word);
    word = yield* parameters.take("WORD", optional(octalDigits(8)));
  }
  parameters.end();
  checkExtent(unit, sector, begin + words.length);
  for (let start = begin; words.length > 0; start = 0, sector++) {
    const contents = yield* readSectors(unit, sector, wordsPerSector);
    contents.set(words.splice(0, wordsPerSector - start), start);
    yield* writeSectors(unit, sector, contents);
  }
}
