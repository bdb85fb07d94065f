/** One stream for the typewriter's roll, the printer's lines and our own notes, with the line being typed at its end. */
import { printable } from "../../media/printable.js";

/** As in SGR sequences. */
const STYLES = { note: "2", printer: "32", operator: "1" } as const;
/** With fewer columns left than these, typing goes on a line of its own. */
const LEAST_ROOM = 20;

/** A line's strikes as one: a terminal cannot overprint, so the last ink in each column shows. */
export function overprinted(line: string): string {
  return line.split("\r").reduce((under, over) => {
    const columns = Array.from(over, (character, i) => (character === " " ? (under[i] ?? " ") : character));
    return columns.join("") + under.slice(over.length);
  });
}

export class Screen {
  /** What stands on the cursor's line, without the draft. */
  private line = "";
  /** The typewriter's line, if something has come below it before it ended. */
  private interrupted?: string;
  private draft = "";
  /** By printer, the line that it has not yet spaced away from. */
  private readonly underHammers = new Map<number, { strikes: string; shown: boolean }>();

  constructor(
    private readonly out: NodeJS.WriteStream,
    /** It is a terminal, on which we do the echoing. */
    private readonly interactive: boolean,
  ) {}

  typed(text: string, byOperator: boolean): void {
    if (text === "") return;
    if (byOperator) this.resume();
    else if (text.startsWith("\n")) this.showLastLines();
    const fresh = this.interrupted !== undefined && text.startsWith("\n") ? text.slice(1) : text;
    this.interrupted = undefined;
    this.write(fresh, byOperator ? "operator" : undefined);
  }

  printed(text: string, printer: number): void {
    const { strikes = "", shown = false } = this.underHammers.get(printer) ?? {};
    const lines = (strikes + text).split("\n");
    this.underHammers.set(printer, { strikes: overprinted(lines.pop() ?? ""), shown: false });
    this.showPaper(shown && text.startsWith("\n") ? lines.slice(1) : lines);
  }

  /** The paper moves only before the next line, so a printer's last line has to be fetched from under its hammers. */
  showLastLines(): void {
    for (const line of this.underHammers.values()) {
      if (line.shown || line.strikes.trim() === "") continue;
      line.shown = true;
      this.showPaper([line.strikes]);
    }
  }

  /** In a pipe, notes go to standard error. */
  note(text: string): void {
    if (this.interactive) this.aside(text, "note");
    else {
      this.endLine();
      console.error(printable(text));
    }
  }

  /** Repeats a question that other lines have pushed up. */
  resume(): void {
    const { interrupted } = this;
    this.interrupted = undefined;
    if (interrupted) this.write(interrupted);
  }

  /** Shows what is being typed, or as much of its end as fits on the line. */
  showDraft(text: string): void {
    if (text === this.draft) return;
    this.eraseDraft();
    if (text === "") return;
    const width = this.out.columns || 80;
    if (width - (this.line.length % width) < LEAST_ROOM) this.endLine();
    this.draft = text;
    this.out.write(this.styled(text.slice(-Math.max(1, width - 1 - (this.line.length % width))), "operator"));
  }

  endLine(): void {
    this.eraseDraft();
    if (this.line === "") return;
    this.interrupted = this.line;
    this.write("\n");
  }

  private showPaper(lines: readonly string[]): void {
    const shown = lines.map((line) => {
      const perforation = line.includes("\f") ? `+${" -".repeat(32)}\n` : "";
      return `${perforation}| ${overprinted(line.replaceAll("\f", ""))}`.trimEnd();
    });
    if (shown.length > 0) this.aside(shown.join("\n"), "printer");
  }

  private aside(text: string, style: keyof typeof STYLES): void {
    this.endLine();
    this.write(`${text}\n`, style);
  }

  private eraseDraft(): void {
    if (this.draft !== "") this.out.write(`\x1b[${(this.line.length % (this.out.columns || 80)) + 1}G\x1b[J`);
    this.draft = "";
  }

  private write(text: string, style?: keyof typeof STYLES): void {
    this.eraseDraft();
    this.out.write(this.styled(text, style));
    const end = text.lastIndexOf("\n");
    this.line = end < 0 ? this.line + text : text.slice(end + 1);
  }

  private styled(text: string, style?: keyof typeof STYLES): string {
    const plain = printable(text);
    return style && this.interactive && !process.env.NO_COLOR ? `\x1b[${STYLES[style]}m${plain}\x1b[m` : plain;
  }
}
