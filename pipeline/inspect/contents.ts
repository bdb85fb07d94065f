/** The contents of files and sectors as lines of text. */
import { CARD_WORDS } from "../../media/cards.js";
import { wordsToText } from "../../media/characters.js";
import { cardLine } from "../../media/deck-text.js";
import type { FileLabel } from "../../media/ocarem/file-label.js";
import type { TapeRecord } from "../../media/tape.js";
import { splitWords } from "../../media/word-streams.js";
import { octal, type Words } from "../../media/words.js";
import { fileBlocking, TAPE_BLOCKING } from "../../products/io/blocks.js";
import { type CardImage, cardOfImage, imageOfBinary, imageOfText } from "../../products/io/index.js";

const WORDS_A_LINE = 8;

/** Eight words a line, in octal and in BCD, after their offset in octal. A `*` stands for lines that repeat. */
export function dumpLines(words: Words): string[] {
  const lines: string[] = [];
  let previous = "";
  for (let at = 0; at < words.length; at += WORDS_A_LINE) {
    const row = words.subarray(at, at + WORDS_A_LINE);
    const digits = Array.from(row, (word) => octal(word)).join(" ");
    const isLast = at + WORDS_A_LINE >= words.length;
    if (digits !== previous || isLast)
      lines.push(`${octal(at, 5)}  ${digits.padEnd(9 * WORDS_A_LINE)} |${wordsToText(row)}|`);
    else if (lines.at(-1) !== "*") lines.push("*");
    previous = digits;
  }
  return lines;
}

/** A record is one image, unless it is a universal block. */
export function tapeImages({ mode, words, characters }: TapeRecord): CardImage[] {
  if (mode === "bcd") return [imageOfText(wordsToText(words).slice(0, characters).trimEnd())];
  return (words.length > CARD_WORDS && TAPE_BLOCKING.decode(words)) || [imageOfBinary(words)];
}

/** The lines of a deck as `sysgen run` reads it. A binary record that is no card becomes several. */
function imageLines(image: CardImage): string[] {
  if (image.kind === "text") return [image.text];
  if (image.kind === "control") return [`$${image.text}`];
  if (image.kind === "fileMark") return [cardLine(cardOfImage(image))];
  return splitWords(image.card, CARD_WORDS).map((part) => {
    const card = new Int32Array(CARD_WORDS);
    card.set(part);
    return cardLine(card);
  });
}

export const tapeFileText = (records: readonly TapeRecord[]): string[] =>
  records.flatMap(tapeImages).flatMap(imageLines);

/** The file's card images; if its blocks hold none, the characters of each block as a line. */
export function fileText({ blockCharacters }: FileLabel, blocks: readonly Words[]): string[] {
  const { decode } = fileBlocking(blockCharacters);
  const images = blocks.map((block) => decode(block));
  return images.every((block) => block !== undefined)
    ? images.flat().flatMap(imageLines)
    : blocks.map((block) => wordsToText(block).slice(0, blockCharacters).trimEnd());
}
