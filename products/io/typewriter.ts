import { CARRIAGE_RETURN, textToWords } from "../../media/characters.js";
import { type Steps, UNITS } from "../requests.js";
import { recordText } from "./images.js";
import { printable } from "./printer.js";
import { readRecord, writeRecord } from "./transfers.js";

const LINE_WORDS = 20;

/** Types a message on a new line. */
export function* typeLine(text: string): Steps {
  yield* writeRecord(UNITS.toOperator, "bcd", textToWords(CARRIAGE_RETURN + printable(text)));
}

/** Types the prompt and waits for the operator's line. REPEAT asks again. */
export function* ask(prompt: string): Steps<string> {
  for (;;) {
    yield* typeLine(`${prompt} `);
    const { repeat, words } = yield* readRecord(UNITS.fromOperator, "bcd", LINE_WORDS);
    if (!repeat) return recordText(words).trim();
  }
}
