/** A deck in compressed form, on binary cards (docs/cosy.md). */
import { BODY, binaryCard, cardAddress, cardType, hasGoodChecksum, nameOn } from "../../media/binary/cards.js";
import { CARD_COLUMNS, CARD_WORDS, type Card } from "../../media/cards.js";
import { BLANK, CHARACTERS, codeAt, textToWords } from "../../media/characters.js";
import { inputError } from "../../media/problems.js";
import { ADDRESS_MASK, type Words } from "../../media/words.js";
import type { CosyCard, CosyDeck } from "./deck.js";

const TEXT_CARD = 0o60;
const HEADER_CARD = 0o61;
const SOURCE_COUNT = BODY + 2;
const CARD_COUNT = BODY + 3;
const BODY_WORDS = CARD_WORDS - BODY;

/** The code after an escape is one of the three below, or else the length of a run of blanks. */
const ESCAPE = 0o77;
const END_OF_CARD = 0;
const LITERAL_ESCAPE = 1;
const CARD_NUMBER = 2;
const SHORTEST_RUN = 3;
const LONGEST_RUN = 0o77;

/** A card takes at most its number, two codes a character, and its end. */
const CODES_AROUND_CARD = 7;
const ASCII_BLANK = 0x20;

/** Puts the text's codes at `start`, and gives the place after them. */
function compressText(text: string, codes: Uint8Array, start: number): number {
  let used = start;
  for (let at = 0; at < text.length; ) {
    let run = 0;
    while (run < LONGEST_RUN && at + run < text.length && text.charCodeAt(at + run) === ASCII_BLANK) run++;
    if (run >= SHORTEST_RUN) {
      codes[used++] = ESCAPE;
      codes[used++] = run;
      at += run;
      continue;
    }
    const code = codeAt(text, at++);
    if (code < 0) throw new RangeError(`"${text}" has a character outside the 64`);
    codes[used++] = code;
    if (code === ESCAPE) codes[used++] = LITERAL_ESCAPE;
  }
  codes[used++] = ESCAPE;
  codes[used++] = END_OF_CARD;
  return used;
}

/** The cards' codes, four a word. */
function compressCards(cards: readonly CosyCard[]): Words {
  const codes = new Uint8Array(cards.reduce((sum, { text }) => sum + 2 * text.length + CODES_AROUND_CARD, 4));
  let used = 0;
  for (let i = 0; i < cards.length; i++) {
    const { number, text } = cards[i];
    if (number !== (i > 0 ? cards[i - 1].number + 1 : 1)) {
      codes.set([ESCAPE, CARD_NUMBER, number >> 12, (number >> 6) & 0o77, number & 0o77], used);
      used += 5;
    }
    used = compressText(text, codes, used);
  }
  return packCodes(codes, used);
}

function packCodes(codes: Uint8Array, count: number): Words {
  const words = new Int32Array((count + 3) >> 2);
  for (let at = 0; at < count; at += 4) {
    words[at >> 2] = (codes[at] << 18) | (codes[at + 1] << 12) | (codes[at + 2] << 6) | codes[at + 3];
  }
  return words;
}

/** A header card, then numbered and checksummed text cards. Card numbers must rise: see `renumberDeck`. */
export function compressDeck({ name, cards }: CosyDeck): Card[] {
  const words = compressCards(cards);
  const count = Math.ceil(words.length / BODY_WORDS);
  const deck = [binaryCard(HEADER_CARD, 0, [...textToWords(name, 2), cards.length, count])];
  for (let n = 1; n <= count; n++) {
    deck.push(binaryCard(TEXT_CARD, n & ADDRESS_MASK, words.subarray((n - 1) * BODY_WORDS, n * BODY_WORDS)));
  }
  return deck;
}

export const isCosyCard = (card: Card): boolean => cardType(card) === TEXT_CARD || cardType(card) === HEADER_CARD;

/** The name of the deck that starts with this card, if one does. */
export const cosyDeckName = (card: Card): string | undefined =>
  cardType(card) === HEADER_CARD ? nameOn(card) : undefined;

function damaged(name: string, fault: string): Error {
  return inputError("cosy-damaged", `the COSY deck ${name} ${fault}`, "use another copy of the deck");
}

/** The 6-bit codes of a deck whose cards are all there, in order and sound. */
function checkedCodes(name: string, cards: readonly Card[]): Uint8Array {
  const codes = new Uint8Array((cards.length - 1) * BODY_WORDS * 4);
  let at = 0;
  cards.forEach((card, n) => {
    if (card.length !== CARD_WORDS || !hasGoodChecksum(card)) throw damaged(name, `has a checksum error in card ${n}`);
    if (n === 0) return;
    if (cardType(card) !== TEXT_CARD || cardAddress(card) !== (n & ADDRESS_MASK)) {
      throw damaged(name, `is out of sequence at card ${n}`);
    }
    for (let i = BODY * 4; i < CARD_WORDS * 4; i++) codes[at++] = (card[i >> 2] >> (18 - 6 * (i & 3))) & 0o77;
  });
  const count = cards[0][CARD_COUNT];
  if (cards.length - 1 !== count) throw damaged(name, `has ${cards.length - 1} of its ${count} cards`);
  return codes;
}

const ASCII = Array.from(CHARACTERS, (character) => character.charCodeAt(0));

/** The deck that `compressDeck` made these cards from. */
export function expandDeck(compressed: readonly Card[]): CosyDeck {
  const name = compressed.length > 0 ? cosyDeckName(compressed[0]) : undefined;
  if (name === undefined) throw damaged("that was read", "has no header card");
  const codes = checkedCodes(name, compressed);
  const cards: CosyCard[] = [];
  let text: number[] = [];
  let number = 1;
  for (let at = 0; cards.length < compressed[0][SOURCE_COUNT]; ) {
    if (at >= codes.length || text.length > CARD_COLUMNS) throw damaged(name, "cannot be expanded");
    const code = codes[at++];
    const escaped = code === ESCAPE ? codes[at++] : LITERAL_ESCAPE;
    if (escaped === LITERAL_ESCAPE) text.push(ASCII[code]);
    else if (escaped === CARD_NUMBER) number = (codes[at++] << 12) | (codes[at++] << 6) | codes[at++];
    else if (escaped !== END_OF_CARD) for (let n = 0; n < escaped; n++) text.push(ASCII[BLANK]);
    else {
      cards.push({ number: number++, text: String.fromCharCode.apply(null, text) });
      text = [];
    }
  }
  return { name, cards };
}
