/** IUP's drivers of tapes, the card reader, the punch and the printer. */
import { CARD_WORDS, cardText, fileCard, isControlCard } from "../../media/cards.js";
import { textToWords, wordsToText } from "../../media/characters.js";
import type { Words } from "../../media/words.js";
import type { Calls } from "../msos/session.js";
import { MAX_RECORD_WORDS } from "../requests.js";
import { MESSAGES, StatementFailed, Terminated } from "./messages.js";
import type { Unit } from "./unit.js";

const MODES = { binary: 0o01, bcd: 0o02 } as const;
type Mode = keyof typeof MODES;
const TAPE_MOTIONS = {
  rewind: 0o10,
  backspace: 0o12,
  skipFile: 0o13,
  writeFileMark: 0o15,
  erase: 0o16,
} as const;
const STATUS = { fileMark: 0o10, endOfTape: 0o40, error: 0o2000 } as const;
const TRIES = 4;
/** A shorter record with a parity error is a flaw in a gap. */
const NOISE_WORDS = 2;

const isTape = (unit: Unit): boolean => unit.model.type === "MT";

export function* moveTape(unit: Unit, motion: keyof typeof TAPE_MOTIONS): Calls {
  yield* unit.connect();
  yield* unit.select(TAPE_MOTIONS[motion]);
}

function* changeReel(unit: Unit, message: string): Calls {
  if (!(yield* unit.console.choose(message, "Y", "N"))) throw new Terminated();
}

/** The next record; undefined at a file mark. A tape is tried in each of `modes` in turn. */
function* readRecord(unit: Unit, modes: readonly Mode[]): Calls<{ mode: Mode; words: Words } | undefined> {
  const most = TRIES * modes.length;
  for (let tries = 0; tries < most; ) {
    const mode = modes[tries % modes.length];
    yield* unit.connect();
    yield* unit.select(MODES[mode]);
    const { status, words } = yield* unit.input(isTape(unit) ? MAX_RECORD_WORDS : CARD_WORDS);
    if (isTape(unit) && status & STATUS.fileMark && status & STATUS.endOfTape)
      yield* changeReel(unit, MESSAGES.inputTapeEnd);
    else if (status & STATUS.fileMark) return undefined;
    else if (!(status & STATUS.error)) return { mode, words };
    else if (++tries < most && isTape(unit) && words.length >= NOISE_WORDS) yield* unit.select(TAPE_MOTIONS.backspace);
  }
  throw new StatementFailed(MESSAGES.irrecoverable(unit.lun));
}

/** A card in column binary, or a tape record; undefined at a file mark. A coded record holds nothing. */
export function* readBinary(unit: Unit): Calls<Words | undefined> {
  const record = yield* readRecord(unit, isTape(unit) ? ["binary", "bcd"] : ["binary"]);
  return record?.mode === "bcd" ? new Int32Array(0) : record?.words;
}

/** The text of the next card, without the mark of a control card. A binary card reads as `?`. */
export function* readText(unit: Unit): Calls<string> {
  const record = yield* readRecord(unit, isTape(unit) ? ["bcd", "binary"] : ["binary"]);
  if (!record) throw new StatementFailed(MESSAGES.unexpectedFileMark(unit.lun));
  const { mode, words } = record;
  const ofCard = () => (words.length === CARD_WORDS ? cardText(words, isControlCard(words) ? 1 : 0) : undefined);
  const text = mode === "bcd" ? wordsToText(words.subarray(0, CARD_WORDS / 2)) : (ofCard() ?? "?");
  return text.replace(/^\$/, "").trim();
}

function* writeRecord(unit: Unit, mode: Mode, words: Words): Calls {
  for (let tries = 0; tries < TRIES; tries++) {
    yield* unit.connect();
    if (unit.model.type !== "PR") yield* unit.select(MODES[mode]);
    const status = yield* unit.output(words);
    if (!(status & STATUS.error)) {
      if (isTape(unit) && status & STATUS.endOfTape) yield* changeReel(unit, MESSAGES.outputTapeEnd);
      return;
    }
    if (isTape(unit)) for (const motion of ["backspace", "erase"] as const) yield* moveTape(unit, motion);
  }
  throw new StatementFailed(MESSAGES.irrecoverable(unit.lun));
}

export const writeBinary = (unit: Unit, words: Words): Calls => writeRecord(unit, "binary", words);

export const writeFileMark = (unit: Unit): Calls =>
  isTape(unit) ? moveTape(unit, "writeFileMark") : writeBinary(unit, fileCard());

/** A line on the typewriter, a printer, or a tape that is to be printed, where it has a carriage control. */
export function writeLine(unit: Unit, text: string): Calls {
  if (unit.model.type === "TY") return unit.console.type(text);
  return writeRecord(unit, "bcd", textToWords(isTape(unit) ? ` ${text}` : text));
}
