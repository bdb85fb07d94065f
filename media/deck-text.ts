/** Cards as text, a line a card (docs/commands.md). */
import {
  CARD_COLUMNS,
  CARD_WORDS,
  type Card,
  cardText,
  columnOf,
  controlCard,
  fileCard,
  isControlCard,
  isFileCard,
  textCard,
} from "./cards.js";
import { codeAt } from "./characters.js";
import { InputError, inputError, type Problem } from "./problems.js";
import { textLines } from "./text.js";
import { octal } from "./words.js";

const MAX_DECK_CARDS = 1_000_000;
const MAX_PROBLEMS = 20;

/** Whose tab stops apply: columns 10, 20 and 41 of COMPASS and COSY, or FORTRAN's column 7. */
export type TabStyle = "compass" | "fortran";

const COMPASS_STOPS = [9, 19, 40];
const DOLLAR = columnOf(textCard("$"), 0);
const FILE_CARD_LINE = /^(~eof|~78|77\s+88)$/i;
const PLAIN_LINE = /^[ -_]{0,80}$/;

/** The text of a control card from column 2, whether column 1 has `$` or the 7 and 9 punches; else undefined. */
export const controlText = (card: Card): string | undefined =>
  isControlCard(card) || columnOf(card, 0) === DOLLAR ? cardText(card, 1) : undefined;

/** The text with its next tab taken. `next` is the character after the tab. */
function tabbed(text: string, style: TabStyle, next: string): string {
  const column = text.length;
  if (style === "compass") return text.padEnd(COMPASS_STOPS.find((stop) => stop > column) ?? column + 1);
  if (column >= 6) return `${text} `;
  // No statement starts with a digit, so one after the leading tab is the continuation mark.
  return text.padEnd(text === "" && next >= "1" && next <= "9" ? 5 : 6);
}

/** Turns a file's lines into card text, gathering what is wrong with them. */
class Keypunch {
  private readonly problems: Problem[] = [];
  readonly lines: string[];
  style: TabStyle;

  constructor(
    input: Uint8Array | string,
    private readonly file: string | undefined,
    style: TabStyle,
  ) {
    this.style = style;
    this.lines = textLines(input, MAX_DECK_CARDS + 1);
    if (this.lines.length > MAX_DECK_CARDS) {
      throw inputError("deck-size", "the deck has more than the limit of 1,000,000 cards", "split it", { file });
    }
  }

  /** Line `index` from character `start` on, after `text`. */
  text(index: number, start = 0, text = ""): string {
    const line = this.lines[index];
    if (start === 0 && PLAIN_LINE.test(line)) return line;
    let punched = text;
    for (let i = start; i < line.length; i++) {
      const character = line[i] >= "a" && line[i] <= "z" ? line[i].toUpperCase() : line[i];
      if (character === "\t") punched = tabbed(punched, this.style, line[i + 1]);
      else if (codeAt(character, 0) < 0) return this.badCharacter(index, i);
      else punched += character;
      if (punched.length > CARD_COLUMNS && character > " ") {
        return this.refuse(index, i, "card-length", "the text goes beyond column 80", "a card has 80 columns");
      }
    }
    return punched;
  }

  card(index: number): Card {
    const line = this.lines[index];
    if (FILE_CARD_LINE.test(line)) return fileCard();
    if (line.startsWith("~79")) return controlCard(this.text(index, 3, " ").slice(1));
    if (line.slice(0, 4).toLowerCase() === "~raw") return this.rawCard(index);
    return textCard(this.text(index));
  }

  /** Throws what has been found, if anything. */
  finish(): void {
    if (this.problems.length > 0) throw new InputError(this.problems);
  }

  private rawCard(index: number): Card {
    const line = this.lines[index];
    const card = new Int32Array(CARD_WORDS);
    const hint = "write four octal digits for each of up to 80 columns";
    let digits = 0;
    for (let i = 4; i < line.length; i++) {
      if (line[i] === " " || line[i] === "\t") continue;
      if (line[i] < "0" || line[i] > "7" || digits === 4 * CARD_COLUMNS) {
        const fault = digits === 4 * CARD_COLUMNS ? "goes beyond column 80" : "has something other than octal digits";
        this.refuse(index, i, "raw-card", `the ~raw card ${fault}`, hint);
        return card;
      }
      card[digits >> 3] |= Number(line[i]) << (21 - 3 * (digits & 7));
      digits++;
    }
    if (digits % 4) this.refuse(index, line.length, "raw-card", "the ~raw card ends inside a column", hint);
    return card;
  }

  private badCharacter(index: number, at: number): string {
    const point = this.lines[index].codePointAt(at) ?? 0;
    const character = String.fromCodePoint(point);
    const unicode = `U+${point.toString(16).toUpperCase().padStart(4, "0")}`;
    const name = /[\p{L}\p{N}\p{P}\p{S}]/u.test(character) ? `"${character}" (${unicode})` : unicode;
    const hint =
      at === 0 && character === "~"
        ? "a line may start with ~eof, ~78, ~79 or ~raw"
        : "a card holds letters, digits, blanks and the ASCII signs other than ` { | } ~";
    return this.refuse(index, at, "card-character", `${name} is not one of the 64 characters`, hint);
  }

  private refuse(index: number, at: number, code: string, message: string, hint: string): string {
    this.problems.push({ severity: "error", code, message, hint, file: this.file, line: index + 1, column: at + 1 });
    if (this.problems.length === MAX_PROBLEMS) this.finish();
    return "";
  }
}

/** The text of each card of a source file: upper case, tabs taken, checked. Element n is line n + 1. */
export function readSource(input: Uint8Array | string, file?: string, style: TabStyle = "compass"): string[] {
  const keypunch = new Keypunch(input, file, style);
  const lines = keypunch.lines.map((_, index) => keypunch.text(index));
  keypunch.finish();
  return lines;
}

/** The cards of a file, one for each line. A control card sets the tab stops to those of the product that it calls. */
export function readDeck(input: Uint8Array | string, file?: string, style: TabStyle = "compass"): Card[] {
  const keypunch = new Keypunch(input, file, style);
  // The cards share one buffer, which takes half the memory of one each.
  const words = new Int32Array(keypunch.lines.length * CARD_WORDS);
  const cards = keypunch.lines.map((_, index) => {
    const card = words.subarray(index * CARD_WORDS, (index + 1) * CARD_WORDS);
    card.set(keypunch.card(index));
    const statement = controlText(card);
    if (statement !== undefined) keypunch.style = /^ *U?FORTRAN\b/.test(statement) ? "fortran" : "compass";
    return card;
  });
  keypunch.finish();
  return cards;
}

const isBlank = (card: Card): boolean => card.every((word) => word === 0);
const isEndOfJob = (card: Card): boolean => /^ *EOJ\b/.test(controlText(card) ?? "");

/** The deck ending with a file card and `$EOJ`, whichever of them it lacked. Blank cards after the end are dropped. */
function completeJob(cards: readonly Card[]): Card[] {
  const last = cards.findLastIndex((card) => !isBlank(card));
  if (last < 0) return [];
  const deck = cards.slice(0, last + 1);
  if (isEndOfJob(cards[last])) {
    if (last === 0 || !isFileCard(cards[last - 1])) deck.splice(last, 0, fileCard());
    return deck;
  }
  if (!isFileCard(cards[last])) return [...cards, fileCard(), textCard("$EOJ")];
  return last > 0 && isEndOfJob(cards[last - 1]) ? deck : [...deck, textCard("$EOJ")];
}

/** The cards of a file of jobs, ready for the reader. */
export const readJobDeck = (input: Uint8Array | string, file?: string): Card[] => completeJob(readDeck(input, file));

/** The line that reads back as this very card. */
export function cardLine(card: Card): string {
  const text = cardText(card);
  if (isFileCard(card) && text?.length === 1) return "~eof";
  if (text !== undefined && !FILE_CARD_LINE.test(text)) return text;
  const rest = cardText(card, 1);
  if (isControlCard(card) && rest !== undefined) return `~79${rest}`;
  const digits = Array.from(card, (word) => octal(word)).join("");
  let end = digits.length;
  while (end > 0 && digits.endsWith("0000", end)) end -= 4;
  return `~raw ${digits.slice(0, end)}`;
}

export const deckText = (cards: readonly Card[]): string => cards.map((card) => `${cardLine(card)}\n`).join("");
