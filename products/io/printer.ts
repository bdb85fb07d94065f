import { textToWords } from "../../media/characters.js";
import { environment, type Steps, UNITS } from "../requests.js";
import { type CardWriter, openWriter } from "./card-writer.js";
import { writeRecord } from "./transfers.js";

/** What a line holds after its carriage control. */
const PRINT_COLUMNS = 135;

/** Next line, two lines, new page, overprint. */
export type Carriage = " " | "0" | "1" | "+";

/** The lines at the top of a page, counted from 1. */
export type Heading = (page: number) => readonly string[];

/** The text in capitals, with `?` for what no print train has. */
export const printable = (text: string): string =>
  /^[ -_]*$/.test(text) ? text : text.toUpperCase().replace(/[^ -_]/g, "?");

/** A listing on OUT or any other unit. With a heading it keeps pages, the first included. End with `close`. */
export class Printer {
  page = 0;
  private linesLeft = 0;

  constructor(
    private readonly writer: CardWriter,
    private readonly linesPerPage: number,
    public heading?: Heading,
  ) {}

  /** Prints a line; what is too long for one goes on in the next. */
  *line(text = "", carriage: Carriage = " "): Steps {
    let control = carriage;
    const lines = control === "0" ? 2 : control === "+" ? 0 : 1;
    if (this.heading && (control === "1" || this.linesLeft < lines)) {
      const heading = this.heading(++this.page);
      for (const [index, line] of heading.entries()) yield* this.put(index === 0 ? "1" : " ", line);
      this.linesLeft = this.linesPerPage - heading.length;
      control = heading.length > 0 ? " " : "1";
    }
    this.linesLeft -= control === " " ? 1 : lines;
    yield* this.put(control, text);
    if (text.length > PRINT_COLUMNS) yield* this.line(text.slice(PRINT_COLUMNS));
  }

  /** The next line starts a page. Only for a printer with a heading; without one, use carriage control `1`. */
  eject(): void {
    this.linesLeft = 0;
  }

  close(): Steps {
    return this.writer.close();
  }

  private put(carriage: Carriage, text: string): Steps<unknown> {
    const record = carriage + printable(text).slice(0, PRINT_COLUMNS).trimEnd();
    const { unit, medium } = this.writer;
    const isPrinter = medium.kind === "device" && medium.type === "PR";
    return isPrinter ? writeRecord(unit, "bcd", textToWords(record)) : this.writer.text(record);
  }
}

export function* openPrinter(unit: number = UNITS.output, heading?: Heading): Steps<Printer> {
  const { linesPerPage } = yield* environment();
  return new Printer(yield* openWriter(unit), linesPerPage, heading);
}

/** Prints one message on OUT. */
export function* printLine(text: string, carriage: Carriage = " "): Steps {
  const printer = new Printer(yield* openWriter(UNITS.output), 0);
  yield* printer.line(text, carriage);
  yield* printer.close();
}
