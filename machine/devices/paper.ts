/** Fanfold paper as text: a form feed where a page was ejected, and a carriage return between overprints. */

export const FORM_LINES = 66;

export class Paper {
  /** The line of the form under the hammers, from 0. */
  line = 0;
  private printed = "";
  private lineHasInk = false;
  private pageUsed = false;

  get text(): string {
    return this.printed;
  }

  /** Tears off what has been printed. The paper does not move. */
  tearOff(): string {
    const { printed } = this;
    this.printed = "";
    return printed;
  }

  strike(text: string): void {
    if (text === "") return;
    this.printed += this.lineHasInk ? `\r${text}` : text;
    this.lineHasInk = this.pageUsed = true;
  }

  space(lines: number): void {
    this.printed += "\n".repeat(lines);
    this.line = (this.line + lines) % FORM_LINES;
    this.lineHasInk = false;
    this.pageUsed = true;
  }

  /** Moves to the top of the next form, unless this one is untouched. */
  eject(): void {
    if (this.pageUsed) this.printed += this.lineHasInk ? "\n\f" : "\f";
    this.line = 0;
    this.lineHasInk = this.pageUsed = false;
  }
}
