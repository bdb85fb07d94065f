/** The 415 card punch on a 3245, 3446 or 3644 controller. */
import { CARD_COLUMNS, CARD_WORDS, type Card } from "../../media/cards.js";
import { characterAt } from "../addressing.js";
import type { Data } from "../buffer.js";
import { CardUnit, COMPARE_ERROR } from "./card-unit.js";
import type { Selection } from "./unit.js";

const FUNCTIONS = { offset: 0o03, checkLastCard: 0o04 };

export class Punch extends CardUnit {
  /** The stacker. A card with a compare error does not reach it. */
  readonly cards: Card[] = [];
  /** The places in `cards` of those that stick out. */
  readonly offsets = new Set<number>();
  protected readonly abnormal = COMPARE_ERROR;

  protected get loaded(): boolean {
    return true;
  }

  override select(code: number): Selection {
    if (code === FUNCTIONS.offset) this.offsets.add(this.cards.length);
    else if (code !== FUNCTIONS.checkLastCard) return super.select(code);
    return "set";
  }

  accepts(isInput: boolean): boolean {
    return !isInput && this.ready;
  }

  override write({ words, characters }: Data): void {
    if (this.faults.strikes("write")) {
      this.conditions = COMPARE_ERROR;
      return;
    }
    const card = new Int32Array(CARD_WORDS);
    if (this.binary) card.set(words.subarray(0, CARD_WORDS));
    else {
      for (let column = 0; column < Math.min(characters, CARD_COLUMNS); column++) {
        card[column >> 1] |= this.code.punches[characterAt(words, column)] << (column & 1 ? 0 : 12);
      }
    }
    this.cards.push(card);
  }
}
