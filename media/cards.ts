import { CHARACTERS, codeAt, PUNCHES } from "./characters.js";
import type { Words } from "./words.js";

/** A punched card as its column binary image: 40 words, two 12-bit columns a word. */
export type Card = Words;

export const CARD_COLUMNS = 80;
export const CARD_WORDS = 40;
/** LIBFILE and every other file of binary cards has six to a block. */
export const CARDS_PER_BLOCK = 6;
export const CARD_BLOCK_WORDS = CARDS_PER_BLOCK * CARD_WORDS;
/** Rows 7 and 9 of column 1 mark a binary card; with no other hole in that column, a control card. */
export const SEVEN_NINE = 0o0005;
const SEVEN_EIGHT = 0o0006;

const CHARACTER_OF_PUNCHES = new Map(PUNCHES.map((punches, code) => [punches, CHARACTERS[code]]));

/** The holes of a column, counted from 0. */
export const columnOf = (card: Card, column: number): number => (card[column >> 1] >> (column & 1 ? 0 : 12)) & 0o7777;

/** Punches text from column 1. The text must fit and be in the character set. */
export function textCard(text: string): Card {
  if (text.length > CARD_COLUMNS) throw new RangeError(`"${text}" does not fit on a card`);
  const card = new Int32Array(CARD_WORDS);
  for (let column = 0; column < text.length; column++) {
    const code = codeAt(text, column);
    if (code < 0) throw new RangeError(`"${text}" has a character outside the 64`);
    card[column >> 1] |= PUNCHES[code] << (column & 1 ? 0 : 12);
  }
  return card;
}

/** A card with `punches` in column 1 and text from column 2. */
export function markedCard(punches: number, text: string): Card {
  const card = textCard(` ${text}`);
  card[0] |= punches << 12;
  return card;
}

export const controlCard = (text: string): Card => markedCard(SEVEN_NINE, text);
export const fileCard = (): Card => markedCard(SEVEN_EIGHT, "");

/** Whether the reader passes the card on in column binary, as it does control cards too. */
export const isBinaryCard = (card: Card): boolean => (columnOf(card, 0) & SEVEN_NINE) === SEVEN_NINE;
export const isControlCard = (card: Card): boolean => columnOf(card, 0) === SEVEN_NINE;
export const isFileCard = (card: Card): boolean => columnOf(card, 0) === SEVEN_EIGHT;

/** The text from column `start` (counted from 0) without trailing blanks; undefined if a column is no character. */
export function cardText(card: Card, start = 0): string | undefined {
  let text = "";
  for (let column = start; column < CARD_COLUMNS; column++) {
    const character = CHARACTER_OF_PUNCHES.get(columnOf(card, column));
    if (character === undefined) return undefined;
    text += character;
  }
  return text.trimEnd();
}
