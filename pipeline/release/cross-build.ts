/** Builds libraries on the host, with the same COSY, COMPASS and PRELIB that run under MSOS. */
import { decodeModule, encodeModule, placeModule } from "../../media/binary.js";
import { CARD_WORDS, type Card } from "../../media/cards.js";
import { dateNumber } from "../../media/ocarem/file-label.js";
import { InputError } from "../../media/problems.js";
import { splitWords } from "../../media/word-streams.js";
import { ADDRESS_MASK, type Words } from "../../media/words.js";
import {
  assemble,
  MACRO_DECK,
  type MacroLibrary,
  macroLibrary,
  type SourceCard,
} from "../../products/compass/index.js";
import { applyCorrections, type Edit } from "../../products/cosy/index.js";
import type { CardImage } from "../../products/io/index.js";
import { AUTOLOAD_WORDS, type LibraryDump, RELEASE_WORK_FILES } from "../../products/iup/dump.js";
import { generateEdition } from "../../products/prelib/edition.js";
import { endsMacros } from "../../products/prelib/source.js";
import type { LibraryLine } from "./description.js";
import { deckNamed, type Sources } from "./sources.js";

/** On the release's IDC cards and labels. */
const RELEASE_DATE = "01/17/74";
const END_OF_MACROS: CardImage = { kind: "text", text: "         END" };

export type Corrections = readonly { readonly deck: string; readonly edits: readonly Edit[] }[];

/** Each deck is assembled once for each set of corrections. */
export class CrossBuild {
  private readonly binaries = new Map<string, Card[]>();
  private readonly macros: MacroLibrary;

  constructor(readonly sources: Sources) {
    this.macros = macroLibrary(this.sourceCards(MACRO_DECK));
  }

  /** Throws an `InputError` with the assembler's diagnostics. */
  binary(name: string, edits: readonly Edit[] = []): Card[] {
    const key = JSON.stringify([name, edits]);
    const known = this.binaries.get(key);
    if (known) return known;
    const { ok, modules, problems } = assemble(this.sourceCards(name, edits), {
      library: this.macros,
      date: RELEASE_DATE,
    });
    if (!ok) throw new InputError(problems);
    const cards = modules.flatMap(encodeModule);
    this.binaries.set(key, cards);
    return cards;
  }

  /** The card images that the lines describe. */
  prelibSource(lines: readonly LibraryLine[], corrections: Corrections = []): CardImage[] {
    const editsOf = (name: string) => corrections.flatMap(({ deck, edits }) => (deck === name ? edits : []));
    return lines.flatMap(({ kind, text }): CardImage[] => {
      if (kind === "deck") return this.binary(text, editsOf(text)).map((card) => ({ kind: "binary", card }));
      const [statement, name] = text.split(",");
      return [{ kind: "control", text }, ...(statement === "MACRO" ? this.macroText(name) : [])];
    });
  }

  /** The library as DUMP would write it from a newly installed device. */
  dump(source: readonly CardImage[]): LibraryDump {
    const { core, entry } = this.standAlone("AUTOLOAD");
    const autoload = new Int32Array(AUTOLOAD_WORDS);
    autoload.set(core.subarray(entry("AUTOLOAD"), entry("AUTOEND")));
    const workFiles = Object.values(RELEASE_WORK_FILES);
    return { autoload, edition: generateEdition(source), date: dateNumber(RELEASE_DATE), privacy: [0, 0], workFiles };
  }

  /** A stand-alone program behind the two cards that TWOCDLDR punches. */
  bootDeck(name: string): Card[] {
    const loader = this.standAlone("TWOCDLDR").core.subarray(0, 2 * CARD_WORDS);
    return [...splitWords(loader, CARD_WORDS).map((card) => card.slice()), ...this.binary(name)];
  }

  /** A deck as the two-card loader would place it. */
  private standAlone(name: string): { core: Words; entry(symbol: string): number | undefined } {
    const module = decodeModule(this.binary(name));
    const core = new Int32Array(ADDRESS_MASK);
    placeModule(core, module, { program: 0 });
    return { core, entry: (symbol) => module.entries.find((each) => each.name === symbol)?.address };
  }

  private macroText(name: string): CardImage[] {
    const images = this.sourceCards(name).map(({ text }): CardImage => ({ kind: "text", text }));
    return images.some(endsMacros) ? images : [...images, END_OF_MACROS];
  }

  private sourceCards(name: string, edits: readonly Edit[] = []): SourceCard[] {
    const deck = deckNamed(this.sources, name);
    const { cards } = edits.length > 0 ? applyCorrections(deck, edits) : deck;
    return cards.map(({ text, line, added }) => ({ text, line, file: added ? `corrections of ${name}` : deck.file }));
  }
}
