/** `sysgen corrections` and `sysgen import`. */
import { formatProblem, inputError } from "../../media/problems.js";
import { correctionDeck } from "../../options/corrections.js";
import { MAX_CARDS } from "../../options/importing/cosy-cards.js";
import { importDeck } from "../../options/importing/import-deck.js";
import { readUserFile } from "../user-files.js";
import { lastReleaseCard, loadSite } from "./file.js";

/** Room for the most cards that an import takes, even as `~raw` lines. */
const MAX_DECK_BYTES = 400 * MAX_CARDS;

export function printCorrections(file: string): void {
  console.log(correctionDeck(loadSite(file)).join("\n"));
}

export function printImport(file: string, given: { name?: string; model?: string; memory?: string }): void {
  const content = readUserFile(file, MAX_DECK_BYTES + 1);
  if (content.length > MAX_DECK_BYTES) {
    throw inputError(
      "deck-size",
      "the file is larger than the limit of 80 MB for an import (no deck may pass 1,000,000 cards)",
      "keep only the corrections",
      { file },
    );
  }
  const { text, problems } = importDeck(content, { ...given, file, lastCard: lastReleaseCard });
  process.stdout.write(text);
  for (const problem of problems) console.error(formatProblem(problem));
}
