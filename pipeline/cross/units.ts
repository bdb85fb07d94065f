/** Host files as the units of a cross tool: a `.tap` file is a tape, and any other is cards as text. */
import type { Card } from "../../media/cards.js";
import { controlText, deckText, readDeck } from "../../media/deck-text.js";
import { inputError } from "../../media/problems.js";
import { FILE_MARK, Tape, type TapeEntry, tapeRecord } from "../../media/tape.js";
import { fillUnit, HostTape, unitImages } from "../../products/host/index.js";
import { cardOfImage, imageOfCard, FILE_MARK as MARK, parseStatement, unitNumber } from "../../products/io/index.js";
import { UNITS } from "../../products/requests.js";
import { readUserFile, writeUserFile } from "../user-files.js";

const isTapeFile = (file: string): boolean => /\.tap$/i.test(file);

/** The files of an option that is given as `UNIT=FILE`, by unit. */
export function filesByUnit(option: string, values: readonly string[] = []): Map<number, string> {
  const files = new Map<number, string>();
  for (const value of values) {
    const [, number, file] = /^(\d+)=(.+)$/s.exec(value) ?? [];
    const unit = unitNumber(number);
    const isUsable = unit !== undefined && (unit <= UNITS.loadAndGo || unit === UNITS.punch);
    if (!isUsable || files.has(unit)) {
      const message = `${option} ${JSON.stringify(value)} ${isUsable ? "names its unit again" : "is not UNIT=FILE"}`;
      throw inputError("unit-option", message, "a logical unit is 1 to 56, or 62 for the punch");
    }
    files.set(unit, file);
  }
  return files;
}

export const hostTapeOf = (entries: readonly TapeEntry[]): HostTape =>
  new HostTape(entries.map((entry) => (entry === FILE_MARK ? "fileMark" : entry)));

export function readUnitFile(file: string): HostTape {
  const bytes = readUserFile(file);
  if (!isTapeFile(file)) return fillUnit(new HostTape(), [...readDeck(bytes, file).map(imageOfCard), MARK]);
  const { entries } = Tape.fromBytes(bytes, file);
  const bad = entries.findIndex((entry) => entry !== FILE_MARK && entry.bad);
  if (bad >= 0) throw inputError("bad-tape", `record ${bad + 1} has a parity error`, "use another copy", { file });
  return hostTapeOf(entries);
}

/** The unit's cards as text, without the file mark at their end. */
export function unitText(tape: HostTape): string {
  const images = unitImages(tape);
  return deckText((images.at(-1)?.kind === "fileMark" ? images.slice(0, -1) : images).map(cardOfImage));
}

export function writeUnitFile(file: string, tape: HostTape): void {
  const entries = tape.records.map((each) => (each === "fileMark" ? FILE_MARK : tapeRecord(each.mode, each.words)));
  writeUserFile(file, isTapeFile(file) ? new Tape(entries).toBytes() : unitText(tape));
}

export interface ProductInput {
  readonly statement: string;
  readonly cards: readonly Card[];
  /** How many lines of the file come before the cards. */
  readonly skipped: number;
}

/** A product's cards. If the file has the statement that calls it, as a whole job does, they start after that. */
export function readProductInput(file: string, product: string): ProductInput {
  const cards = readDeck(readUserFile(file), file);
  const at = cards.findIndex((card) => parseStatement(controlText(card) ?? "").name === product);
  return { statement: (at >= 0 && controlText(cards[at])) || product, cards: cards.slice(at + 1), skipped: at + 1 };
}
