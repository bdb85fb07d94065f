/** The printer's paper. Only the last pages are in the document; the download has more. */
import { counted } from "../../../media/wording.js";
import { MOST_PAGES, type Page, Printout } from "../printout.js";
import { byId, download, element, isAtEnd, onClick, setText } from "./dom.js";

const PAGES_SHOWN = 100;
/** More strikes than these make a line no blacker. */
const MOST_STRIKES = 8;

/** Each earlier strike of a line lies under its last. */
function ink(text: string): (Node | string)[] {
  if (!text.includes("\r")) return [text];
  return text.split(/(?<=\n)/).flatMap((line) => {
    const strikes = line.split("\r").slice(-MOST_STRIKES);
    return strikes.map((strike, i) => (i < strikes.length - 1 ? element("span", "under", strike) : strike));
  });
}

export class PrinterView {
  readonly printout = new Printout();
  private readonly paper = byId("paper");
  private readonly sheets = new Map<Page, { sheet: HTMLElement; length: number }>();

  constructor() {
    onClick("save-printout", () => download("printout.txt", this.printout.text));
    onClick("tear-off", () => this.printout.tearOff());
  }

  /** Brings the end of the paper, where a job's results are, into the window. */
  reveal(): void {
    this.paper.scrollTop = this.paper.scrollHeight;
    byId("printer").scrollIntoView({ block: "nearest" });
  }

  draw(): void {
    const { paper, sheets } = this;
    const { pages, count } = this.printout;
    const shown = pages.slice(-PAGES_SHOWN);
    const stale = shown.filter((page) => sheets.get(page)?.length !== page.text.length);
    const follows = stale.length > 0 && isAtEnd(paper);
    for (const [page, { sheet }] of sheets) {
      if (shown.includes(page)) continue;
      sheet.remove();
      sheets.delete(page);
    }
    for (const page of stale) {
      const sheet = sheets.get(page)?.sheet ?? paper.appendChild(element("pre", "sheet"));
      sheet.replaceChildren(...ink(page.text));
      sheets.set(page, { sheet, length: page.text.length });
    }
    if (follows) paper.scrollTop = paper.scrollHeight;
    const kept = count > MOST_PAGES ? `, and the download has ${MOST_PAGES}` : "";
    const cut = count > PAGES_SHOWN ? `; the last ${PAGES_SHOWN} are here${kept}` : "";
    setText(byId("page-count"), count > 0 ? counted(count, "page") + cut : "");
  }
}
