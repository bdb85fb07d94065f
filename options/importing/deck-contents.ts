/** Sorts the cards of a correction deck into units, options and the rest. */
import { wordsToText } from "../../media/characters.js";
import { InputError, inputError, type Place } from "../../media/problems.js";
import { quoted } from "../../media/wording.js";
import { type DeckCorrections, type Edit, editText } from "../../products/cosy/corrections.js";
import {
  type Equate,
  findOption,
  isEquate,
  type Option,
  optionsBetween,
  RELEASE_COLLATING,
  RELEASE_PRIVACY,
} from "../catalogue.js";
import type { Report } from "../reading/report.js";
import { numberOf, truthOf } from "../reading/shapes.js";
import { MAX_UNITS } from "../reading/site-shape.js";
import type { CardEdit, DeckCorrection, MstEntry, Site, SiteUnit } from "../site.js";
import { autUnit, macroCall, mstEntry } from "./macro-calls.js";

const EQUATE = /^ *([A-Z][A-Z0-9]*(?:\. ?[A-Z0-9]+)?) +EQU(?:, ?C)? +([^ ]+)/;
const WORDS = /^(?:[A-Z][A-Z0-9.]* +| *)OCT +([0-7]{1,8}B?(?:, ?[0-7]{1,8}B?)*)(?: |$)/;
/** Handbook II-3.2.1 deletes two more cards with the MST, and the release keeps them free. */
const MST_SLACK = 2;

export interface Setting {
  readonly value: number;
  readonly decks: Set<string>;
  readonly at: Place;
}

/** The parts of an edit's range that hold no option. */
function otherRanges(deck: string, { first, last }: Edit): [number, number][] {
  const ranges: [number, number][] = [];
  let next = first;
  for (const { option, card, lastCard } of optionsBetween(deck, first, last)) {
    if (card > next) ranges.push([next, card - 1]);
    next = lastCard + 1 + (option.name === "MST" ? MST_SLACK : 0);
  }
  return next <= last ? [...ranges, [next, last]] : ranges;
}

export class DeckContents {
  readonly settings = new Map<string, Setting>();
  /** By the deck's ordinals; a unit that the release cannot drive has none. */
  readonly aut: { readonly unit?: SiteUnit; readonly at: Place }[] = [];
  readonly mst: (MstEntry & { readonly device: number; readonly at: Place })[] = [];
  readonly own: (DeckCorrection & { readonly at: Place })[] = [];
  privacy: Site["privacy"] = RELEASE_PRIVACY;
  collating = RELEASE_COLLATING;

  constructor(
    corrections: readonly DeckCorrections[],
    private readonly report: Report,
  ) {
    for (const { deck, edits, line } of corrections) {
      const own = edits.flatMap((edit) => this.takeEdit(deck, edit));
      if (own.length > 0) this.own.push({ deck, edits: own, at: this.at(line) });
    }
  }

  private at(line = 1): Place {
    return { file: this.report.file, line, column: 1 };
  }

  /** Returns what is left of the edit when its options have been taken. */
  private takeEdit(deck: string, edit: Edit): CardEdit[] {
    const { kind, first, last, line = 0 } = edit;
    const replaced = kind === "delete" ? optionsBetween(deck, first, last).map(({ option }) => option) : [];
    const words: number[] = [];
    const supplied = new Set<string>();
    const others = edit.cards.filter((card, index) => {
      const name = this.takeCard(deck, card, this.at(line + 1 + index), replaced, words);
      if (name) supplied.add(name);
      return !name;
    });
    if (replaced.length === 0 && supplied.size === 0) return [{ kind, first, last, cards: edit.cards }];
    this.takeWords(replaced, words, this.at(line));
    const lost = replaced.find(({ name }) => !supplied.has(name));
    if (lost) {
      const message = `${editText(edit)} removes ${lost.name} from ${deck}, and no card that follows puts it back`;
      this.report.error({
        code: "import-lost",
        at: this.at(line),
        message,
        hint: `sysgen options ${lost.name} gives its card numbers`,
      });
    }
    return this.remainder(deck, edit, others);
  }

  /** Remarks among option cards go with the options. Other cards stay where the edit put them. */
  private remainder(deck: string, edit: Edit, others: readonly string[]): CardEdit[] {
    const cards = others.some((card) => card !== "" && !card.startsWith("*")) ? others : [];
    const ranges = edit.kind === "delete" ? otherRanges(deck, edit) : [];
    if (ranges.length === 0) return cards.length ? [{ kind: "insert", first: edit.last, last: edit.last, cards }] : [];
    return ranges.map(([first, last], index) => ({
      kind: "delete",
      first,
      last,
      cards: index === ranges.length - 1 ? cards : [],
    }));
  }

  /** Returns the name of the option that the card belongs to, if any. */
  private takeCard(
    deck: string,
    card: string,
    at: Place,
    replaced: readonly Option[],
    words: number[],
  ): string | undefined {
    const [, label, operand] = EQUATE.exec(card) ?? [];
    const option = label === undefined ? undefined : findOption(label);
    if (option && isEquate(option) && option.decks.some((place) => place.deck === deck)) {
      this.takeEquate(option, operand, deck, at, replaced.includes(option));
      return option.name;
    }
    const table = replaced.find(({ form }) => form === "OCT");
    const list = table && WORDS.exec(card)?.[1];
    if (!list) return deck === "CIO" ? this.takeMacro(card, at, replaced) : undefined;
    words.push(...list.split(",").map((word) => Number.parseInt(word, 8)));
    return table.name;
  }

  private takeEquate(option: Equate, operand: string, deck: string, at: Place, inPlace: boolean): void {
    const { name, section } = option;
    const value = numberOf(operand) ?? truthOf(operand);
    const earlier = this.settings.get(name);
    const wrong = (code: string, message: string, hint: string) =>
      this.report.error({ code, at, message, hint, section });
    if (!inPlace) {
      const card = option.decks.find((place) => place.deck === deck)?.card;
      wrong(
        "import-card",
        `${name} is card ${card} of ${deck}, which this correction does not delete`,
        `put DELETE/ ${card} before it`,
      );
    } else if (value === undefined) {
      wrong(
        "import-value",
        `the value of ${name}, ${quoted(operand)}, is not a number`,
        "write it in decimal, or in octal with a B",
      );
    } else if (earlier && earlier.value !== value) {
      wrong(
        "import-conflict",
        `${name} is ${value} here, but ${earlier.value} on line ${earlier.at.line}`,
        "give it one value in all decks",
      );
    } else if (earlier) earlier.decks.add(deck);
    else this.settings.set(name, { value, decks: new Set([deck]), at });
  }

  private takeMacro(card: string, at: Place, replaced: readonly Option[]): string | undefined {
    const [aut, mst] = [macroCall(card, "AUT"), macroCall(card, "MST")];
    const name = aut ? "AUT" : mst && "MST";
    if (!name && /^ *(AUT|MST)\b/.test(card)) {
      this.report.error({
        code: "import-macro",
        at,
        message: "the macro call's parentheses are incomplete",
        hint: "put the whole call on one card",
      });
    }
    if (name && !replaced.some((option) => option.name === name)) {
      const message = `this ${name} card adds to the release's table, which describes other hardware`;
      this.report.error({
        code: "import-table",
        at,
        message,
        hint: `replace the whole table: sysgen options ${name} gives its cards`,
      });
    }
    if (name && (aut ? this.aut : this.mst).length === MAX_UNITS) {
      throw inputError(
        "too-many",
        `the deck has more than the limit of ${MAX_UNITS} ${name} cards (handbook III-5.1)`,
        "remove some",
        at,
      );
    }
    try {
      if (aut) this.aut.push({ unit: autUnit(aut, at), at });
      if (mst) this.mst.push({ ...mstEntry(mst, at), at });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const problem of error.problems) this.report.add(problem);
    }
    return name;
  }

  private takeWords(replaced: readonly Option[], words: readonly number[], at: Place): void {
    const table = replaced.find(({ form }) => form === "OCT");
    if (!table || words.length === 0) return;
    const count = table.name === "MSEC" ? RELEASE_PRIVACY.length : RELEASE_COLLATING.length;
    if (words.length !== count) {
      const message = `${table.name} takes ${count} words, and the correction has ${words.length}`;
      this.report.error({ code: "import-words", at, message, hint: "replace all of them", section: table.section });
    } else if (table.name === "MSEC") this.privacy = [wordsToText([words[0]]), wordsToText([words[1]])];
    else this.collating = words;
  }
}
