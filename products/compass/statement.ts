/** The fields of a card. */

/** A card as text, with the place to name in a diagnostic. */
export interface SourceCard {
  readonly text: string;
  readonly file?: string;
  readonly line?: number;
}

export interface Statement {
  /** For a statement from a macro, the card of the outermost call. */
  readonly card: SourceCard;
  readonly label: string;
  /** With its modifiers. A comment card has neither label nor operation. */
  readonly operation: string;
  readonly address: string;
  /** The macro that it came from. */
  readonly macro: string | undefined;
}

const LABEL_COLUMNS = 8;
const COMMENT_COLUMN = 40;
const STATEMENT_COLUMNS = 72;
const [BLANK, OPEN, CLOSE, ASTERISK, COMMA, EQUALS] = [..." ()*,="].map((character) => character.charCodeAt(0));

export const isComment = (statement: Statement): boolean => statement.operation === "" && statement.label === "";

function skipBlanks(text: string, at: number): number {
  while (at < text.length && text.charCodeAt(at) === BLANK) at++;
  return at;
}

function nextBlank(text: string, at: number): number {
  const blank = text.indexOf(" ", at);
  return blank < 0 ? text.length : blank;
}

/** The index of the parenthesis that closes the one at `at`, or -1. */
export function closingParenthesis(text: string, at: number): number {
  for (let depth = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === OPEN) depth++;
    else if (code === CLOSE && --depth === 0) return at;
  }
  return -1;
}

/** Where a VFD text of `count` characters ends: after them all if a separator follows there, else at the first one. */
export function textFieldEnd(text: string, start: number, count: number): number {
  const endsAt = (at: number) => at >= text.length || text[at] === " " || text[at] === ",";
  if (start + count <= text.length && endsAt(start + count)) return start + count;
  let end = start;
  while (!endsAt(end)) end++;
  return end;
}

/** A field ends at a blank, unless that is a single one after a comma. */
function fieldEnd(text: string, at: number): number {
  let end = nextBlank(text, at);
  while (text.charCodeAt(end - 1) === COMMA && text.charCodeAt(end + 1) > BLANK) end = nextBlank(text, end + 1);
  return end;
}

function variableFieldsEnd(text: string, start: number): number {
  const textField = /\b([HI])(\d+)\//g;
  let end = fieldEnd(text, start);
  textField.lastIndex = start;
  for (let found = textField.exec(text); found && found.index < end; found = textField.exec(text)) {
    const count = Math.floor(Number(found[2]) / (found[1] === "H" ? 6 : 8));
    textField.lastIndex = textFieldEnd(text, textField.lastIndex, count);
    end = text[textField.lastIndex] === "," ? fieldEnd(text, textField.lastIndex) : textField.lastIndex;
  }
  return end;
}

/** The text of BCD may hold blanks. If its count is no plain number, all the rest of the card may belong to it. */
function countedTextEnd(text: string, start: number, charactersEach: number): number {
  const comma = text.indexOf(",", start);
  const count = comma < 0 ? Number.NaN : Number(text.slice(start, comma));
  return Number.isInteger(count) && count >= 0 ? nextBlank(text, comma + 1 + count * charactersEach) : text.length;
}

function addressEnd(text: string, start: number, operation: string): number {
  if (operation === "BCD") return countedTextEnd(text, start, 4);
  if (operation === "BCD,C") return countedTextEnd(text, start, 1);
  if (operation === "VFD") return variableFieldsEnd(text, start);
  if (operation === "TITLE") return text.length;
  const first = text.charCodeAt(start);
  if (first === OPEN) {
    const close = closingParenthesis(text, start);
    return close < 0 ? text.length : fieldEnd(text, close);
  }
  if (first === EQUALS && text.startsWith("=H", start)) return nextBlank(text, start + 6);
  if (first === EQUALS && text.startsWith("=2H", start)) return nextBlank(text, start + 11);
  return fieldEnd(text, start);
}

function parseAnyLayout(card: SourceCard): Statement {
  const text = card.text.slice(0, STATEMENT_COLUMNS);
  let at = skipBlanks(text, 0);
  const label = at < LABEL_COLUMNS ? text.slice(at, nextBlank(text, at)) : "";
  at = skipBlanks(text, at + label.length);
  let operation = at < COMMENT_COLUMN ? text.slice(at, nextBlank(text, at)) : "";
  const parenthesis = operation.indexOf("(");
  if (parenthesis > 0) operation = operation.slice(0, parenthesis);
  at = skipBlanks(text, at + operation.length);
  const address = at < COMMENT_COLUMN && at < text.length ? text.slice(at, addressEnd(text, at, operation)) : "";
  return { card, label, operation, address, macro: undefined };
}

/** Most cards have their fields in columns 1, 10 and 20, and an address that simply ends at a blank. */
const USUAL_LAYOUT = /^(\S*) +(?<=^.{9})(?!BCD|VFD|TITLE)([\w,]+) +(?<=^.{19})([^ (=]{1,50})(?<!,)(?: |$)/;

export function parseStatement(card: SourceCard): Statement {
  if (card.text.charCodeAt(0) === ASTERISK) return { card, label: "", operation: "", address: "", macro: undefined };
  const fields = USUAL_LAYOUT.exec(card.text);
  if (!fields) return parseAnyLayout(card);
  return { card, label: fields[1], operation: fields[2], address: fields[3], macro: undefined };
}

/** Whether a card has the operation, tested cheaply. */
export const hasOperation = (card: SourceCard, operation: string): boolean =>
  card.text.includes(operation) && parseStatement(card).operation === operation;

/** The parts of an address field between its commas. */
export function subfields(address: string): string[] {
  if (!address.includes(",")) return [address.trim()];
  return address.includes(" ") ? address.split(",").map((part) => part.trim()) : address.split(",");
}
