/** Small programs and jobs for the tests of job control and APC. */
import { encodeModule } from "../../media/binary.js";
import { deckText } from "../../media/deck-text.js";
import { assemble } from "../../products/compass/index.js";
import { card } from "./compass.js";
import { control as controlText, transfer as transferText } from "./programs.js";

/** COMPASS cards from lines of the form `label|operation|address`. */
export const compass = (...lines) => lines.map((line) => card(...line.split("|")));

/** A subprogram TRIAL that runs `code` and returns, with `data` after it. */
export function source(code, data = []) {
  const externals = ["CIO", "ABNORMAL", "SETMIV50", "SETCLV50", "BJSV50", "PEEKV50", "FILEPOS"]
    .filter((name) => [...code, ...data].some((line) => line.endsWith(`|${name}`)))
    .map((name) => `|EXT|${name}`);
  return compass("|IDENT|TRIAL", "|ENTRY|GO", ...externals, "GO|UJP|**", ...code, "|UJP|GO", ...data, "|END|GO");
}

/** The same as a binary deck, in the text form of cards. */
export function binaryDeck(code, data = []) {
  const { modules, problems } = assemble(source(code, data).map((text) => ({ text })));
  if (modules.length === 0) throw new Error(problems.map(({ message }) => message).join("\n"));
  return deckText(encodeModule(modules[0])).trimEnd();
}

/** That deck and the statement that runs it. */
export const program = (code, data) => `${binaryDeck(code, data)}\n$RUN`;

const inBars = (statements) => statements.split("; ").map((statement) => `|${statement.replace(" ", "|")}`);

/** Calls of CIO that wait for their end, and leave the status in A. */
export const transfer = (...parameters) => inBars(transferText(...parameters));
export const control = (...parameters) => inBars(controlText(...parameters));

/** Writes one record of up to 48 characters on a unit so many times. */
export const writer = (unit, text, times = 1) =>
  program(
    [`|ENI|${times - 1},1`, "AGAIN|NOP", ...transfer("02", unit, "TEXT", 20), "|IJD|AGAIN,1"],
    [`TEXT|BCD|12,${text}`, "|BCD|8,"],
  );

/** Copies records of up to 80 characters from one unit to another, up to a file mark. On OUT they follow a blank word. */
export const copier = (from, to = 61) =>
  program(
    [
      "AGAIN|NOP",
      ...transfer("01", from, "CARD", 20),
      "|SHA|1",
      "|AZJ,LT|GO",
      ...(to === 61 ? transfer("02", to, "LINE", 21) : transfer("02", to, "CARD", 20)),
      "|UJP|AGAIN",
    ],
    ["LINE|BCD|1,", "CARD|BCD|10,", "|BCD|10,"],
  );

export const endless = () => program(["|UJP|*"]);

/** A job of these statements and cards. */
export const job = (...cards) => `${["$JOB", ...cards, "$EOJ"].join("\n")}\n`;

/** The lines of a printout or a log, without blank ones or margins. */
export const linesOf = (text) =>
  text
    .split(/[\n\f]/)
    .map((line) => line.trim())
    .filter(Boolean);

/** The lines that report a failure. */
export const failures = (text) => linesOf(text).filter((line) => line.startsWith("D "));
