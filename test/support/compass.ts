import { expect } from "vitest";
import { encodeModule, placeModule } from "../../media/binary.js";
import { deckText } from "../../media/deck-text.js";
import { octal } from "../../media/words.js";
import { assemble } from "../../products/compass/index.js";

/** A card with its fields in the usual columns. */
export const card = (label, operation, address = "") =>
  `${label.padEnd(8)} ${operation.padEnd(9)} ${address}`.trimEnd();

/** Statements parted by `;` or new lines, with `LABEL:` for a label, as cards. */
export const inColumns = (text) =>
  text
    .split(/[;\n]/)
    .filter((statement) => statement.trim())
    .map((statement) => {
      if (statement.trim().startsWith("* ")) return statement.trim();
      const [, label = "", operation, address] = /^(?:([\w.]+):)?\s*(\S*)\s*(.*)/.exec(statement.trim());
      return card(label, operation, address);
    });

export const cardsOf = (lines) => lines.map((text, i) => ({ text, file: "DECK", line: i + 1 }));

/** Assembles statements as the body of one subprogram, so that the first is on line 2. */
export const assembleBody = (text, options) => assemble(cardsOf(inColumns(`IDENT TEST; ${text}; END`)), options);

/** The subprograms of a source that has to be free of diagnostics. */
export function modulesOf(text) {
  const { modules, problems } = assemble(cardsOf(inColumns(text)));
  expect(problems).toEqual([]);
  return modules;
}

/** The binary deck of a source, as text for a job. */
export const binaryOf = (text) => deckText(modulesOf(text).flatMap(encodeModule));

/** A body's words in octal, once placed at 1000, with common at 2000, data at 3000 and every external at 5000. */
export function wordsOf(text, options) {
  const { modules, problems } = assembleBody(text, options);
  expect(problems).toEqual([]);
  const core = new Int32Array(0o100000);
  placeModule(core, modules[0], { program: 0o1000, common: 0o2000, data: 0o3000 }, () => 0o5000);
  return Array.from(core.subarray(0o1000, 0o1000 + modules[0].length), (word) => octal(word)).join(" ");
}
