import { CARD_TYPES } from "../../media/binary/cards.js";
import type { CardImage, CardReader, Printer } from "../io/index.js";
import type { Steps } from "../requests.js";
import { deckName, isType, macroSetName } from "./cards.js";
import { EditAborted, MESSAGES } from "./messages.js";
import { listCard, type NewFile } from "./new-file.js";

/** What becomes of the cards that the CPF moves over. */
export type Passage = "copy" | "DELETED" | "SKIPPED";
export type CardTest = (image: CardImage) => boolean;

export const isLastOfDeck: CardTest = (image) => isType(image, CARD_TYPES.TRA);

/** The CPF, which only moves forward. Copying a deck that is in the change table writes the new one instead. */
export class CurrentFile {
  readonly changes = new Map<string, readonly CardImage[]>();
  /** The macro set that the last card passed belongs to. */
  macroSet?: string;

  constructor(
    readonly reader: CardReader,
    private readonly output: NewFile,
    private readonly printer: Printer,
  ) {}

  *peek(): Steps<CardImage> {
    const image = yield* this.reader.read();
    this.reader.unread(image);
    return image;
  }

  /** Moves over one card, or over a whole deck that is replaced. Gives the last card passed. */
  *pass(passage: Passage): Steps<CardImage> {
    let image = yield* this.reader.read();
    if (image.kind === "fileMark") throw new EditAborted(MESSAGES.notFound);
    if (image.kind !== "text") this.macroSet = macroSetName(image);
    const change = passage === "copy" ? this.changes.get(deckName(image) ?? "") : undefined;
    if (change) {
      for (const card of change) yield* this.output.put(card, "REPLACED");
      while (!isLastOfDeck(image) && (yield* this.peek()).kind === "binary") image = yield* this.reader.read();
    } else if (passage === "copy") yield* this.output.put(image);
    else yield* listCard(this.printer, image, passage);
    return image;
  }

  /** Stops in front of the card that passes the test. */
  *upTo(test: CardTest, passage: Passage): Steps {
    while (!test(yield* this.peek())) yield* this.pass(passage);
  }

  /** Stops after the card that passes the test. */
  *through(test: CardTest, passage: Passage): Steps {
    while (!test(yield* this.pass(passage)));
  }

  *restOfMacroSet(passage: Passage): Steps {
    if (this.macroSet !== undefined) yield* this.upTo((image) => image.kind !== "text", passage);
    this.macroSet = undefined;
  }

  /** Moves over `count` cards. A macro set counts as one. */
  *cards(count: number, passage: Passage): Steps {
    for (let n = 0; n < count; n++) {
      yield* this.pass(passage);
      yield* this.restOfMacroSet(passage);
    }
  }

  *skipFiles(count: number): Steps {
    for (let n = 0; n < count; n++) while ((yield* this.reader.read()).kind !== "fileMark");
  }
}
