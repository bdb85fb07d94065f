/** Finds the COSY corrections among the cards of a job. */
import { cardText } from "../../media/cards.js";
import { controlText, readDeck } from "../../media/deck-text.js";
import { inputError } from "../../media/problems.js";
import { textLines } from "../../media/text.js";
import { parseControl } from "../../products/cosy/control.js";
import { type DeckCorrections, EditList } from "../../products/cosy/corrections.js";
import { cardBody } from "../../products/cosy/deck.js";
import type { Report } from "../reading/report.js";

/** Several times the cards that a site file can hold. */
export const MAX_CARDS = 200_000;

/** Gathers edits from the input of plain COSY and of `COSY,*`, where they are the cards that INSERT* adds. */
class Gatherer {
  readonly decks: DeckCorrections[] = [];
  private readonly edits: EditList;
  private open = false;

  constructor(private readonly report: Report) {
    this.edits = new EditList("/", report.file);
  }

  take(text: string, line: number): void {
    const place = { file: this.report.file, line, column: 1 };
    const starred = parseControl(text, "*", place);
    const control = starred ?? parseControl(text, "/", place);
    if (!control) this.source(text, line);
    else if (!("first" in control)) {
      if (control.kind !== "deck") this.edits.finish();
      else this.decks.push({ deck: control.name, parameters: control.parameters, edits: this.edits.take(), line });
      this.open = false;
    } else if (!starred) {
      this.edits.open(control, line);
      this.open = true;
    } else if (control.kind === "delete") {
      const message = "DELETE* removes a correction of CDC's history file, which this release does not have";
      this.report.warning({
        code: "import-history",
        at: place,
        message,
        hint: "the card is passed over",
        section: "III-12.3",
      });
    }
  }

  /** The input of one COSY run has ended. */
  end(): void {
    this.edits.finish();
    this.open = false;
  }

  private source(text: string, line: number): void {
    if (this.open) this.edits.add(cardBody(text), line);
    else if (/^[^*].*\b(EQU|AUT|MST|OCT)\b|^ +(DELETE|INSERT)\W*\d/.test(text)) this.edits.add(text, line);
    else if (text !== "" && !text.startsWith("*")) {
      const at = { line, column: 1 };
      this.report.warning({
        code: "import-stray",
        at,
        message: "this card is no part of a correction",
        hint: "it is passed over",
      });
    }
  }
}

/** The corrections in a deck. Control statements, binary cards and the input of other products are passed over. */
export function cosyCorrections(input: Uint8Array | string, report: Report): DeckCorrections[] {
  if (textLines(input, MAX_CARDS + 1).length > MAX_CARDS) {
    const message = "the deck has more than the limit of 200,000 cards for an import (for any deck it is 1,000,000)";
    throw inputError("deck-size", message, "keep only the corrections", { file: report.file });
  }
  const gatherer = new Gatherer(report);
  let forCosy = true;
  for (const [index, card] of readDeck(input, report.file).entries()) {
    const statement = controlText(card);
    const text = cardText(card);
    if (statement !== undefined) {
      gatherer.end();
      forCosy = !/^ *(COMPASS|PLIBEDIT|PRELIB|UTILITY|MSUTIL|BDTRCK|U?FORTRAN|RUN)\b/.test(statement);
    } else if (forCosy && text !== undefined && !/^(77|88)$/.test(text.trim())) gatherer.take(text, index + 1);
  }
  gatherer.end();
  return gatherer.decks;
}
