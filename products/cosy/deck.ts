import { inputError } from "../../media/problems.js";
import { decimal } from "../../media/words.js";

/** A source card and the sequence number by which corrections name it. */
export interface CosyCard {
  readonly number: number;
  readonly text: string;
  /** Its line in the source file or, if it is `added`, in the correction deck. */
  readonly line?: number;
  /** A correction brought it; `number` is then the first that the correction names. */
  readonly added?: boolean;
}

export interface CosyDeck {
  readonly name: string;
  readonly cards: readonly CosyCard[];
}

const MAX_CARD_NUMBER = 99_999;
const TEXT_COLUMNS = 72;
const PIN = /^\*CARD +(\d+)$/;

function checkNumber(number: number, file?: string, line?: number): number {
  if (number <= MAX_CARD_NUMBER) return number;
  const message = `card number ${number} is beyond the limit of ${MAX_CARD_NUMBER}`;
  throw inputError("cosy-number", message, "split the deck", { file, line });
}

/** Numbers source cards from 1. A line `*CARD n` is no card: it gives the next one that number. */
export function numberDeck(name: string, lines: readonly string[], file?: string, firstLine = 1): CosyDeck {
  const cards: CosyCard[] = [];
  let next = 1;
  lines.forEach((text, index) => {
    const line = firstLine + index;
    const pin = text.startsWith("*CARD") ? PIN.exec(text) : null;
    if (!pin) cards.push({ number: checkNumber(next++, file, line), text, line });
    else if (Number(pin[1]) >= next) next = Number(pin[1]);
    else {
      const message = `${text} comes after card ${next - 1} of ${name}`;
      throw inputError("cosy-number", message, "card numbers only rise", { file, line });
    }
  });
  return { name, cards };
}

/** A corrected deck as a new one. Every card keeps its number unless added cards have taken it. */
export function renumberDeck({ name, cards }: CosyDeck): CosyDeck {
  let number = 0;
  return {
    name,
    cards: cards.map((card) => {
      number = checkNumber(Math.max(number + 1, card.number));
      return { number, text: card.text };
    }),
  };
}

/** The card with the deck's identifier, or `***` for an added card, in columns 73-75 and its number in 76-80. */
export const hollerithCard = (deck: string, { text, number, added }: CosyCard): string =>
  text.slice(0, TEXT_COLUMNS).padEnd(TEXT_COLUMNS) + (added ? "***" : deck.slice(0, 3).padEnd(3)) + decimal(number, 5);

/** A card without its identification field. */
export const cardBody = (text: string): string => text.slice(0, TEXT_COLUMNS).trimEnd();
