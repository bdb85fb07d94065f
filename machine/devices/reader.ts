/** The 405 card reader on a 3248, 3447 or 3649 controller. */
import { CARD_COLUMNS, type Card, columnOf, isBinaryCard, isFileCard } from "../../media/cards.js";
import { BLANK } from "../../media/characters.js";
import { type Data, dataOf, NO_DATA } from "../buffer.js";
import { CardUnit, COMPARE_ERROR } from "./card-unit.js";

const STATUS = { binaryCard: 0o4, fileCard: 0o10, trayEmpty: 0o40 };

export class Reader extends CardUnit {
  protected readonly abnormal = STATUS.fileCard | COMPARE_ERROR;
  private tray: readonly Card[] = [];
  private next = 0;

  /** How many cards are still to be read. */
  get remaining(): number {
    return this.tray.length - this.next;
  }

  /** Puts cards behind those in the tray. */
  feed(cards: readonly Card[]): void {
    this.tray = this.tray.slice(this.next).concat(cards);
    this.next = 0;
    if (this.ready) this.onReady?.();
  }

  /** Takes the unread cards out. */
  empty(): Card[] {
    const unread = this.tray.slice(this.next);
    this.tray = [];
    this.next = 0;
    return unread;
  }

  protected get loaded(): boolean {
    return this.remaining > 0;
  }

  override get status(): number {
    return this.conditions | (this.loaded ? 0 : STATUS.trayEmpty);
  }

  accepts(isInput: boolean): boolean {
    return isInput && this.ready;
  }

  override read(): Data {
    if (!this.loaded || this.faults.strikes("read")) {
      this.conditions = COMPARE_ERROR;
      return NO_DATA;
    }
    const card = this.tray[this.next++];
    if (isFileCard(card)) {
      this.conditions = STATUS.fileCard;
      return NO_DATA;
    }
    if (isBinaryCard(card)) this.conditions = STATUS.binaryCard;
    return this.binary || isBinaryCard(card) ? dataOf(card) : this.translate(card);
  }

  /** A column that is no character reads as a blank, with a compare error. */
  private translate(card: Card): Data {
    const words = new Int32Array(CARD_COLUMNS / 4);
    const { characters } = this.code;
    for (let column = 0; column < CARD_COLUMNS; column++) {
      const character = characters[columnOf(card, column)];
      if (character < 0) this.conditions = COMPARE_ERROR;
      words[column >> 2] = (words[column >> 2] << 6) | (character < 0 ? BLANK : character);
    }
    return dataOf(words);
  }
}
