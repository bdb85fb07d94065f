import { CARD_COLUMNS } from "../../media/cards.js";
import type { Problem } from "../../media/problems.js";
import { ERROR_LETTERS, type Fault } from "./fault.js";
import type { Line } from "./line.js";
import type { SourceCard } from "./statement.js";

/** A line's fault as a diagnostic. One inside a macro has the place of the outermost call. */
export function problemOf({ statement }: Line, { letter, message, hint, isError }: Fault): Problem {
  return {
    severity: isError ? "error" : "warning",
    code: `compass-${ERROR_LETTERS[letter]}`,
    message: statement.macro === undefined ? message : `${message} (in the macro ${statement.macro})`,
    file: statement.card.file,
    line: statement.card.line,
    hint,
  };
}

/** The 64 characters are ASCII's from the blank to the underscore. */
const FOREIGN = /[^ -_]/;

/** The texts that could not have been punched. */
export function unpunchable(cards: readonly SourceCard[]): Problem[] {
  return cards
    .filter(({ text }) => text.length > CARD_COLUMNS || FOREIGN.test(text))
    .map(({ text, file, line }) => {
      const at = text.search(FOREIGN);
      const message = at < 0 ? `the card has more than ${CARD_COLUMNS} columns` : "this character is none of the 64";
      return { severity: "error", code: "compass-card", message, file, line, column: (at < 0 ? CARD_COLUMNS : at) + 1 };
    });
}
