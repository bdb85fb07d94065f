/** COSY's control cards. */
import { inputError, type Place } from "../../media/problems.js";
import { type Parameter, parseParameters, withoutComment } from "../io/statement.js";
import { cardBody } from "./deck.js";

/** What ends a control card's name: `/`, or `*` under `COSY,*` (handbook III-12.1). */
export type Mark = "/" | "*";

export type CosyControl =
  /** An INSERT has `first` = `last` = the card that the new ones follow. */
  | { readonly kind: "delete" | "insert"; readonly first: number; readonly last: number }
  | { readonly kind: "deck" | "copy"; readonly name: string; readonly parameters: readonly Parameter[] }
  | { readonly kind: "end" };

const CONTROL_CARDS = {
  "/": /^((?:[^ *][^ ]*)?)( +)(DELETE|INSERT|DECK|COPY|ENDCOSY) ?\/(.*)$/,
  "*": /^((?:[^ *][^ ]*)?)( +)(DELETE|INSERT|DECK|COPY|END)\*(.*)$/,
};
const NAME_COLUMN = 9;
const NAME_LENGTH = 8;

export const endCard = (mark: Mark): string => (mark === "/" ? "ENDCOSY/" : "END*");

function cardNumbers(operation: string, field: string, place: Place): CosyControl {
  const isInsert = operation.startsWith("INSERT");
  const numbers = (isInsert ? /^(\d{1,5})$/ : /^(\d{1,5})(?:,(\d{1,5}))?$/).exec(field);
  const first = Number(numbers?.[1]);
  const last = Number(numbers?.[2] ?? first);
  if (isInsert ? numbers : first >= 1 && last >= first) return { kind: isInsert ? "insert" : "delete", first, last };
  const hint = isInsert
    ? "give the number of the card that the new ones follow"
    : "give one card number, or the first and last of a range";
  throw inputError("cosy-control", `${`${operation} ${field}`.trim()} does not name cards properly`, hint, place);
}

/**
 * The control card that `text` is, or undefined for a source card. The name belongs in column 10; elsewhere it counts
 * if a blank follows it.
 */
export function parseControl(text: string, mark: Mark = "/", place: Place = {}): CosyControl | undefined {
  const match = text.includes(mark) ? CONTROL_CARDS[mark].exec(cardBody(text)) : null;
  if (!match) return undefined;
  const [, name, gap, operation, rest] = match;
  if (name.length + gap.length !== NAME_COLUMN && /^[^ ]/.test(rest)) return undefined;
  if (operation.startsWith("END")) return { kind: "end" };
  const field = withoutComment(rest);
  if (operation === "DELETE" || operation === "INSERT") return cardNumbers(operation + mark, field, place);
  if (name.length > NAME_LENGTH || (operation === "DECK" && name === "")) {
    const message = `${operation}${mark} needs a deck name of 1 to 8 characters`;
    throw inputError("cosy-control", message, "the name starts in column 1", place);
  }
  const parameters = parseParameters(field).filter(({ key, value }) => key !== "" || value !== undefined);
  return { kind: operation === "DECK" ? "deck" : "copy", name, parameters };
}
