import { CARD_WORDS, type Card, cardText, columnOf, isBinaryCard, markedCard, SEVEN_NINE } from "../cards.js";
import { textToWords, wordsToText } from "../characters.js";
import { checksum } from "../words.js";

/** Card types. 1 to `MAX_RIF_WORDS` are RIF cards of that many words. */
export const CARD_TYPES = {
  IDC: 0o41,
  EPT: 0o42,
  XNL: 0o43,
  TRA: 0o44,
  BCT: 0o47,
  MAIN: 0o50,
  OVERLAY: 0o51,
  SEGMENT: 0o52,
  LED: 0o54,
  EXS: 0o55,
  MACRO_NAME: 0o70,
  MACRO_TEXT: 0o71,
} as const;

export const MAX_RIF_WORDS = 30;
/** Where a card's contents start, and a RIF card's words, counted from 0. */
export const BODY = 2;
export const RIF_WORDS = 10;
export const ENTRIES_PER_CARD = 12;

/** The type of a binary card; 0 for any other card, control cards too. */
export const cardType = (card: Card): number => (isBinaryCard(card) ? card[0] >> 18 : 0);
export const cardAddress = (card: Card): number => ((card[0] >> 3) & 0o70000) | (card[0] & 0o7777);
export const hasGoodChecksum = (card: Card): boolean => checksum(card, 1) === card[1];

/** The eight-character name that starts at word `at`: by default that of an IDC card or a macro name card. */
export const nameOn = (card: Card, at = BODY): string => wordsToText(card, at, at + 2).trimEnd();

const firstWord = (type: number, address = 0): number =>
  (type << 18) | ((address & 0o70000) << 3) | (SEVEN_NINE << 12) | (address & 0o7777);

/** A checksummed card with `body` from word 3. */
export function binaryCard(type: number, address: number, body: ArrayLike<number>): Card {
  const card = new Int32Array(CARD_WORDS);
  card[0] = firstWord(type, address);
  card.set(body, BODY);
  card[1] = checksum(card, 1);
  return card;
}

const OVERLAY_KINDS = ["MAIN", "OVERLAY", "SEGMENT"] as const;
export type OverlayKind = (typeof OVERLAY_KINDS)[number];

/** A MAIN card with the text `unit`, or an OVERLAY or SEGMENT card with `unit,number`. */
export const overlayCard = (kind: OverlayKind, text: string): Card =>
  markedCard((CARD_TYPES[kind] << 6) | SEVEN_NINE, text);

/** What a MAIN, OVERLAY or SEGMENT card says; undefined for any other card. */
export function readOverlayCard(card: Card): { kind: OverlayKind; text: string } | undefined {
  const kind = OVERLAY_KINDS.find((each) => columnOf(card, 0) === ((CARD_TYPES[each] << 6) | SEVEN_NINE));
  const text = kind && cardText(card, 1);
  return kind && text !== undefined ? { kind, text } : undefined;
}

const HALF_CARD = CARD_WORDS / 2;
const MACRO_COLUMNS = 76;

/** A group of macros as the library holds it (handbook III-8.2.8): a name card, then two source cards on each card. */
export function macroCards(name: string, lines: readonly string[]): Card[] {
  const cards = [binaryCard(CARD_TYPES.MACRO_NAME, 0, textToWords(name, 2))];
  lines.forEach((line, i) => {
    if (i % 2 === 0) cards.push(new Int32Array(CARD_WORDS));
    const card = cards[cards.length - 1];
    card[(i % 2) * HALF_CARD] = firstWord(CARD_TYPES.MACRO_TEXT);
    card.set(textToWords(line.slice(0, MACRO_COLUMNS), HALF_CARD - 1), (i % 2) * HALF_CARD + 1);
  });
  return cards;
}

/** The one or two source cards on a macro text card; none on any other card. */
export const macroLines = (card: Card): string[] =>
  [0, HALF_CARD]
    .filter((at) => card[0] === firstWord(CARD_TYPES.MACRO_TEXT) && card[at] === card[0])
    .map((at) => wordsToText(card, at + 1, at + HALF_CARD).trimEnd());
