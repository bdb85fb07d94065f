/** The 14 statements of handbook III-7.2. */
import { type CardImage, type CardReader, openReader, openWriter, unitNumber } from "../io/index.js";
import { type Steps, UNITS } from "../requests.js";
import { controlName, deckName, isSourceCard, macroSetName, type Statement, Y_LENGTH } from "./cards.js";
import { type CardTest, type CurrentFile, isLastOfDeck, type Passage } from "./current-file.js";
import type { EditInput } from "./input.js";
import { EditAborted, MESSAGES } from "./messages.js";
import type { NewFile } from "./new-file.js";

export const CPF = 1;
export const NPF = 2;
const MAX_CHANGES = 500;
const NAME_LENGTH = 8;

const isDeck =
  (name: string): CardTest =>
  (image) =>
    deckName(image) === name;

function demand(condition: boolean, message: string): void {
  if (!condition) throw new EditAborted(message);
}

function isControl(y: string): CardTest {
  demand(y.length >= 1 && y.length <= Y_LENGTH, MESSAGES.yField);
  return (image) => controlName(image) === y;
}

function cardCount(y: string): number {
  demand(/^\d\d?$/.test(y) && Number(y) > 0, MESSAGES.yField);
  return Number(y);
}

/** The unit that a Y field names: any of the job's own but the CPF and NPF, or a scratch file. */
function otherUnit(y: string): number {
  const unit = unitNumber(y) ?? 0;
  demand(unit > NPF && unit <= UNITS.loadAndGo, MESSAGES.yField);
  return unit;
}

/** The binary decks among the cards, by name. */
function decksOf(cards: readonly CardImage[]): Map<string, CardImage[]> {
  const decks = new Map<string, CardImage[]>();
  let deck: CardImage[] | undefined;
  for (const image of cards) {
    const name = deckName(image);
    if (name !== undefined) {
      deck = [];
      decks.set(name, deck);
    }
    deck?.push(image);
    if (isLastOfDeck(image)) deck = undefined;
  }
  return decks;
}

export class Editor {
  private readonly readers = new Map<number, CardReader>();

  constructor(
    private readonly input: EditInput,
    private readonly current: CurrentFile,
    private readonly output: NewFile,
  ) {}

  /** Obeys the statements through ENDEDIT/. New cards go where the statement before them has left the files. */
  *run(): Steps {
    for (let inMacroSet = false; ; ) {
      yield* this.insert(yield* this.input.newCards(inMacroSet));
      const statement = yield* this.input.statement();
      const { operation, x } = statement;
      demand(x.length <= NAME_LENGTH, MESSAGES.controlCard);
      if (operation === "ENDEDIT") break;
      if (operation === "COMMENT") continue;
      inMacroSet = operation === "MACRO" && x !== "" && statement.y !== `MACRO,${x}`;
      if (inMacroSet) yield* this.editMacroDeck(statement);
      else {
        yield* this.current.restOfMacroSet("copy");
        yield* this.obey(statement);
      }
    }
    yield* this.current.upTo((image) => image.kind === "fileMark", "copy");
  }

  private *obey({ operation, x, y }: Statement): Steps {
    const { current } = this;
    switch (operation) {
      case "DELETE":
      case "REPLACE":
        return yield* this.delete(x, y);
      case "INSERT":
        demand(x === "" || y === "", MESSAGES.yField);
        return yield* current.upTo(x ? isDeck(x) : isControl(y), "copy");
      case "LOCATE":
        return yield* this.locate(x, y);
      case "SKIP": {
        const count = cardCount(y);
        if (x) yield* this.throughDeck(x, "copy");
        return yield* current.cards(count, "SKIPPED");
      }
      case "POSITION":
        demand(x === "" || y === "", MESSAGES.yField);
        return yield* x ? this.throughDeck(x, "SKIPPED") : this.throughControl(y, "SKIPPED");
      case "FILE":
      case "UNIT":
        return yield* this.accept(x, otherUnit(y));
      case "MCHANGE":
      case "MCHECK":
        demand(x === "FILE" || x === "UNIT", MESSAGES.controlCard);
        return yield* operation === "MCHANGE" ? this.storeChanges(otherUnit(y)) : this.readChanges(otherUnit(y));
      case "MACRO":
        if (y.startsWith("MACRO,")) return yield* this.deleteMacroSet(y.slice("MACRO,".length));
        return y === "" ? undefined : yield* current.upTo(isDeck(y), "copy");
      default:
        return yield* current.reader.rewind();
    }
  }

  private *insert(cards: readonly CardImage[]): Steps {
    for (const image of cards) yield* this.output.put(image, "INSERTED");
  }

  private *throughDeck(name: string, passage: Passage): Steps {
    yield* this.current.upTo(isDeck(name), passage);
    yield* this.current.through(isLastOfDeck, passage);
  }

  private *throughControl(y: string, passage: Passage): Steps {
    yield* this.current.upTo(isControl(y), passage);
    yield* this.current.cards(1, passage);
  }

  private *delete(x: string, y: string): Steps {
    demand(x === "" || y.length <= NAME_LENGTH, MESSAGES.yField);
    yield* this.current.upTo(x ? isDeck(x) : isControl(y), "copy");
    yield* x ? this.throughDeck(y || x, "DELETED") : this.current.cards(1, "DELETED");
  }

  private *locate(x: string, y: string): Steps {
    if (x === "" && y.startsWith("EOF=")) {
      demand(/^EOF=[1-9]$/.test(y), MESSAGES.yField);
      return yield* this.current.skipFiles(Number(y.at(-1)));
    }
    if (x === "" && !/^\d+$/.test(y)) return yield* this.throughControl(y, "copy");
    const count = y === "" ? 0 : cardCount(y);
    if (x) yield* this.throughDeck(x, "copy");
    yield* this.current.cards(count, "copy");
  }

  private *deleteMacroSet(name: string): Steps {
    yield* this.current.upTo((image) => macroSetName(image) === name, "copy");
    yield* this.current.cards(1, "DELETED");
  }

  /** Goes to macro `x` of a set, and deletes it if the set is named as `MACRO,set`. */
  private *editMacroDeck({ x, y }: Statement): Steps {
    const { current } = this;
    const set = y.replace(/^MACRO,/, "");
    demand(set.length >= 1 && set.length <= NAME_LENGTH, MESSAGES.yField);
    if (current.macroSet !== set) yield* current.through((image) => macroSetName(image) === set, "copy");
    yield* current.upTo((image) => image.kind !== "text" || isSourceCard(image, "MACRO", x), "copy");
    demand((yield* current.peek()).kind === "text", MESSAGES.notFound);
    if (set !== y) yield* current.through((image) => isSourceCard(image, "ENDM"), "DELETED");
  }

  /** Inserts one deck from a unit, or its cards up to a file mark. A file is read from its start. */
  private *accept(name: string, unit: number): Steps {
    const reader = this.readers.get(unit) ?? (yield* openReader(unit));
    this.readers.set(unit, reader);
    if (reader.medium.kind === "file") yield* reader.rewind();
    if (name === "") return yield* this.insert(yield* reader.readFile());
    let deck = yield* this.findDeck(reader, name);
    if (!deck && reader.canRewind) {
      yield* reader.rewind();
      deck = yield* this.findDeck(reader, name);
    }
    if (!deck) throw new EditAborted(MESSAGES.notFound);
    yield* this.insert(deck);
  }

  private *findDeck(reader: CardReader, name: string): Steps<CardImage[] | undefined> {
    const deck: CardImage[] = [];
    for (let image = yield* reader.read(); image.kind !== "fileMark"; image = yield* reader.read()) {
      if (deck.length === 0 && deckName(image) !== name) continue;
      deck.push(image);
      if (isLastOfDeck(image)) return deck;
    }
    return undefined;
  }

  private *storeChanges(unit: number): Steps {
    const reader = yield* openReader(unit);
    if (reader.canRewind) yield* reader.rewind();
    const writer = yield* openWriter(unit);
    for (const image of yield* this.input.newCards()) yield* writer.write(image);
    yield* writer.closeAndRewind();
    yield* this.readChanges(unit);
  }

  private *readChanges(unit: number): Steps {
    const reader = yield* openReader(unit);
    const { changes } = this.current;
    if (reader.canRewind) yield* reader.rewind();
    for (const [name, deck] of decksOf(yield* reader.readFile())) changes.set(name, deck);
    demand(changes.size <= MAX_CHANGES, MESSAGES.tableOverflow);
  }
}
