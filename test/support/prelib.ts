import { encodeModule } from "../../media/binary.js";
import { assemble } from "../../products/compass/index.js";
import { card } from "./compass.js";
import { write } from "./programs.js";

/** A binary deck, as card images, from statements parted by `;`. `LABEL:` is a label and `LABEL::` an entry point. */
export function deck(name, text, transfer = "") {
  const statements = text.split(";").map((each) => /^(?:([^\s:]+)(::?))?\s*(\S+)\s*(.*)/.exec(each.trim()));
  const { modules, problems } = assemble(
    [
      card("", "IDENT", name),
      ...statements.flatMap(([, label, mark]) => (mark === "::" ? [card("", "ENTRY", label)] : [])),
      ...statements.map(([, label = "", , operation, address]) => card(label, operation, address)),
      card("", "END", transfer),
    ].map((text) => ({ text })),
    { date: "02/03/75" },
  );
  if (modules.length !== 1) throw new Error(problems.map(({ message }) => message).join("\n"));
  return encodeModule(modules[0]).map((each) => ({ kind: "binary", card: each }));
}

/** Card images from decks and from strings of control cards parted by blanks. */
export const source = (...parts) =>
  parts.flatMap((part) =>
    typeof part === "string" ? part.split(" ").map((text) => ({ kind: "control", text })) : part,
  );

/** A routine that prints its word, and can be called from the library by its name. */
export const printing = (name, word) =>
  deck(
    name,
    `EXT CIO; ${name}:: UJP **; ${write(61, "LINE", 3)}; UJP ${name};
     LINE: BCD 3, ${word}`,
  );
