import { CARD_WORDS } from "../../media/cards.js";
import { describe, type Mode, type Steps, UNITS, type UnitKind } from "../requests.js";
import { type Blocking, fileBlocking, TAPE_BLOCKING } from "./blocks.js";
import { type CardImage, FILE_MARK, imageOfBinary, imageOfText, recordText } from "./images.js";
import { checked, IoFailure, move } from "./transfers.js";

/** Reads card images from any unit, from where it stands. */
export class CardReader {
  /** The rest of the present block, last first. */
  private pending: CardImage[] = [];
  private readonly blocking?: Blocking;
  private readonly isTape: boolean;
  /** A tape is read in the mode of its last record, which saves the driver a second try. */
  private mode: Mode;
  /** Whether a universal block has been met on the tape. */
  blocked = false;

  constructor(
    readonly unit: number,
    readonly medium: UnitKind,
    private readonly controlCards: boolean,
  ) {
    this.isTape = medium.kind === "device" && medium.type === "MT";
    if (medium.kind === "file") this.blocking = fileBlocking(medium.blockCharacters);
    this.mode = this.blocking ? "binary" : "bcd";
  }

  /** The next image. The end of a file's blocks reads as a file mark. */
  *read(): Steps<CardImage> {
    for (;;) {
      const image = this.pending.pop();
      if (image) return image;
      yield* this.fill();
    }
  }

  /** The images up to the next file mark, which is passed. */
  *readFile(): Steps<CardImage[]> {
    const images: CardImage[] = [];
    for (let image = yield* this.read(); image.kind !== "fileMark"; image = yield* this.read()) images.push(image);
    return images;
  }

  /** Whether it is a tape or file of the job's own: INP is never rewound. */
  get canRewind(): boolean {
    return (this.isTape || this.medium.kind === "file") && this.unit !== UNITS.input;
  }

  /** Whether images remain of the block that was last read. */
  get hasPending(): boolean {
    return this.pending.length > 0;
  }

  /** Makes `image` the next that this reader gives. The unit does not move. */
  unread(image: CardImage): void {
    this.pending.push(image);
  }

  *rewind(): Steps {
    this.pending = [];
    yield* move(this.unit, "rewind");
  }

  private *fill(): Steps {
    const { unit, mode, controlCards } = this;
    const length = this.blocking?.blockWords ?? (this.isTape ? TAPE_BLOCKING.blockWords : CARD_WORDS);
    const { fileMark, binary, words } = yield* checked({ op: "read", unit, mode, length, controlCards });
    if (fileMark) {
      this.pending.push(FILE_MARK);
      return;
    }
    if (this.isTape) this.mode = binary ? "binary" : "bcd";
    const blocking = this.blocking ?? (binary && words.length > CARD_WORDS ? TAPE_BLOCKING : undefined);
    if (!blocking) {
      this.pending.push(binary ? imageOfBinary(words) : imageOfText(recordText(words)));
      return;
    }
    const images = blocking.decode(words);
    if (!images) throw new IoFailure(unit, "format");
    this.blocked = true;
    this.pending = images.reverse();
  }
}

/** On INP a control card reads as a file mark and stays unread, unless `controlCards` is set. */
export function* openReader(unit: number, { controlCards = false } = {}): Steps<CardReader> {
  const medium = yield* describe(unit);
  if (medium.kind === "unassigned") throw new IoFailure(unit, "unassigned");
  return new CardReader(unit, medium, controlCards);
}
