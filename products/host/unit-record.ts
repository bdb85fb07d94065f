/** The host's reader, punch, printer and typewriter. */
import { CARD_WORDS, type Card, cardText, fileCard, isBinaryCard, isFileCard, textCard } from "../../media/cards.js";
import { textToWords } from "../../media/characters.js";
import { controlText } from "../../media/deck-text.js";
import { recordText } from "../io/images.js";
import { REJECTS } from "../io/transfers.js";
import { type Transfer, type TransferRequest, UNITS, type UnitKind } from "../requests.js";
import { AT_FILE_MARK, DONE, type HostUnit, NOT_ALLOWED } from "./unit.js";

const TEXT_WORDS = CARD_WORDS / 2;

/** A card reader. After the last card it gives file marks, where the real one would wait. */
export class HostReader implements HostUnit {
  /** How many cards have been read. */
  position = 0;

  /** A string is the text of a Hollerith card. */
  constructor(private readonly cards: readonly (Card | string)[]) {}

  describe(): UnitKind {
    return { kind: "device", type: "CR", device: 3248 };
  }

  transfer(request: TransferRequest): Transfer {
    if (request.op === "move" && request.motion === "backspace" && request.unit === UNITS.input) {
      this.position = Math.max(0, this.position - 1);
      return DONE;
    }
    if (request.op !== "read") return NOT_ALLOWED;
    const card = this.cards[this.position];
    if (card === undefined) return AT_FILE_MARK;
    const isText = typeof card === "string";
    const isControl = isText ? card.startsWith("$") : controlText(card) !== undefined;
    if (isControl && request.unit === UNITS.input && !request.controlCards) return AT_FILE_MARK;
    this.position++;
    if (!isText && isFileCard(card)) return AT_FILE_MARK;
    if (request.mode === "binary" || (!isText && isBinaryCard(card))) {
      return { ...DONE, binary: true, words: (isText ? textCard(card) : card).slice(0, request.length) };
    }
    const text = isText ? card : cardText(card);
    if (text === undefined) return { ...DONE, error: true };
    return { ...DONE, words: textToWords(text, TEXT_WORDS).subarray(0, request.length) };
  }
}

export class HostPunch implements HostUnit {
  readonly cards: Card[] = [];

  describe(): UnitKind {
    return { kind: "device", type: "CP", device: 3446 };
  }

  transfer(request: TransferRequest): Transfer {
    if (request.op === "format") return DONE;
    if (request.op === "move" && request.motion === "writeFileMark") this.cards.push(fileCard());
    else if (request.op !== "write") return NOT_ALLOWED;
    else if (request.words.length > (request.mode === "bcd" ? TEXT_WORDS : CARD_WORDS)) {
      return { ...DONE, rejected: REJECTS.buffer };
    } else if (request.mode === "bcd") this.cards.push(textCard(recordText(request.words)));
    else {
      const card = new Int32Array(CARD_WORDS);
      card.set(request.words);
      this.cards.push(card);
    }
    return DONE;
  }
}

const PAPER_MOTION: Readonly<Record<string, string>> = { "0": "\n", "-": "\n\n", "1": "\f" };

export class HostPrinter implements HostUnit {
  /** Each with its carriage control. */
  readonly records: string[] = [];

  describe(): UnitKind {
    return { kind: "device", type: "PR", device: 501 };
  }

  transfer(request: TransferRequest): Transfer {
    if (request.op === "write") this.records.push(recordText(request.words));
    else if (request.op !== "move" || request.motion !== "writeFileMark") return NOT_ALLOWED;
    return DONE;
  }

  /** The paper, with a form feed between pages. */
  get text(): string {
    const paper = this.records.map((record) => `${PAPER_MOTION[record[0]] ?? ""}${record.slice(1)}\n`).join("");
    return paper.startsWith("\f") ? paper.slice(1) : paper;
  }
}

/** The typewriter, with the operator's answers given in advance. A read fails when they have run out. */
export class HostTypewriter implements HostUnit {
  text = "";
  private answered = 0;

  constructor(private readonly answers: readonly string[] = []) {}

  describe(): UnitKind {
    return { kind: "device", type: "TY", device: 0 };
  }

  transfer(request: TransferRequest): Transfer {
    if (request.op === "write") {
      this.text += recordText(request.words).replaceAll("&", "\n");
      return DONE;
    }
    if (request.op !== "read") return NOT_ALLOWED;
    const answer = this.answers[this.answered++]?.slice(0, request.length * 4);
    if (answer === undefined) return { ...DONE, error: true };
    this.text += ` ${answer}`;
    return { ...DONE, equipment: answer.length, words: textToWords(answer, request.length) };
  }
}
