/** What PLIBEDIT sees in a card. */
import { CARD_TYPES, cardType, nameOn } from "../../media/binary/cards.js";
import type { CardImage } from "../io/index.js";

const OPERATIONS = [
  "DELETE",
  "INSERT",
  "REPLACE",
  "MCHANGE",
  "LOCATE",
  "SKIP",
  "POSITION",
  "FILE",
  "UNIT",
  "COMMENT",
  "REWIND",
  "ENDEDIT",
  "MACRO",
  "MCHECK",
] as const;

/** One of the 14 statements: `x operation/ y`. `y` has lost its blanks and its comment. */
export interface Statement {
  readonly operation: (typeof OPERATIONS)[number];
  readonly x: string;
  readonly y: string;
}

export const Y_LENGTH = 20;
const STATEMENT = /^((?:[^ *][^ ]*)?) +([A-Z]+) ?\/(.*)$/;

/** A field ends at two blanks, or at one that is not next to a comma or an equals sign. */
const field = (text: string): string =>
  text
    .trim()
    .split("  ")[0]
    .replace(/ ?([,=]) ?/g, "$1")
    .split(" ")[0];

export function parseEditStatement(text: string): Statement | undefined {
  const match = STATEMENT.exec(text.slice(0, 72));
  const operation = OPERATIONS.find((name) => name === match?.[2]);
  if (!match || !operation) return undefined;
  // From column 41 on there is only comment.
  const hasField = text.length - match[3].length + match[3].search(/[^ ]/) < 40;
  return { operation, x: match[1], y: hasField ? field(match[3]) : "" };
}

export const isType = (image: CardImage, type: number): boolean =>
  image.kind === "binary" && cardType(image.card) === type;

/** The name on an IDC card. */
export const deckName = (image: CardImage): string | undefined =>
  image.kind === "binary" && cardType(image.card) === CARD_TYPES.IDC ? nameOn(image.card) : undefined;

/** A control card as a Y field names it. */
export const controlName = (image: CardImage): string | undefined =>
  image.kind === "control" ? field(image.text).slice(0, Y_LENGTH) : undefined;

/** The name of the macro set that a MACRO control card starts. */
export const macroSetName = (image: CardImage): string | undefined =>
  /^MACRO,([^,]+)/.exec(controlName(image) ?? "")?.[1];

/** Whether it is a COMPASS source card with this operation and, if one is given, this label. */
export function isSourceCard(image: CardImage, operation: string, label?: string): boolean {
  if (image.kind !== "text" || image.text.startsWith("*")) return false;
  const fields = image.text.slice(0, 72).split(/ +/);
  return fields[1] === operation && (label === undefined || fields[0] === label);
}
