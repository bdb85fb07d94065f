/** What products read and write: card images, whatever holds them. */
import { CARD_WORDS, type Card, cardText, controlCard, fileCard, isFileCard, textCard } from "../../media/cards.js";
import { BLANK_WORD, wordsToText } from "../../media/characters.js";
import { controlText } from "../../media/deck-text.js";
import type { Words } from "../../media/words.js";

/** Text has no trailing blanks. That of a control card starts at column 2. */
export type CardImage =
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "control"; readonly text: string }
  | { readonly kind: "binary"; readonly card: Card }
  | { readonly kind: "fileMark" };

export const FILE_MARK: CardImage = { kind: "fileMark" };

/** The text of a coded record, without trailing blanks. */
export function recordText(words: Words): string {
  let end = words.length;
  while (end > 0 && words[end - 1] === BLANK_WORD) end--;
  return wordsToText(words, 0, end).trimEnd();
}

export const imageOfText = (text: string): CardImage =>
  text.startsWith("$") ? { kind: "control", text: text.slice(1) } : { kind: "text", text };

/** The image of a binary record: a control card if it is one. */
export function imageOfBinary(card: Words): CardImage {
  const text = card.length === CARD_WORDS ? controlText(card) : undefined;
  return text === undefined ? { kind: "binary", card } : { kind: "control", text };
}

export function imageOfCard(card: Card): CardImage {
  if (isFileCard(card)) return FILE_MARK;
  const text = cardText(card);
  return text === undefined ? imageOfBinary(card) : imageOfText(text);
}

export function cardOfImage(image: CardImage): Card {
  if (image.kind === "text") return textCard(image.text);
  if (image.kind === "control") return controlCard(image.text);
  return image.kind === "binary" ? image.card : fileCard();
}
