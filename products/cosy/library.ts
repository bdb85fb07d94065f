import type { Card } from "../../media/cards.js";
import { inputError } from "../../media/problems.js";
import { type CardImage, type CardReader, twoDigits } from "../io/index.js";
import type { Steps } from "../requests.js";
import { cosyDeckName, expandDeck, isCosyCard } from "./compression.js";
import { type CosyDeck, numberDeck } from "./deck.js";

export interface CompressedDeck {
  readonly name: string;
  readonly cards: readonly Card[];
}

/** Reads the rest of the compressed deck that starts with `header`. */
export function* readCompressed(reader: CardReader, header: Card): Steps<Card[]> {
  const cards = [header];
  for (;;) {
    const image = yield* reader.read();
    if (image.kind !== "binary" || !isCosyCard(image.card) || cosyDeckName(image.card) !== undefined) {
      reader.unread(image);
      return cards;
    }
    cards.push(image.card);
  }
}

/** The decks on an input unit. It is read only as far as needed, and what has been passed is remembered. */
export class CosyLibrary {
  private readonly decks: CompressedDeck[] = [];
  /** The index of the deck after the one last used, where COPY/ starts. */
  private position = 0;
  private atEnd = false;
  private rewound = false;

  constructor(readonly reader: CardReader) {}

  /** The named deck. A unit that holds Hollerith cards has one deck, of any name. */
  *deck(name: string): Steps<CosyDeck> {
    const source = yield* this.hollerithCards();
    if (source) return numberDeck(name, source);
    this.position = (yield* this.find(name)) + 1;
    return expandDeck(this.decks[this.position - 1].cards);
  }

  /** The decks from the present position through the named one, or to the end if there is no name. */
  *through(name: string): Steps<CompressedDeck[]> {
    const start = this.position;
    if (name === "") while (!this.atEnd) yield* this.readDeck();
    this.position = name === "" ? this.decks.length : (yield* this.find(name)) + 1;
    if (name !== "" && this.position <= start) throw this.notFound(name, "has already been passed");
    return this.decks.slice(start, this.position);
  }

  private *find(name: string): Steps<number> {
    const known = this.decks.findIndex((deck) => deck.name === name);
    if (known >= 0) return known;
    for (;;) {
      if (this.atEnd) {
        if (this.rewound || !this.reader.canRewind) throw this.notFound(name, "is not");
        yield* this.reader.rewind();
        this.rewound = true;
        this.atEnd = false;
      }
      if ((yield* this.readDeck()) === name) return this.decks.length - 1;
    }
  }

  /** Reads one more deck, and gives its name unless it has been seen before. */
  private *readDeck(): Steps<string | undefined> {
    const image = yield* this.reader.read();
    this.atEnd = image.kind === "fileMark";
    if (image.kind !== "binary") return undefined;
    const name = cosyDeckName(image.card);
    if (name === undefined) return undefined;
    const cards = yield* readCompressed(this.reader, image.card);
    if (this.rewound && this.decks.some((deck) => deck.name === name)) return undefined;
    this.decks.push({ name, cards });
    return name;
  }

  private *hollerithCards(): Steps<string[] | undefined> {
    if (this.decks.length > 0 || this.atEnd) return undefined;
    const first = yield* this.reader.read();
    this.reader.unread(first);
    if (first.kind !== "text") return undefined;
    const sourceText = (image: CardImage): string => {
      if (image.kind === "text" || image.kind === "control") return (image.kind === "control" ? "$" : "") + image.text;
      const message = `unit ${twoDigits(this.reader.unit)} has a binary card in a Hollerith deck`;
      throw inputError("cosy-damaged", message, "check the I parameter");
    };
    const source = (yield* this.reader.readFile()).map(sourceText);
    this.atEnd = true;
    return source;
  }

  private notFound(name: string, how: string): Error {
    const message = `deck ${name} ${how} on unit ${twoDigits(this.reader.unit)}`;
    return inputError("cosy-not-found", message, "COPY/ with only an I parameter lists the decks on a unit");
  }
}
