/** A compiler's listing: numbered source cards, and diagnostics with the card that each is about. */
import type { Printer } from "../io/index.js";
import type { Steps } from "../requests.js";
import type { Diagnostic } from "./diagnostics.js";

export const lineNumber = (line: number): string => `LN ${String(line).padStart(4, "0")}`;

/** Lists cards `first` to `last`, counted from 1. */
export function* listCards(printer: Printer, cards: readonly string[], first: number, last: number): Steps {
  for (let line = first; line <= last; line++) yield* printer.line(`${lineNumber(line)}  ${cards[line - 1]}`);
}

export function* listDiagnostics(printer: Printer, cards: readonly string[], found: readonly Diagnostic[]): Steps {
  for (const { line, cause } of found) {
    yield* printer.line(`ERROR IN LINE ${line}: ${cause}`, "0");
    yield* printer.line(`         ${cards[line - 1]}`);
  }
  yield* printer.line(found.length === 1 ? "1 ERROR" : `${found.length || "NO"} ERRORS`, "0");
}
