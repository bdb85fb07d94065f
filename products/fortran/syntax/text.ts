/** The text of a statement, in which blanks mean nothing. */
import { fail } from "../../compiler/diagnostics.js";

const DEEPEST_NESTING = 60;

/** A count that starts a constant; not the length in `REAL*8 H`. */
const HOLLERITH_COUNT = /(?<!^(?:REAL|INTEGER|LOGICAL|COMPLEX))[-+*/(,=.](\d+)$/;

/** The text between the quotation mark at `start` and its match, and the place after that. */
export function quoted(columns: string, start: number): { text: string; end: number } {
  const mark = columns[start];
  let text = "";
  for (let from = start + 1; ; ) {
    const end = columns.indexOf(mark, from);
    if (end < 0) fail(`THE TEXT AFTER ${mark} HAS NO END`);
    text += columns.slice(from, end);
    if (columns[end + 1] !== mark) return { text, end: end + 1 };
    text += mark;
    from = end + 2;
  }
}

/** The `count` characters of an H field that start at `start`. */
export function counted(columns: string, start: number, count: number): string {
  if (count === 0) fail("AN H FIELD HAS NO CHARACTERS");
  if (start + count > columns.length) fail(`THE STATEMENT ENDS WITHIN THE CHARACTERS OF ${count}H`);
  return columns.slice(start, start + count);
}

function checkParentheses(text: string): void {
  let depth = 0;
  for (const character of text) {
    if (character === "(" && ++depth > DEEPEST_NESTING) fail(`MORE THAN ${DEEPEST_NESTING} PARENTHESES ARE OPEN`);
    if (character === ")" && --depth < 0) fail("A RIGHT PARENTHESIS HAS NO LEFT ONE");
  }
  if (depth > 0) fail("A RIGHT PARENTHESIS IS MISSING");
}

/** Drops the blanks, and puts `'n'` in the place of each Hollerith constant. Its parentheses are balanced. */
export function squeeze(columns: string): { text: string; holleriths: string[] } {
  const holleriths: string[] = [];
  let text = "";
  for (let at = 0; at < columns.length; ) {
    const character = columns[at++];
    if (character === " ") continue;
    const count = character === "H" ? HOLLERITH_COUNT.exec(text)?.[1] : undefined;
    if (count) {
      text = `${text.slice(0, -count.length)}'${holleriths.push(counted(columns, at, Number(count))) - 1}'`;
      at += Number(count);
    } else if (character === "'" || character === '"') {
      const constant = quoted(columns, at - 1);
      text += `'${holleriths.push(constant.text || " ") - 1}'`;
      at = constant.end;
    } else text += character;
  }
  checkParentheses(text);
  return { text, holleriths };
}

/** Splits at each `separator` that is outside parentheses. */
export function split(text: string, separator = ","): string[] {
  const parts: string[] = [];
  let depth = 0;
  let start = 0;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === "(") depth++;
    else if (character === ")") depth--;
    else if (character === separator && depth === 0) {
      parts.push(text.slice(start, at));
      start = at + 1;
    }
  }
  return [...parts, text.slice(start)];
}

/** Text around its first parentheses: `before(inside)after`. */
export function parenthesized(text: string): { before: string; inside: string; after: string } | undefined {
  const open = text.indexOf("(");
  if (open < 0) return undefined;
  for (let at = open, depth = 0; at < text.length; at++) {
    if (text[at] === "(") depth++;
    else if (text[at] === ")" && --depth === 0) {
      return { before: text.slice(0, open), inside: text.slice(open + 1, at), after: text.slice(at + 1) };
    }
  }
  return undefined;
}

/** What is inside the parentheses that enclose the whole text; undefined if none do. */
export function enclosed(text: string): string | undefined {
  const parts = parenthesized(text);
  return parts?.before === "" && parts.after === "" ? parts.inside : undefined;
}

/** `NAME` or `NAME(a,b)`. */
export function nameAndList(text: string): { name: string; list?: string[] } {
  const parts = parenthesized(text);
  if (!parts) return { name: text };
  if (parts.after !== "") fail(`${parts.after} CANNOT FOLLOW ${parts.before}(${parts.inside})`);
  return { name: parts.before, list: parts.inside === "" ? [] : split(parts.inside) };
}

/** The inside of a list in parentheses: its items, and the control `I=1,N` if it is an implied DO. */
export function impliedDo(inside: string): { items: string[]; control?: string } {
  const items = split(inside);
  const control = items.findIndex((item) => split(item, "=").length > 1);
  if (control < 0) return { items };
  if (control === 0) fail("AN IMPLIED DO HAS NO LIST");
  return { items: items.slice(0, control), control: items.slice(control).join() };
}

/** The variable and the two or three parameters of `I=1,N,2`. */
export function loopControl(text: string): { variable: string; parameters: string[] } {
  const [variable, values = "", ...more] = split(text, "=");
  const parameters = split(values);
  if (more.length > 0 || parameters.length < 2 || parameters.length > 3) fail("A DO NEEDS TWO OR THREE PARAMETERS");
  return { variable, parameters };
}
