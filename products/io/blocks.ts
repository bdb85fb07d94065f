/** The two ways of packing card images into a block (docs/formats.md). */
import { CARD_BLOCK_WORDS, CARD_WORDS, controlCard, fileCard, isBinaryCard, isFileCard } from "../../media/cards.js";
import { textToWords } from "../../media/characters.js";
import { ADDRESS_MASK, type Words } from "../../media/words.js";
import { MAX_RECORD_WORDS } from "../requests.js";
import { type CardImage, FILE_MARK, imageOfBinary, imageOfText, recordText } from "./images.js";

export interface Blocking {
  readonly blockWords: number;
  /** Where the first record goes. */
  readonly start: number;
  /** The words that stand for an image in a block; undefined if it is too long. */
  encode(image: CardImage): Words | undefined;
  /** Completes block `number`, which is filled up to `used`. */
  seal(block: Words, used: number, number: number): void;
  /** Undefined if the block is not of this kind. */
  decode(block: Words): CardImage[] | undefined;
}

const BINARY_RECORD = 1 << 23;
const MARK_RECORD = 1 << 22;
const HEADER_WORDS = 2;

const codedWords = (text: string): Words => textToWords(text || " ");

function prefixed(prefix: number, words: Words, length = words.length + 1): Words {
  const record = new Int32Array(length);
  record[0] = prefix;
  record.set(words, 1);
  return record;
}

/** Six card places. Text has its length in words where a binary card has its 7 and 9 punches. */
const SIX_CARDS: Blocking = {
  blockWords: CARD_BLOCK_WORDS,
  start: 0,
  encode(image) {
    if (image.kind === "fileMark") return fileCard();
    if (image.kind === "control") return controlCard(image.text);
    if (image.kind === "binary") return image.card.length === CARD_WORDS ? image.card : undefined;
    const words = codedWords(image.text);
    return words.length < CARD_WORDS ? prefixed(words.length, words, CARD_WORDS) : undefined;
  },
  seal() {},
  decode(block) {
    const images: CardImage[] = [];
    for (let at = 0; at + CARD_WORDS <= block.length; at += CARD_WORDS) {
      const place = block.subarray(at, at + CARD_WORDS);
      if (isBinaryCard(place)) images.push(imageOfBinary(place));
      else if (isFileCard(place)) images.push(FILE_MARK);
      else if (place[0] >= CARD_WORDS) return undefined;
      else if (place[0] > 0) images.push(imageOfText(recordText(place.subarray(1, 1 + place[0]))));
    }
    return images;
  },
};

function decodeUniversal(block: Words): CardImage[] | undefined {
  const end = block[1] / 4;
  if (!Number.isInteger(end) || end < HEADER_WORDS || end > block.length) return undefined;
  const images: CardImage[] = [];
  for (let at = HEADER_WORDS; at < end; ) {
    const prefix = block[at++];
    const next = at + (prefix & ADDRESS_MASK);
    if (prefix === MARK_RECORD) images.push(FILE_MARK);
    else if (next === at || next > end || prefix & ~(BINARY_RECORD | ADDRESS_MASK)) return undefined;
    else if (prefix & BINARY_RECORD) images.push(imageOfBinary(block.subarray(at, next)));
    else images.push(imageOfText(recordText(block.subarray(at, next))));
    at = next;
  }
  return images;
}

function universalRecord(image: CardImage): Words {
  if (image.kind === "fileMark") return Int32Array.of(MARK_RECORD);
  if (image.kind === "text") {
    const words = codedWords(image.text);
    return prefixed(words.length, words);
  }
  const card = image.kind === "control" ? controlCard(image.text) : image.card;
  return prefixed(BINARY_RECORD | card.length, card);
}

const universal = (blockWords: number): Blocking => ({
  blockWords,
  start: HEADER_WORDS,
  encode(image) {
    const record = universalRecord(image);
    return HEADER_WORDS + record.length <= blockWords ? record : undefined;
  },
  seal(block, used, number) {
    block[0] = number + 1;
    block[1] = used * 4;
  },
  decode: decodeUniversal,
});

export const TAPE_BLOCKING = universal(1280 / 4);

export const fileBlocking = (blockCharacters: number): Blocking =>
  blockCharacters === 4 * CARD_BLOCK_WORDS ? SIX_CARDS : universal(Math.min(blockCharacters >> 2, MAX_RECORD_WORDS));
