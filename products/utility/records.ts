/** Reading, writing and listing whole records. */
import { CARD_WORDS, cardText, isControlCard } from "../../media/cards.js";
import { textToWords, wordsToText } from "../../media/characters.js";
import { octal, type Words } from "../../media/words.js";
import { ask, IoFailure, move, recordText, writeRecord } from "../io/index.js";
import {
  describe,
  MAX_RECORD_WORDS,
  type Mode,
  type Steps,
  type Transfer,
  transfer,
  UNITS,
  type UnitKind,
} from "../requests.js";
import { MESSAGES, TaskEnded } from "./messages.js";

export interface DataRecord {
  readonly mode: Mode;
  readonly words: Words;
}
export type RecordOrMark = DataRecord | "fileMark";

/** One word less than a request moves, so that a longer record shows. */
export const LARGEST_RECORD = MAX_RECORD_WORDS - 1;
const LIST_CHARACTERS = 119;
const LIST_WORDS = 8;

function isEndOfJob({ mode, words }: DataRecord): boolean {
  const text = mode === "bcd" ? recordText(words) : isControlCard(words) && `$${cardText(words, 1)}`;
  return /^\$ *EOJ\b/.test(text || "");
}

/** Blank tape reads as a file mark at the end of the tape. */
export const isPastEnd = ({ end, error, fileMark }: Transfer): boolean => end && (error || fileMark);

/** A unit that a task reads or writes. */
export class DataUnit {
  /** How many records and file marks have been read. */
  recordNumber = 0;
  private mode: Mode;

  constructor(
    readonly unit: number,
    private readonly medium: UnitKind,
  ) {
    this.mode = medium.kind === "file" ? "binary" : "bcd";
  }

  is(type: "MT" | "PR" | "CP" | "CR"): boolean {
    return this.medium.kind === "device" && this.medium.type === type;
  }

  /** The next record. The operator decides about one that cannot be read; without `mayBypass` BYPASS accepts it. */
  *read(mayBypass = true): Steps<RecordOrMark> {
    const { unit, medium } = this;
    const blockWords = medium.kind === "file" ? Math.ceil(medium.blockCharacters / 4) : MAX_RECORD_WORDS;
    const length = this.is("CR") ? CARD_WORDS : Math.min(blockWords, MAX_RECORD_WORDS);
    for (;;) {
      const result = yield* transfer({ op: "read", unit, mode: this.mode, length, controlCards: true });
      if (result.rejected) throw new IoFailure(unit, "illegal");
      if (isPastEnd(result)) throw new TaskEnded(MESSAGES.endOfTape(unit), MESSAGES.terminated);
      this.recordNumber++;
      if (result.fileMark) return "fileMark";
      const record: DataRecord = { mode: result.binary ? "binary" : "bcd", words: result.words };
      if (this.is("MT")) this.mode = record.mode;
      if (unit === UNITS.input && isEndOfJob(record)) {
        yield* move(unit, "backspace");
        throw new TaskEnded(MESSAGES.terminated);
      }
      if (!result.error || (yield* recoveryChoice()) === "ACCEPT" || !mayBypass) return record;
    }
  }

  /** A printer takes the record as a coded line, and a punch as much of it as fits a card. Once written, it counts. */
  *write(record: RecordOrMark, tally?: { add(mode: Mode): Steps }): Steps {
    if (record === "fileMark") {
      if (!this.is("PR")) yield* this.checkEnd(yield* move(this.unit, "writeFileMark"), false);
      return;
    }
    const mode = this.is("PR") ? "bcd" : record.mode;
    const length = this.is("CP") ? (mode === "bcd" ? CARD_WORDS / 2 : CARD_WORDS) : this.is("PR") ? 34 : undefined;
    const result = record.words.length > 0 && (yield* writeRecord(this.unit, mode, record.words.subarray(0, length)));
    if (tally) yield* tally.add(record.mode);
    if (result) yield* this.checkEnd(result);
  }

  line(text: string): Steps {
    return this.write({ mode: "bcd", words: textToWords(` ${text}`) });
  }

  private *checkEnd({ end }: Transfer, needsMark = true): Steps {
    if (!end) return;
    if (needsMark) yield* transfer({ op: "move", unit: this.unit, motion: "writeFileMark" });
    throw new TaskEnded(MESSAGES.endOfTape(this.unit), MESSAGES.terminated);
  }
}

export function* openUnit(unit: number): Steps<DataUnit> {
  const medium = yield* describe(unit);
  if (medium.kind === "unassigned") throw new IoFailure(unit, "unassigned");
  return new DataUnit(unit, medium);
}

/** Asks until the answer is one of the three. A, which abandons in the system's own recovery, does so here too. */
function* recoveryChoice(): Steps<"ACCEPT" | "BYPASS"> {
  for (;;) {
    const answer = yield* ask(MESSAGES.readError);
    if (answer === "ACCEPT" || answer === "BYPASS") return answer;
    if (answer === "ABANDON" || answer === "A") throw new TaskEnded(MESSAGES.terminated);
  }
}

/** Octal lines, each after its word count. Lines that only repeat the word before them become one message. */
function octalLines(words: Words): string[] {
  const lines: string[] = [];
  for (let at = 0; at < words.length; at += LIST_WORDS) {
    const row = words.subarray(at, at + LIST_WORDS);
    const repeats = at > 0 && at + LIST_WORDS < words.length && row.every((word) => word === words[at - 1]);
    const line = repeats
      ? MESSAGES.repeatedWords(row[0])
      : `${octal(at, 5)}  ${Array.from(row, (word) => octal(word)).join("  ")}`;
    if (line !== lines.at(-1)) lines.push(line);
  }
  return lines;
}

export function recordListing({ mode, words }: DataRecord): string[] {
  if (mode === "binary") return octalLines(words);
  const text = wordsToText(words).trimEnd();
  const lines = Math.max(1, Math.ceil(text.length / LIST_CHARACTERS));
  return Array.from({ length: lines }, (_, n) => text.slice(n * LIST_CHARACTERS, (n + 1) * LIST_CHARACTERS));
}
