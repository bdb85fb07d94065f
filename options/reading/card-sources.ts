/** Cards that a site file names or holds. */
import { readSource } from "../../media/deck-text.js";
import { InputError, type Place, type Problem } from "../../media/problems.js";
import type { Report } from "./report.js";
import { described, mapping, type Shape, wrongKind } from "./shapes.js";
import type { Text } from "./tree.js";

/** Gives the content of a file that the site names, and its path for messages. Throws InputError if it cannot. */
export type ReadFile = (path: string) => { readonly path: string; readonly content: Uint8Array | string };

export interface CardSource {
  readonly inline: boolean;
  readonly text: Text;
}

/** Checked card text, and where each card came from. */
export interface SourceCards {
  readonly cards: readonly string[];
  placeOf(index: number): Place;
}

const text: Shape<Text> = {
  schema: { type: "string" },
  read: (tree, path, report) =>
    tree.kind === "text" ? tree : wrongKind(tree, path, report, "text", "write a file's name, or cards after |2"),
};

const spelledOut = mapping({
  file: described("A file, relative to the site file.", text),
  cards: described("The cards, one a line.", text),
});

/** A file's name, or lines of cards; `{file: …}` and `{cards: …}` say which. */
export const cardSource: Shape<CardSource> = {
  schema: { anyOf: [text.schema, spelledOut.schema] },
  read(tree, path, report) {
    if (tree.kind === "text") return { inline: tree.block === true || tree.text.includes("\n"), text: tree };
    const errors = report.errors;
    const { file, cards } = spelledOut.read(tree, path, report) ?? {};
    if (file && !cards) return { inline: false, text: file };
    if (cards && !file) return { inline: true, text: cards };
    if (report.errors > errors) return undefined;
    return report.error({ code: "value", at: tree, message: "give either file or cards", hint: "make each an entry" });
  },
};

function inlineCards({ text, line, column, block }: Text, report: Report): SourceCards {
  const placeOf = (index: number): Place => ({
    file: report.file,
    ...(block ? { line: line + 1 + index, column: 1 } : { line, column }),
  });
  try {
    return { cards: readSource(text), placeOf };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const moved = (problem: Problem): Problem => ({
      ...problem,
      message: `column ${problem.column} of the card: ${problem.message}`,
      ...placeOf((problem.line ?? 1) - 1),
    });
    throw new InputError(error.problems.map(moved));
  }
}

/** The cards of a source; undefined, with the reasons reported, if they cannot be had. */
export function loadCards({ inline, text }: CardSource, report: Report, readFile?: ReadFile): SourceCards | undefined {
  try {
    if (inline) return inlineCards(text, report);
    if (!readFile) {
      return report.error({
        code: "file",
        at: text,
        message: "no file can be read here",
        hint: "put the cards inline",
      });
    }
    const { path, content } = readFile(text.text);
    return { cards: readSource(content, path), placeOf: (index) => ({ file: path, line: index + 1, column: 1 }) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const here = { file: report.file, line: text.line, column: text.column };
    for (const problem of error.problems) report.add(problem.line ? problem : { ...problem, ...here });
    return undefined;
  }
}
