/** The card reader's hopper: a deck that is typed, chosen or dropped, and what is wrong with it. */
import { type Card, textCard } from "../../../media/cards.js";
import { readDeck, readJobDeck } from "../../../media/deck-text.js";
import { InputError, type Problem } from "../../../media/problems.js";
import { decodeText } from "../../../media/text.js";
import type { Sample } from "../samples.js";
import { drawCard } from "./card.js";
import { byId, chooseFile, element, onClick, setText } from "./dom.js";

/** More would stall a text area. */
const MOST_BYTES = 2 << 20;

function cardOf(line: string): Card {
  try {
    return readDeck(line)[0] ?? textCard("");
  } catch {
    return textCard("");
  }
}

export class ReaderView {
  private readonly deck = byId<HTMLTextAreaElement>("deck");
  private readonly menu = byId<HTMLSelectElement>("samples");
  /** What the visitor last typed or opened, which choosing a sample must not lose. */
  private own = "";

  constructor(samples: readonly Sample[], run: (cards: Card[]) => void) {
    const { deck, menu } = this;
    onClick("run", () => this.punch(run));
    onClick("open", () => chooseFile("deck-file", (file) => this.open(file)));
    menu.addEventListener("change", () => this.load(menu.value === "" ? this.own : samples[Number(menu.value)].text));
    deck.addEventListener("input", () => this.adopt());
    deck.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      this.punch(run);
    });
    for (const event of ["input", "keyup", "click", "focus"]) deck.addEventListener(event, () => this.showCursor());
    this.acceptDrops();
    this.showCard();
  }

  private acceptDrops(): void {
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      document.addEventListener(type, (event) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        byId("reader").classList.toggle("dropping", type === "dragover");
        const file = event.dataTransfer.files[0];
        if (type === "drop" && file) this.open(file);
      });
    }
  }

  private async open(file: File): Promise<void> {
    const refuse = (message: string, hint: string) => this.report([{ message: `${file.name} ${message}`, hint }]);
    if (file.size > MOST_BYTES) return refuse("has more than the limit of 2 MB", "sysgen run takes larger decks");
    const bytes = await file.arrayBuffer().catch(() => undefined);
    if (!bytes) return refuse("cannot be read", "choose a text file");
    this.load(decodeText(new Uint8Array(bytes)));
    this.adopt();
  }

  private load(text: string): void {
    this.deck.value = text;
    this.deck.setSelectionRange(0, 0);
    this.deck.scrollTo(0, 0);
    this.report([]);
    this.showCard();
  }

  private adopt(): void {
    this.own = this.deck.value;
    this.menu.options[this.menu.length - 1].hidden = false;
    this.menu.value = "";
  }

  private punch(run: (cards: Card[]) => void): void {
    try {
      const cards = readJobDeck(this.deck.value);
      this.report(cards.length > 0 ? [] : [{ message: "the deck is empty", hint: "a job starts with $JOB" }]);
      if (cards.length > 0) run(cards);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.report(error.problems);
    }
  }

  private report(problems: readonly Pick<Problem, "message" | "hint" | "line" | "column">[]): void {
    const items = problems.map(({ message, hint, line, column = 1 }) => {
      const item = element("li", "", message, element("small", "", hint ? ` Hint: ${hint}.` : ""));
      if (line === undefined) return item;
      const place = element("button", "", `Line ${line}, column ${column}`);
      place.addEventListener("click", () => this.select(line, column));
      item.prepend(place, " ");
      return item;
    });
    byId("problems").replaceChildren(...items);
    this.deck.setAttribute("aria-invalid", `${items.length > 0}`);
  }

  private select(line: number, column: number): void {
    const { deck } = this;
    const lines = deck.value.split("\n");
    const at = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, column - 1);
    deck.setSelectionRange(at, at + 1);
    deck.focus();
    deck.scrollTop = ((line - 1) / lines.length) * deck.scrollHeight - deck.clientHeight / 2;
  }

  private showCursor(): void {
    const before = this.deck.value.slice(0, this.deck.selectionStart).split("\n");
    const column = before[before.length - 1].length;
    setText(byId("cursor"), `Card ${before.length}, column ${column + 1}. Ctrl+Enter runs the deck.`);
    this.showCard(before.length - 1, column);
  }

  private showCard(line = 0, column = -1): void {
    drawCard(byId("card"), cardOf(this.deck.value.split("\n", line + 1)[line]), column);
  }
}
