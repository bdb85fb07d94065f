/** The files `msos/library/*.prelib`, which describe the PRELIB source of the final and the interim library. */
import { inputError } from "../../media/problems.js";
import { textLines } from "../../media/text.js";

export type LibraryKind = "final" | "interim";

export interface LibraryLine {
  readonly kind: "control" | "deck";
  /** The card from column 2, or the deck's name. */
  readonly text: string;
  /** Present if it is in one library only. */
  readonly only?: string;
}

export function readLibraryLines(input: Uint8Array | string, file: string): LibraryLine[] {
  return textLines(input).flatMap((line, index): LibraryLine[] => {
    if (line === "" || line.startsWith("*")) return [];
    const [, mark, text, only] = /^(~79 *)?([^ ~]+)(?: +\((final|interim)\))?$/.exec(line) ?? [];
    if (text) return [{ kind: mark ? "control" : "deck", text, only }];
    const hint = "write a deck's name or ~79 and a control card, then (final) or (interim) if need be";
    throw inputError("release-library", "this line is not understood", hint, { file, line: index + 1 });
  });
}

export const linesOf = (lines: readonly LibraryLine[], kind: LibraryKind): LibraryLine[] =>
  lines.filter(({ only }) => (only ?? kind) === kind);
