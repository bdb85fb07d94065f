/** The listing of handbook II-6, job 030: summary, cards, cross reference. Each line starts with its carriage control. */
import { COUNTERS, type Location } from "../../media/binary.js";
import { ADDRESS_MASK, octal } from "../../media/words.js";
import { problemOf } from "./diagnostics.js";
import { fieldValue } from "./expressions.js";
import type { Line, ListedWord } from "./line.js";
import type { Subprogram } from "./subprogram.js";
import { asWritten, type SymbolEntry, type Value } from "./symbols.js";

export interface ListingOptions {
  /** Without it, only the cards with diagnostics are listed. */
  readonly list: boolean;
  readonly references: boolean;
  readonly linesPerPage: number;
}

const WIDTH = 132;
const CARD_COLUMN = 39;
const REFERENCES_PER_LINE = 12;
const NAMES_PER_LINE = 12;

class Pages {
  readonly lines: string[] = [];
  title = "";
  private page = 0;
  private left = 0;

  constructor(
    private readonly version: string,
    private readonly name: string,
    private readonly date: string,
    private readonly linesPerPage: number,
  ) {}

  print(text: string): void {
    if (this.left <= 0) {
      const heading = `${this.version.padEnd(20)}${this.name.slice(0, 8).padEnd(12)}${this.title.slice(0, 62).padEnd(64)}`;
      this.lines.push(`1${heading}${this.date.padEnd(8)} PAGE ${++this.page}`, " ");
      this.left = this.linesPerPage - 2;
    }
    this.lines.push(` ${text.slice(0, WIDTH).trimEnd()}`);
    this.left--;
    if (text.length > WIDTH) this.print(" ".repeat(CARD_COLUMN) + text.slice(WIDTH));
  }

  /** Blank lines, but none at the top of a page. */
  space(count = 1): void {
    for (let i = 0; i < count && this.left > 0; i++) this.print("");
  }

  eject(): void {
    this.left = 0;
  }
}

const letterOf = (value?: Pick<Value, "counter"> & Partial<Value>): string =>
  value?.external !== undefined ? "X" : " PCD"[value?.counter ?? 0];
const locationText = (location: Location): string => letterOf(location) + octal(location.address, 5);

/** A value with its relocation letter; a character address as its word and position. */
function valueText(value: Value, character: boolean): string {
  const field = fieldValue(value.number, 17, "");
  return letterOf(value) + (character ? `${octal(field >> 2, 5)} ${field & 3}` : octal(field & ADDRESS_MASK, 5));
}

/** A location in the subprogram has no letter in the first column, as in the handbook. */
const ownLocation = (text: string): string => text.replace("P", " ");

function wordText({ counter, address, word, value, form }: ListedWord): string {
  const start = `${ownLocation(locationText({ counter, address }))}  ${octal(word)}`;
  if (form === "constant") return start;
  const [field, last] = form === "word" ? [word, word >> 15] : [word >> 2, word];
  const fields = [octal(word >> 18, 2), (word >> 17) & 1, letterOf(value) + octal(field & ADDRESS_MASK, 5), last & 3];
  return `${start}  ${fields.join(" ")}`;
}

/** The card; or for a statement that is on no card, its fields in their columns. */
function cardText({ statement, supplied }: Line): string {
  const { card, label, operation, address, macro } = statement;
  if (macro === undefined && !supplied) return ` ${card.text}`;
  return `+${asWritten(label).padEnd(8)} ${operation.padEnd(9)} ${asWritten(address)}`;
}

function shownText({ shown, statement }: Line): string {
  if (!shown) return "";
  const text = valueText(shown.value, shown.character);
  return statement.operation.startsWith("EQU") ? text.padStart(17 + text.length + 6) : ownLocation(text);
}

function listLine(pages: Pages, line: Line): void {
  const [first, ...more] = line.words ?? [];
  const letters = [...new Set(line.faults?.map(({ letter }) => letter))].join("").slice(0, 4);
  pages.print(
    (letters.padEnd(4) + (first ? wordText(first) : shownText(line))).padEnd(CARD_COLUMN - 1) + cardText(line),
  );
  for (const word of more) pages.print(`    ${wordText(word)}`);
  for (const fault of line.faults ?? []) {
    const { severity, message, hint, file, line: number } = problemOf(line, fault);
    const place = [file, number === undefined ? undefined : `LINE ${number}`].filter(Boolean).join(" ");
    pages.print(`**** ${severity.toUpperCase()}${place && ` AT ${place}`}: ${message.toUpperCase()}`);
    if (hint) pages.print(`     ${hint.toUpperCase()}`);
  }
}

/** Of a macro call's statements, only those that make words are listed. */
function listCards(pages: Pages, lines: readonly Line[]): void {
  let listing = true;
  for (const line of lines) {
    const { operation, address, macro } = line.statement;
    const acts = line.skipped || line.faults ? "" : operation;
    if (acts === "LIST" || acts === "NOLIST") listing = acts === "LIST";
    else if (acts === "TITLE") pages.title = asWritten(address).trim();
    else if (!listing && !line.faults) continue;
    else if (acts === "EJECT") pages.eject();
    else if (acts === "SPACE") pages.space(address === "" ? 1 : Number(address));
    else if (macro === undefined || line.words || line.faults) listLine(pages, line);
  }
}

function inRows(items: readonly string[], perRow: number): string[] {
  const rows = [];
  for (let i = 0; i < items.length; i += perRow) rows.push(items.slice(i, i + perRow).join("  "));
  return rows;
}

function listSummary(pages: Pages, subprogram: Subprogram): void {
  const externals = [...subprogram.code.externals.keys()].map((name) => name.padEnd(8));
  const entries = [...subprogram.entries.values()].map(
    (entry) => `${entry.name.padEnd(8)} ${ownLocation(locationText(entry))}`,
  );
  for (const [heading, rows] of [
    ["EXTERNAL SYMBOLS", inRows(externals, NAMES_PER_LINE)],
    ["ENTRY-POINT SYMBOLS", entries],
  ] as const) {
    if (rows.length === 0) continue;
    pages.print(heading);
    for (const row of rows) pages.print(`    ${row}`);
    pages.space();
  }
  pages.print(`LENGTH OF SUBPROGRAM ${octal(subprogram.lengthOf(COUNTERS.program), 5)}`);
  pages.print(`LENGTH OF COMMON     ${octal(subprogram.lengthOf(COUNTERS.common), 5)}`);
  pages.print(`LENGTH OF DATA       ${octal(subprogram.lengthOf(COUNTERS.data), 5)}`);
}

function definitionText(name: string, { value, character }: SymbolEntry): string {
  if (!value) return "UNDEFINED";
  return value.external === name ? "EXTERNAL" : valueText(value, character);
}

/** Local labels are left out, and so are the symbols from macros that nothing uses. */
function listReferences(pages: Pages, { symbols }: Subprogram): void {
  for (const name of [...symbols.entries.keys()].sort()) {
    const entry = symbols.find(name);
    if (name !== asWritten(name) || (entry.fromMacro && !entry.references)) continue;
    const places = [...new Set(entry.references?.map(locationText))].sort();
    const [first = "", ...more] = inRows(places, REFERENCES_PER_LINE);
    pages.print(`${name.padEnd(10)}${definitionText(name, entry).padEnd(12)}${first}`);
    for (const row of more) pages.print(" ".repeat(22) + row);
  }
}

export function listSubprogram(subprogram: Subprogram, date: string, options: ListingOptions): string[] {
  const pages = new Pages(
    `COMPASS${subprogram.hasBdp ? " BDP" : ""}/MSOS 5`,
    subprogram.name ?? "",
    date,
    options.linesPerPage,
  );
  const flagged = subprogram.lines.filter((line) => line.faults);
  if (options.list) {
    const title = subprogram.lines.find((line) => line.statement.operation === "TITLE" && !line.skipped);
    pages.title = asWritten(title?.statement.address ?? "").trim();
    listSummary(pages, subprogram);
    pages.eject();
    listCards(pages, subprogram.lines);
  } else for (const line of flagged) listLine(pages, line);
  if (options.list || flagged.length > 0) {
    pages.space();
    pages.print(`NUMBER OF LINES WITH DIAGNOSTICS ${flagged.length}`);
  }
  pages.eject();
  if (options.references) listReferences(pages, subprogram);
  return pages.lines;
}
