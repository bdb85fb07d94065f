import { CARD_TYPES, cardAddress, cardType, hasGoodChecksum, readOverlayCard } from "../../media/binary/cards.js";
import type { Card } from "../../media/cards.js";
import { octal } from "../../media/words.js";
import type { CardImage, CardWriter, Printer } from "../io/index.js";
import type { Steps } from "../requests.js";
import { deckName } from "./cards.js";
import { MESSAGES } from "./messages.js";

export type Fate = "" | "INSERTED" | "REPLACED" | "DELETED" | "SKIPPED";

/** Prints the history line of a deck or control card; other cards have none. */
export function* listCard(printer: Printer, image: CardImage, fate: Fate): Steps {
  const name = deckName(image);
  const entry = name !== undefined ? `IDC  ${name}` : image.kind === "control" ? `CC   ${image.text}` : undefined;
  if (entry) yield* printer.line(`${" ".repeat(20)}${entry.padEnd(30)} ${fate}`);
}

const hasChecksum = (card: Card): boolean => cardType(card) !== CARD_TYPES.MACRO_TEXT && !readOverlayCard(card);

/** The NPF. It lists what is written, and checks each binary deck on its way. */
export class NewFile {
  private inDeck = false;
  private badDeck = false;

  constructor(
    readonly writer: CardWriter,
    private readonly printer: Printer,
  ) {}

  *put(image: CardImage, fate: Fate = ""): Steps {
    yield* listCard(this.printer, image, fate);
    if (image.kind === "binary") for (const message of this.check(image.card)) yield* this.printer.line(message);
    yield* this.writer.write(image);
  }

  private check(card: Card): string[] {
    const type = cardType(card);
    const messages: string[] = [];
    if (type === CARD_TYPES.IDC || type === CARD_TYPES.TRA) {
      if (this.inDeck === (type === CARD_TYPES.IDC)) messages.push(MESSAGES.sequence);
      this.inDeck = type === CARD_TYPES.IDC;
    }
    if (!hasGoodChecksum(card) && hasChecksum(card)) {
      messages.push(MESSAGES.cardChecksum(octal(type, 2), octal(cardAddress(card), 6)));
      this.badDeck = true;
    }
    if (type === CARD_TYPES.TRA && this.badDeck) {
      messages.push(MESSAGES.deckChecksum);
      this.badDeck = false;
    }
    return messages;
  }
}
