/** What a tape holds. */
import { CARD_TYPES, cardType, hasGoodChecksum, nameOn } from "../../media/binary.js";
import { CARD_WORDS } from "../../media/cards.js";
import type { Tape, TapeMode, TapeRecord } from "../../media/tape.js";
import type { CardImage } from "../../products/io/index.js";
import { tapeImages } from "./contents.js";

/** Records that follow each other with one mode and length. */
export interface RecordRun {
  readonly count: number;
  readonly mode: TapeMode;
  readonly characters: number;
  readonly bad: boolean;
}

export interface TapeFileReport {
  readonly number: number;
  readonly records: number;
  readonly characters: number;
  readonly badRecords: number;
  readonly runs: readonly RecordRun[];
  /** The names on its IDC cards. */
  readonly subprograms: readonly string[];
  /** Its first card, if that is text. */
  readonly firstLine?: string;
}

export interface TapeReport {
  readonly kind: "tape";
  readonly files: readonly TapeFileReport[];
  readonly faults: readonly string[];
  readonly ok: boolean;
}

function runsOf(records: readonly TapeRecord[]): RecordRun[] {
  const runs: RecordRun[] = [];
  for (const { mode, characters, bad } of records) {
    const last = runs.at(-1);
    const continues = last?.mode === mode && last.characters === characters && last.bad === bad;
    if (continues) runs[runs.length - 1] = { ...last, count: last.count + 1 };
    else runs.push({ count: 1, mode, characters, bad });
  }
  return runs;
}

const subprogramName = (image: CardImage): string[] =>
  image.kind === "binary" &&
  image.card.length === CARD_WORDS &&
  cardType(image.card) === CARD_TYPES.IDC &&
  hasGoodChecksum(image.card)
    ? [nameOn(image.card)]
    : [];

function fileReport(records: readonly TapeRecord[], index: number): TapeFileReport {
  const images = records.flatMap(tapeImages);
  const first = images.at(0);
  return {
    number: index + 1,
    records: records.length,
    characters: records.reduce((sum, { characters }) => sum + characters, 0),
    badRecords: records.filter(({ bad }) => bad).length,
    runs: runsOf(records),
    subprograms: images.flatMap(subprogramName),
    firstLine: first?.kind === "text" ? first.text : first?.kind === "control" ? `$${first.text}` : undefined,
  };
}

export function describeTape(tape: Tape): TapeReport {
  const files = tape.files().map(fileReport);
  const faults = files
    .filter(({ badRecords }) => badRecords > 0)
    .map(({ number, badRecords }) => `file ${number}: ${badRecords} of its records have parity errors`);
  return { kind: "tape", files, faults, ok: faults.length === 0 };
}
