/** The paper in the stacker, page by page. It is bounded, so that a job may print for ever. */
import { FORM_LINES } from "../../machine/devices/paper.js";

export interface Page {
  /** Counted from 1 since the paper was last torn off. */
  readonly number: number;
  /** With a carriage return between overprints. */
  text: string;
  lines: number;
  /** It ended with an eject, rather than by running over the perforation. */
  ejected: boolean;
}

export const MOST_PAGES = 3000;
/** Ends a page whose lines are overprinted without end. */
const MOST_CHARACTERS = 1 << 15;

export class Printout {
  /** The last `MOST_PAGES`, in the order in which they were begun. */
  readonly pages: Page[] = [];
  count = 0;
  /** By printer, the page under its hammers. */
  private readonly open = new Map<number, Page>();

  /** As `sysgen run` prints it. */
  get text(): string {
    const text = this.pages
      .map(({ text, ejected }, i) => (ejected && i < this.pages.length - 1 ? `${text}\f` : text))
      .join("");
    return text === "" || text.endsWith("\n") ? text : `${text}\n`;
  }

  add(text: string, printer: number): void {
    for (const [piece] of text.matchAll(/\f|[^\f\n]*\n|[^\f\n]+/g)) {
      let page = this.open.get(printer);
      if (piece === "\f") {
        if (page) page.ejected = true;
        this.open.delete(printer);
        continue;
      }
      if (!page && piece === "\n" && this.count === 0) continue;
      if (!page || page.lines === FORM_LINES || page.text.length > MOST_CHARACTERS) page = this.begin(printer);
      page.text += piece;
      if (piece.endsWith("\n")) page.lines++;
    }
  }

  tearOff(): void {
    this.pages.length = this.count = 0;
    this.open.clear();
  }

  private begin(printer: number): Page {
    const page = { number: ++this.count, text: "", lines: 0, ejected: false };
    this.open.set(printer, page);
    if (this.pages.push(page) > MOST_PAGES) this.pages.shift();
    return page;
  }
}
