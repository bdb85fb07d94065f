/** The PRELIB source (handbook III-8.2): card images as control cards, subprograms and groups of macros. */
import {
  BinaryDeckError,
  CARD_TYPES,
  cardType,
  decodeModule,
  macroCards,
  nameOn,
  type ObjectModule,
  readOverlayCard,
} from "../../media/binary.js";
import type { Card } from "../../media/cards.js";
import { type CardImage, parseStatement } from "../io/index.js";
import { PrelibFailure } from "./messages.js";

const CONTROL_NAMES = [
  "PRELIB",
  "FILE",
  "EXPAND",
  "REPLACE",
  "DELETE",
  "INSERT",
  "UNIT",
  "MACRO",
  "RECORD",
  "ORIGIN",
  "SEPOINT",
] as const;

export interface Control {
  readonly kind: (typeof CONTROL_NAMES)[number];
  readonly parameters: readonly string[];
  readonly text: string;
}

export interface Subprogram {
  readonly kind: "subprogram";
  readonly name: string;
  /** With the MAIN, OVERLAY or SEGMENT card before it, if it has one. */
  readonly cards: readonly Card[];
  readonly module: ObjectModule;
}

export interface MacroGroup {
  readonly kind: "macros";
  readonly name: string;
  readonly cards: readonly Card[];
}

/** What the relocatable file is made of. */
export type Member = Subprogram | MacroGroup;
export type Item = Control | Member;

export const isMember = (item: Item): item is Member => item.kind === "subprogram" || item.kind === "macros";

/** Undefined if the text is none of PRELIB's control cards. */
export function readControl(text: string): Control | undefined {
  const { name, parameters } = parseStatement(text);
  const kind = CONTROL_NAMES.find((each) => each === name);
  const texts = parameters.map(({ key, value }) => (value === undefined ? key : `${key}=${value}`));
  return kind && { kind, parameters: texts, text: text.trim() };
}

export const misplaced = (item: Item, why: string): PrelibFailure =>
  new PrelibFailure("misplaced", `${isMember(item) ? item.name : item.text} ${why}`);

/** A decimal parameter within its limits; `fallback` if it is left out. */
export function numberIn(control: Control, index: number, [min, max]: [number, number], fallback?: number): number {
  const text = control.parameters[index];
  const value = text ? (/^\d+$/.test(text) ? Number(text) : undefined) : fallback;
  if (value === undefined || (text && (value < min || value > max))) throw new PrelibFailure("parameter", control.text);
  return value;
}

export function nameIn(control: Control): string {
  const [name] = control.parameters;
  if (!name || name.length > 8) throw new PrelibFailure("parameter", control.text);
  return name;
}

export const endsMacros = (image: CardImage): boolean => image.kind === "text" && /^[^*].{8}END( |$)/.test(image.text);

export function subprogramOf(cards: readonly Card[]): Subprogram {
  const deck = cards.filter((card) => !readOverlayCard(card));
  try {
    const module = decodeModule(deck);
    return { kind: "subprogram", name: module.name, cards, module };
  } catch (error) {
    if (!(error instanceof BinaryDeckError)) throw error;
    const name = deck.length > 0 && cardType(deck[0]) === CARD_TYPES.IDC ? `${nameOn(deck[0])} ` : "";
    throw new PrelibFailure("deck", (error.reason.startsWith(name) ? "" : name) + error.reason.toUpperCase());
  }
}

/** The subprogram that starts at `start`, up to its TRA card. */
function subprogramAt(images: readonly CardImage[], start: number): Subprogram {
  const cards: Card[] = [];
  for (let at = start; at < images.length; at++) {
    const image = images[at];
    if (image.kind !== "binary") break;
    cards.push(image.card);
    if (cardType(image.card) === CARD_TYPES.TRA) break;
  }
  return subprogramOf(cards);
}

/** The text from `start` up to the END card. */
function macroTextAt(images: readonly CardImage[], start: number, control: Control): string[] {
  const lines: string[] = [];
  for (let at = start; at < images.length; at++) {
    const image = images[at];
    if (image.kind !== "text") break;
    if (endsMacros(image)) return lines;
    lines.push(image.text);
  }
  throw new PrelibFailure("truncated", `${control.text} HAS NO END CARD`);
}

/** The items of a source whose UNIT cards have been replaced by the cards on those units. */
export function parseSource(images: readonly CardImage[]): Item[] {
  const items: Item[] = [];
  for (let at = 0; at < images.length; ) {
    const image = images[at];
    if (image.kind === "binary") {
      const subprogram = subprogramAt(images, at);
      items.push(subprogram);
      at += subprogram.cards.length;
      continue;
    }
    at++;
    if (image.kind === "fileMark" || image.text === "") continue;
    const control = image.kind === "control" ? readControl(image.text) : undefined;
    if (!control) throw new PrelibFailure("illegalCard", image.text.trim());
    if (control.kind === "MACRO") {
      const [name, lines] = [nameIn(control), macroTextAt(images, at, control)];
      items.push({ kind: "macros", name, cards: macroCards(name, lines) });
      at += lines.length + 1;
    } else items.push(control);
  }
  return items;
}
