/** Reading a PRELIB source from its units. */
import { type CardImage, type CardReader, move, openReader } from "../io/index.js";
import { type Steps, UNITS } from "../requests.js";
import { opensAuxiliary } from "./sections.js";
import { type Control, endsMacros, numberIn, readControl } from "./source.js";

/** A file is read from its start, a tape from where it stands. */
function* open(unit: number): Steps<CardReader> {
  const reader = yield* openReader(unit, { controlCards: true });
  if (reader.medium.kind === "file" && unit !== UNITS.input) yield* reader.rewind();
  return reader;
}

function* readMacros(reader: CardReader): Steps<CardImage[]> {
  const images: CardImage[] = [];
  for (let image = yield* reader.read(); image.kind !== "fileMark"; image = yield* reader.read()) {
    images.push(image);
    if (endsMacros(image)) break;
  }
  return images;
}

/** The cards that a UNIT or MACRO card calls in from a unit other than the source's own. */
function* calledIn(control: Control, source: number): Steps<CardImage[]> {
  if (control.kind !== "UNIT" && control.kind !== "MACRO") return [];
  const unit = control.kind === "UNIT" ? numberIn(control, 0, [1, 60]) : numberIn(control, 1, [1, 60], source);
  if (unit === source) return [];
  const reader = yield* open(unit);
  return yield* control.kind === "UNIT" ? reader.readFile() : readMacros(reader);
}

/** A source that can itself be run as a job, like that of the interim library, starts with these. */
const JOB_HEAD = /^ *(SEQUENCE|JOB)\b/;

/**
 * The source up to the last of `fileCards` plain FILE cards, or to a file mark, with other units' cards in place of
 * the UNIT cards. A statement for job control ends a source on INP, and stays unread.
 */
export function* readSource(unit: number, fileCards: number): Steps<CardImage[]> {
  const reader = yield* open(unit);
  let images: CardImage[] = [];
  for (let left = fileCards; left > 0; ) {
    const image = yield* reader.read();
    if (image.kind === "fileMark") break;
    const control = image.kind === "control" ? readControl(image.text) : undefined;
    if (image.kind === "control" && !control) {
      if (unit === UNITS.input) {
        yield* move(unit, "backspace");
        break;
      }
      if (images.length === 0 && JOB_HEAD.test(image.text)) continue;
    }
    // An auxiliary library, which has no absolute part, may still start with the FILE card that would end one.
    if (control?.kind === "FILE" && fileCards === 1 && images.length === 0) continue;
    if (control?.kind !== "UNIT") images.push(image);
    if (control?.kind === "FILE") left = opensAuxiliary(control) ? 1 : left - 1;
    else if (control) images = images.concat(yield* calledIn(control, unit));
  }
  return images;
}
