/** From cards to statements, and from statements to program units. */
import { SourceError } from "../../compiler/diagnostics.js";
import { formatOf } from "./format.js";
import { squeeze } from "./text.js";

export interface Statement {
  /** Its first card, counted from 1. */
  readonly line: number;
  /** Columns 1 to 5 without blanks, unless they are empty. */
  readonly label?: string;
  /** Without blanks. `'n'` stands for Hollerith constant n. */
  readonly text: string;
  readonly holleriths: readonly string[];
  /** The specification of a FORMAT statement. */
  readonly format?: string;
  /** Why it cannot be read. */
  readonly error?: string;
}

/** The cards from `first` to `last`. The last statement is END, unless the source stops short. */
export interface UnitSource {
  readonly first: number;
  readonly last: number;
  readonly statements: readonly Statement[];
}

interface Lines {
  readonly line: number;
  readonly cards: string[];
  lastLine: number;
}

const LAST_COLUMN = 72;
/** The standard asks for 19. */
const MOST_CONTINUATIONS = 39;

const withoutBlanks = (text: string): string => text.replaceAll(" ", "");
const isComment = (card: string): boolean => card[0] === "C" || card[0] === "*" || card.trim() === "";
const isContinuation = (card: string): boolean => card[5] !== " " && card[5] !== "0";
const hasNumberField = (card: string): boolean => /^[ \d]{5}/.test(card);

export const isFinis = (card: string): boolean => card.slice(0, LAST_COLUMN).trim() === "FINIS";

/**
 * The standard lets columns 1 to 5 of a continuation card hold anything, but a statement that starts too early looks
 * the same. So a card with text there continues only a statement that is plainly unfinished, or goes on after it.
 */
function continues(previous: string, card: string, next = ""): boolean {
  if (!isContinuation(card)) return false;
  return hasNumberField(card) || /[-+*(,=] *$/.test(previous) || /^[ \d]{5}[^ 0]/.test(next);
}

function groupCards(cards: readonly string[]): Lines[] {
  const groups: Lines[] = [];
  const lines = cards
    .map((whole, index) => ({ card: whole.slice(0, LAST_COLUMN).padEnd(LAST_COLUMN), line: index + 1 }))
    .filter(({ card }) => !isComment(card));
  for (const [i, { card, line }] of lines.entries()) {
    const open = groups.at(-1);
    if (open && continues(lines[i - 1].card, card, lines[i + 1]?.card)) {
      open.cards.push(card);
      open.lastLine = line;
    } else groups.push({ line, cards: [card], lastLine: line });
  }
  return groups;
}

function layoutError(cards: readonly string[]): string | undefined {
  if (!hasNumberField(cards[0])) return "COLUMNS 1 TO 5 ARE FOR A STATEMENT NUMBER. THE STATEMENT STARTS IN COLUMN 7";
  if (isContinuation(cards[0])) return "COLUMN 6 MARKS A CONTINUATION, BUT THERE IS NOTHING TO CONTINUE";
  return cards.length > MOST_CONTINUATIONS + 1 ? `MORE THAN ${MOST_CONTINUATIONS} CONTINUATION CARDS` : undefined;
}

function statementOf({ line, cards }: Lines): Statement {
  const label = /^\d+$/.exec(withoutBlanks(cards[0].slice(0, 5)))?.[0];
  const empty = { line, label, text: "", holleriths: [] };
  const error = layoutError(cards);
  if (error) return { ...empty, error };
  const columns = cards.map((card) => card.slice(6)).join("");
  try {
    const format = formatOf(columns);
    return format ? { ...empty, format } : { line, label, ...squeeze(columns) };
  } catch (thrown) {
    if (!(thrown instanceof SourceError)) throw thrown;
    return { ...empty, error: thrown.message };
  }
}

export function splitUnits(cards: readonly string[]): UnitSource[] {
  const units: UnitSource[] = [];
  let statements: Statement[] = [];
  const close = (last: number) => {
    units.push({ first: (units.at(-1)?.last ?? 0) + 1, last, statements });
    statements = [];
  };
  for (const group of groupCards(cards)) {
    const statement = statementOf(group);
    statements.push(statement);
    if (statement.text === "END") close(group.lastLine);
  }
  if (statements.length > 0) close(cards.length);
  return units;
}
