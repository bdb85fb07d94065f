import { CARD_COLUMNS, type Card, controlCard } from "../../media/cards.js";
import { textToWords } from "../../media/characters.js";
import { describe, type Steps, type UnitKind } from "../requests.js";
import { type Blocking, fileBlocking, TAPE_BLOCKING } from "./blocks.js";
import { type CardImage, FILE_MARK } from "./images.js";
import { IoFailure, move, writeRecord } from "./transfers.js";

/** Writes card images on any unit, from where it stands. End with `close`. */
export class CardWriter {
  private readonly blocking?: Blocking;
  private block: Int32Array;
  private used: number;
  /** The number of the block being filled. */
  blockNumber = 1;

  constructor(
    readonly unit: number,
    readonly medium: UnitKind,
    blocked: boolean,
  ) {
    if (medium.kind === "file") {
      this.blocking = fileBlocking(medium.blockCharacters);
      this.blockNumber = medium.block;
    } else if (blocked && medium.kind === "device" && medium.type === "MT") this.blocking = TAPE_BLOCKING;
    this.block = new Int32Array(this.blocking?.blockWords ?? 0);
    this.used = this.blocking?.start ?? 0;
  }

  *write(image: CardImage): Steps {
    if (!this.blocking || (image.kind === "fileMark" && this.medium.kind !== "file")) {
      yield* this.flush();
      yield* this.writeUnblocked(image);
      return;
    }
    const record = this.blocking.encode(image);
    if (!record) throw new IoFailure(this.unit, "length");
    if (this.used + record.length > this.block.length) yield* this.flush();
    this.block.set(record, this.used);
    this.used += record.length;
    // What follows a file mark starts a block, so that the next product finds it.
    if (image.kind === "fileMark") yield* this.flush();
  }

  text(text: string): Steps {
    return this.write({ kind: "text", text });
  }

  binary(card: Card): Steps {
    return this.write({ kind: "binary", card });
  }

  fileMark(): Steps {
    return this.write(FILE_MARK);
  }

  /** Writes the partly filled block, so that the next image starts a new one. */
  *flush(): Steps {
    const { blocking, block, used } = this;
    if (!blocking || used === blocking.start) return;
    blocking.seal(block, used, this.blockNumber++);
    this.block = new Int32Array(block.length);
    this.used = blocking.start;
    yield* writeRecord(this.unit, "binary", block);
  }

  /** Writes what is left. A file then ends here, and a later writer can go on from here; a tape gets no mark. */
  *close(): Steps {
    yield* this.flush();
    if (this.medium.kind === "file") yield* move(this.unit, "writeFileMark");
  }

  /** Closes the unit and leaves it ready to be read: a tape gets its file mark. */
  *closeAndRewind(): Steps {
    const isTape = this.medium.kind === "device" && this.medium.type === "MT";
    if (isTape) yield* this.fileMark();
    yield* this.close();
    if (isTape || this.medium.kind === "file") yield* move(this.unit, "rewind");
  }

  private writeUnblocked(image: CardImage): Steps<unknown> {
    if (image.kind === "fileMark") return move(this.unit, "writeFileMark");
    if (image.kind === "text") return writeRecord(this.unit, "bcd", textToWords(image.text.padEnd(CARD_COLUMNS)));
    return writeRecord(this.unit, "binary", image.kind === "control" ? controlCard(image.text) : image.card);
  }
}

/** A tape gets a card a record, or universal blocks if `blocked` is set. A file is always blocked. */
export function* openWriter(unit: number, { blocked = false } = {}): Steps<CardWriter> {
  const medium = yield* describe(unit);
  if (medium.kind === "unassigned") throw new IoFailure(unit, "unassigned");
  return new CardWriter(unit, medium, blocked);
}
