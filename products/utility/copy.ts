/** COPYS, COPYT, COPY and VERIFY (UTILITY manual, section 2.2). */
import { CARD_WORDS } from "../../media/cards.js";
import { environment, type Mode, type Steps } from "../requests.js";
import { MESSAGES, TaskEnded } from "./messages.js";
import { type DataRecord, type DataUnit, LARGEST_RECORD, type RecordOrMark, recordListing } from "./records.js";
import type { Extent } from "./statements.js";

/** Writes a line on the message unit, and on the list unit if the task has one. */
export type Report = (message: string) => Steps;

const SELECT_JUMP_2 = 0b10;
const MAX_CONTENT_ERRORS = 6;
const CARD_IMAGE_WORDS = { bcd: 136 / 4, binary: CARD_WORDS };

/** Counts each run of records of one mode, and reports it when it ends. */
class Tally {
  private count = 0;
  private mode: Mode = "bcd";

  constructor(
    private readonly report: Report,
    private readonly message: (count: number, mode: Mode) => string,
  ) {}

  *add(mode: Mode): Steps {
    if (mode !== this.mode) yield* this.flush();
    this.mode = mode;
    this.count++;
  }

  *flush(): Steps {
    const { count } = this;
    this.count = 0;
    if (count > 0) yield* this.report(this.message(count, this.mode));
  }
}

/** Repeats `step`, which tells whether it met a file mark, over the extent. Among records a file mark counts as one. */
function* overExtent(extent: Extent, tally: Tally, report: Report, step: () => Steps<boolean>): Steps {
  try {
    for (let done = 0; done < extent.count; ) {
      if ((yield* environment()).jumpKeys & SELECT_JUMP_2) throw new TaskEnded(MESSAGES.terminated);
      const atMark = yield* step();
      if (atMark) {
        yield* tally.flush();
        yield* report(MESSAGES.fileMark);
      }
      if (atMark || extent.of === "records") done++;
    }
  } finally {
    yield* tally.flush();
  }
}

function* readWithinLimit(from: DataUnit, report: Report, mayBypass: boolean): Steps<RecordOrMark> {
  const record = yield* from.read(mayBypass);
  if (record === "fileMark" || record.words.length <= LARGEST_RECORD) return record;
  yield* report(MESSAGES.tooLong(from.recordNumber));
  return { ...record, words: record.words.subarray(0, LARGEST_RECORD) };
}

/** COPYS: card images, cut without a message to 40 words or 136 characters. */
export function* copyCards(from: DataUnit, to: DataUnit, files: number, report: Report): Steps {
  const tally = new Tally(report, MESSAGES.copied);
  yield* overExtent({ count: files, of: "files" }, tally, report, function* () {
    const record = yield* from.read();
    if (record === "fileMark") yield* to.write(record);
    else yield* to.write({ ...record, words: record.words.subarray(0, CARD_IMAGE_WORDS[record.mode]) }, tally);
    return record === "fileMark";
  });
}

export interface CopyTask {
  readonly from: DataUnit;
  readonly to?: DataUnit;
  readonly list?: DataUnit;
  readonly extent: Extent;
}

export function* copyRecords({ from, to, list, extent }: CopyTask, report: Report): Steps {
  const tally = new Tally(report, MESSAGES.copied);
  yield* overExtent(extent, tally, report, function* () {
    const record = yield* readWithinLimit(from, report, true);
    if (to) yield* to.write(record, tally);
    else if (record !== "fileMark") yield* tally.add(record.mode);
    if (list && record !== "fileMark") for (const line of recordListing(record)) yield* list.line(line);
    return record === "fileMark";
  });
}

function differences(first: DataRecord, second: DataRecord, record: number): string[] {
  if (first.mode !== second.mode) return [MESSAGES.modeError(record)];
  const messages: string[] = [];
  const length = Math.min(first.words.length, second.words.length);
  for (let word = 0; word < length && messages.length < MAX_CONTENT_ERRORS; word++) {
    if (first.words[word] !== second.words[word]) messages.push(MESSAGES.contentError(record, word + 1));
  }
  return first.words.length === second.words.length ? messages : [...messages, MESSAGES.lengthError(record)];
}

export function* verifyRecords(units: readonly [DataUnit, DataUnit], extent: Extent, report: Report): Steps {
  const tally = new Tally(report, MESSAGES.verified);
  yield* overExtent(extent, tally, report, function* () {
    const first = yield* readWithinLimit(units[0], report, false);
    const second = yield* readWithinLimit(units[1], report, false);
    const record = units[0].recordNumber;
    if (first === "fileMark" || second === "fileMark") {
      if (first !== second) yield* report(MESSAGES.markAbsent(units[first === "fileMark" ? 1 : 0].unit, record));
      return true;
    }
    yield* tally.add(first.mode);
    for (const message of differences(first, second, record)) yield* report(message);
    return false;
  });
}
