import { InputError, inputError, type Problem } from "../../media/problems.js";
import type { Parameter } from "../io/statement.js";
import { type Mark, parseControl } from "./control.js";
import type { CosyCard, CosyDeck } from "./deck.js";

/** A DELETE/ or INSERT/ card with the new cards that follow it. */
export interface Edit {
  readonly kind: "delete" | "insert";
  /** An insertion has `first` = `last` = the card that the new ones follow. */
  readonly first: number;
  readonly last: number;
  readonly cards: readonly string[];
  /** The line of the control card. */
  readonly line?: number;
}

/** A DECK/ card with the edits before it. */
export interface DeckCorrections {
  readonly deck: string;
  readonly parameters: readonly Parameter[];
  readonly edits: readonly Edit[];
  readonly line: number;
}

export const editText = ({ kind, first, last }: Edit, mark: Mark = "/"): string =>
  `${kind.toUpperCase()}${mark} ${first === last ? first : `${first},${last}`}`;

/** Collects edits, card by card, until their DECK/ card comes. */
export class EditList {
  private readonly edits: Edit[] = [];
  private newCards?: string[];

  constructor(
    private readonly mark: Mark,
    private readonly file?: string,
  ) {}

  open(range: Pick<Edit, "kind" | "first" | "last">, line: number): void {
    this.newCards = [];
    this.edits.push({ ...range, cards: this.newCards, line });
  }

  /**
   * A blank card that belongs to no edit is passed over. Under `COSY,*` other such cards go after card 1, the dummy that
   * starts each deck of the history file.
   */
  add(text: string, line: number): void {
    if (!this.newCards && text !== "" && this.mark === "*") this.open({ kind: "insert", first: 1, last: 1 }, line - 1);
    if (this.newCards) this.newCards.push(text);
    else if (text !== "") {
      this.discard();
      const message = `this card follows no DELETE${this.mark} or INSERT${this.mark} card`;
      const hint = `a control card has its name in column 10, ended by ${this.mark}`;
      throw inputError("cosy-stray-card", message, hint, { file: this.file, line });
    }
  }

  /** Passes over the new cards that follow, up to the next control card. */
  discard(): void {
    this.newCards = [];
  }

  take(): Edit[] {
    this.newCards = undefined;
    return this.edits.splice(0);
  }

  /** Throws if edits are waiting for a DECK/ card. */
  finish(): void {
    const [edit] = this.take();
    if (!edit) return;
    const message = `${editText(edit, this.mark)} has no DECK${this.mark} card after it`;
    const hint = "corrections come before the card that names their deck";
    throw inputError("cosy-no-deck", message, hint, { file: this.file, line: edit.line });
  }
}

/** Reads a correction deck, up to its ENDCOSY/ card if it has one. */
export function parseCorrections(lines: readonly string[], file?: string, mark: Mark = "/"): DeckCorrections[] {
  const decks: DeckCorrections[] = [];
  const edits = new EditList(mark, file);
  for (const [index, text] of lines.entries()) {
    const line = index + 1;
    const control = parseControl(text, mark, { file, line });
    if (!control) edits.add(text, line);
    else if (control.kind === "end") break;
    else if ("first" in control) edits.open(control, line);
    else if (control.kind === "copy") edits.finish();
    else decks.push({ deck: control.name, parameters: control.parameters, edits: edits.take(), line });
  }
  edits.finish();
  return decks;
}

function orderFault(edit: Edit, before: Edit, mark: Mark): Pick<Problem, "code" | "message" | "hint"> | undefined {
  if (edit.first > before.last || (edit.kind === "insert" && edit.first === before.last)) return undefined;
  const [text, earlier] = [editText(edit, mark), editText(before, mark)];
  return before.kind === "delete" && edit.last >= before.first
    ? { code: "cosy-overlap", message: `${text} overlaps ${earlier}`, hint: "join the two corrections" }
    : {
        code: "cosy-order",
        message: `${text} is out of order after ${earlier}`,
        hint: "put a deck's corrections in the order of their card numbers",
      };
}

function editProblems({ name, cards }: CosyDeck, edits: readonly Edit[], mark: Mark, file?: string): Problem[] {
  const end = cards.at(-1)?.number ?? 0;
  return edits.flatMap((edit, index): Problem[] => {
    const fault =
      edit.last > end
        ? {
            code: "cosy-range",
            message: `${editText(edit, mark)} is beyond card ${end}, the last of ${name}`,
            hint: "the L parameter lists a deck with its card numbers",
          }
        : index > 0 && orderFault(edit, edits[index - 1], mark);
    return fault ? [{ severity: "error", ...fault, file, line: edit.line }] : [];
  });
}

/** The deck with the edits made. They may name numbers in a gap. `file` is where they come from. */
export function applyCorrections(deck: CosyDeck, edits: readonly Edit[], file?: string, mark: Mark = "/"): CosyDeck {
  const problems = editProblems(deck, edits, mark, file);
  if (problems.length > 0) throw new InputError(problems);
  const cards: CosyCard[] = [];
  let next = 0;
  for (const edit of edits) {
    for (; next < deck.cards.length && deck.cards[next].number <= edit.last; next++) {
      if (edit.kind === "insert" || deck.cards[next].number < edit.first) cards.push(deck.cards[next]);
    }
    edit.cards.forEach((text, index) => {
      cards.push({ number: edit.first, text, line: edit.line && edit.line + index + 1, added: true });
    });
  }
  return { name: deck.name, cards: cards.concat(deck.cards.slice(next)) };
}
