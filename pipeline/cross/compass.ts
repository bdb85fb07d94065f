/** `sysgen compass`: the assembler on the host's files. */
import { resolve } from "node:path";
import { encodeModule } from "../../media/binary.js";
import { deckText, readSource } from "../../media/deck-text.js";
import { formatProblem, inputError, WorkFailed } from "../../media/problems.js";
import { assemble, macroLibrary, type SourceCard } from "../../products/compass/index.js";
import { packagePath } from "../installation.js";
import { readUserFile, writeUserFile } from "../user-files.js";

export interface CompassOptions {
  readonly binary?: string;
  readonly macros?: string;
  readonly quiet?: boolean;
}

const FULL_LISTING = { list: true, references: true, linesPerPage: 60 };

const cardsOf = (file: string): SourceCard[] =>
  readSource(readUserFile(file), file).map((text, index) => ({ text, file, line: index + 1 }));

/** The paper, with a form feed on a line of its own between pages. */
const paper = (listing: readonly string[]): string =>
  listing.map((line, i) => `${line[0] === "1" && i > 0 ? "\f\n" : ""}${line.slice(1)}\n`).join("");

export function crossCompass(file: string, { binary, macros, quiet }: CompassOptions): void {
  if (binary && [file, macros].some((input) => input && resolve(input) === resolve(binary)))
    throw inputError("file-write", "the binary deck would replace the source", "name another file", { file: binary });
  const { ok, modules, problems, listing } = assemble(cardsOf(file), {
    library: macroLibrary(cardsOf(macros ?? packagePath("msos/macros/COMAC.compass"))),
    listing: quiet ? undefined : FULL_LISTING,
  });
  process.stdout.write(paper(listing));
  const diagnostics = problems.map((problem) => formatProblem({ ...problem, file: problem.file ?? file })).join("\n");
  if (!ok) throw new WorkFailed(diagnostics);
  if (diagnostics) console.error(diagnostics);
  if (binary) writeUserFile(binary, deckText(modules.flatMap(encodeModule)));
}
