/** COSY, which keeps source decks compressed and corrects them by card number (docs/cosy.md). */
import { InputError, inputError, type Problem } from "../../media/problems.js";
import { decimal } from "../../media/words.js";
import { type CardReader, IoFailure, openPrinter, openReader, type Printer, parseStatement } from "../io/index.js";
import { environment, type Product, type Steps, UNITS } from "../requests.js";
import { compressDeck, expandDeck } from "./compression.js";
import { type CosyControl, endCard, type Mark, parseControl } from "./control.js";
import { applyCorrections, type Edit, EditList } from "./corrections.js";
import { type CosyDeck, cardBody, hollerithCard, numberDeck, renumberDeck } from "./deck.js";
import { readCompressed } from "./library.js";
import { CosyUnits, type DeckOptions, deckOptions, readParameters } from "./units.js";

/** A problem's message number is its place here, from 1. */
const MESSAGE_CODES = [
  "cosy-parameter",
  "cosy-control",
  "cosy-stray-card",
  "cosy-no-deck",
  "cosy-not-found",
  "cosy-order",
  "cosy-overlap",
  "cosy-range",
  "cosy-number",
  "cosy-damaged",
  "cosy-unit",
];
const INDENT = " ".repeat(9);

function problemsOf(error: unknown): readonly Problem[] {
  if (error instanceof InputError) return error.problems;
  if (!(error instanceof IoFailure)) throw error;
  return [{ severity: "error", code: "cosy-unit", message: error.message.toLowerCase() }];
}

function* printProblems(printer: Printer, problems: readonly Problem[]): Steps {
  for (const { code, message } of problems) {
    yield* printer.line(`D COSY ${decimal(MESSAGE_CODES.indexOf(code) + 1, 3)} ${message}`);
  }
}

class CosyRun {
  readonly problems: Problem[] = [];
  private readonly units: CosyUnits;
  private readonly edits: EditList;
  /** How many cards of the control stream have been taken. */
  private line = 0;

  constructor(
    private readonly control: CardReader,
    private readonly printer: Printer,
    private readonly mark: Mark,
    private readonly quiet: boolean,
  ) {
    this.units = new CosyUnits(control.unit);
    this.edits = new EditList(mark);
  }

  /** Obeys every card. After an error it goes on, so that one run finds them all. */
  *run(): Steps {
    for (let more = true; more; ) {
      const line = this.line + 1;
      try {
        more = yield* this.nextCard();
      } catch (error) {
        yield* this.report(problemsOf(error).map((problem) => ({ ...problem, line: problem.line ?? line })));
        more = !(error instanceof IoFailure);
      }
    }
    try {
      yield* this.units.close(INDENT + (this.mark === "/" ? "FINIS" : endCard("/")));
      this.edits.finish();
    } catch (error) {
      yield* this.report(problemsOf(error));
    }
  }

  private *report(problems: readonly Problem[]): Steps {
    this.problems.push(...problems);
    yield* printProblems(this.printer, problems);
  }

  /** False at the end of the run. */
  private *nextCard(): Steps<boolean> {
    const image = yield* this.control.read();
    if (image.kind === "fileMark") return false;
    const line = ++this.line;
    if (image.kind === "binary") {
      this.line += (yield* readCompressed(this.control, image.card)).length - 1;
      const hint = `a COSY deck follows a DECK${this.mark} card that has no I parameter`;
      throw inputError("cosy-stray-card", "a binary card is out of place", hint);
    }
    const text = image.kind === "control" ? `$${image.text}` : image.text;
    let control: CosyControl | undefined;
    try {
      control = parseControl(text, this.mark);
    } catch (error) {
      yield* this.printer.line(text);
      // The cards that follow a faulty correction are not faults of their own.
      this.edits.discard();
      throw error;
    }
    if (!this.quiet || (control && !("first" in control))) yield* this.printer.line(text);
    if (!control) this.edits.add(cardBody(text), line);
    else if (control.kind === "end") return false;
    else if ("first" in control) this.edits.open(control, line);
    else if (control.kind === "copy") yield* this.copy(control.name, deckOptions(control.parameters, "IC"));
    else yield* this.deck(control.name, this.edits.take(), deckOptions(control.parameters, "IHCLR"));
    return true;
  }

  private *deck(name: string, edits: readonly Edit[], options: DeckOptions): Steps {
    const { input = this.control.unit, hollerith, compressed } = options;
    const old =
      input === this.control.unit
        ? yield* this.deckInStream(name)
        : yield* (yield* this.units.library(input)).deck(name);
    let deck = applyCorrections(old, edits, undefined, this.mark);
    if (options.revisions) yield* this.listRevisions(old, deck);
    if (compressed !== undefined) {
      deck = renumberDeck(deck);
      const writer = yield* this.units.output(compressed, "COSY output");
      for (const card of compressDeck(deck)) yield* writer.binary(card);
    }
    if (hollerith !== undefined) {
      const writer = yield* this.units.output(hollerith, "Hollerith output");
      for (const card of deck.cards) yield* writer.text(hollerithCard(name, card));
    }
    if (options.list) for (const card of deck.cards) yield* this.printer.line(hollerithCard(name, card));
  }

  /** A COSY deck, or else Hollerith cards up to the next control card. */
  private *deckInStream(name: string): Steps<CosyDeck> {
    let image = yield* this.control.read();
    if (image.kind === "binary") {
      const cards = yield* readCompressed(this.control, image.card);
      this.line += cards.length;
      const deck = expandDeck(cards);
      if (deck.name === name) return deck;
      throw inputError("cosy-not-found", `the deck that follows is ${deck.name}, not ${name}`, "check the deck's name");
    }
    const source: string[] = [];
    for (; image.kind === "text" && !this.isControl(image.text); image = yield* this.control.read()) {
      source.push(image.text);
    }
    this.control.unread(image);
    const firstLine = this.line + 1;
    this.line += source.length;
    if (source.length > 0) return numberDeck(name, source, undefined, firstLine);
    throw inputError("cosy-not-found", `deck ${name} does not follow its card`, "name its unit with the I parameter");
  }

  private isControl(text: string): boolean {
    try {
      return parseControl(text, this.mark) !== undefined;
    } catch {
      return true;
    }
  }

  private *listRevisions(old: CosyDeck, deck: CosyDeck): Steps {
    const kept = new Set(deck.cards);
    const changed = [...old.cards.filter((card) => !kept.has(card)), ...deck.cards.filter((card) => card.added)];
    for (const card of changed.sort((a, b) => a.number - b.number)) {
      yield* this.printer.line(`${hollerithCard(deck.name, card)}  ${card.added ? "INSERTED" : "DELETED"}`);
    }
  }

  private *copy(name: string, { input, compressed }: DeckOptions): Steps {
    this.edits.finish();
    if (input === undefined) throw inputError("cosy-parameter", `COPY${this.mark} needs an I parameter`, "add I=unit");
    const decks = yield* (yield* this.units.library(input)).through(name);
    const writer = compressed === undefined ? undefined : yield* this.units.output(compressed, "COSY output");
    for (const deck of decks) {
      if (writer) for (const card of deck.cards) yield* writer.binary(card);
      yield* this.printer.line(`${deck.name.padEnd(INDENT.length)}${writer ? "COPIED" : "PASSED"}`);
    }
  }
}

/** One run of COSY. A problem's line is the place of its card in the control stream. */
export function* runCosy(): Steps<readonly Problem[]> {
  const { statement, date } = yield* environment();
  const printer = yield* openPrinter();
  yield* printer.line(`COSY V3.3 - MSOS V5.0    ${date}`, "0");
  let problems: readonly Problem[];
  try {
    const parameters = parseStatement(statement).parameters.filter(({ key }) => key !== "");
    const given = readParameters(parameters, "*IS");
    const control = yield* openReader(given.get("I") ?? UNITS.input);
    if (control.medium.kind === "file" && control.canRewind) yield* control.rewind();
    const run = new CosyRun(control, printer, given.has("*") ? "*" : "/", given.has("S"));
    yield* run.run();
    problems = run.problems;
  } catch (error) {
    problems = problemsOf(error);
    yield* printProblems(printer, problems);
  }
  yield* printer.close();
  return problems;
}

export const cosy: Product = function* () {
  return (yield* runCosy()).length === 0 ? "done" : "aborted";
};
