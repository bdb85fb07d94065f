/** The release of handbook I-1.3, cross-built from `msos/`. It is the same for every site. */
import { CARD_WORDS, type Card, fileCard, isFileCard } from "../../media/cards.js";
import { FILE_MARK, type TapeEntry, tapeRecord } from "../../media/tape.js";
import { joinWords, splitWords } from "../../media/word-streams.js";
import { type CosyDeck, compressDeck, numberDeck } from "../../products/cosy/index.js";
import { fillUnit, HostTape } from "../../products/host/index.js";
import { type CardImage, imageOfCard, FILE_MARK as MARK } from "../../products/io/index.js";
import { CARDS_PER_RECORD, encodeDump } from "../../products/iup/dump.js";
import { CrossBuild } from "./cross-build.js";
import { type LibraryLine, linesOf } from "./description.js";
import { deckNamed, readSources, type Sources } from "./sources.js";

export type TapeName = "binary" | "cosy" | "history" | "source" | "initUser";

/** Plain data, which survives a structured clone. `new Tape([...entries])` makes a reel to mount. */
export interface Release {
  readonly tapes: Readonly<Record<TapeName, readonly TapeEntry[]>>;
  /** The control cards and decks on the PRELIB source tape, in order. */
  readonly source: readonly LibraryLine[];
  /** The decks on the COSY tape, in order. */
  readonly decks: readonly string[];
  /** For an installation from cards: IUP behind its loader, then the interim library, each with its file card. */
  readonly installDeck: readonly Card[];
}

const binary = (cards: readonly Card[]): CardImage[] => cards.map((card) => ({ kind: "binary", card }));
const control = (text: string): CardImage => ({ kind: "control", text });

/** The images and a file mark, a card a record or in universal blocks. */
function tapeFile(images: readonly CardImage[], { blocked = false } = {}): TapeEntry[] {
  const { records } = fillUnit(new HostTape(), [...images, MARK], blocked);
  return records.map((record) => (record === "fileMark" ? FILE_MARK : tapeRecord(record.mode, record.words)));
}

const cosyFile = (decks: readonly CosyDeck[]): TapeEntry[] =>
  tapeFile(binary(decks.flatMap(compressDeck)), { blocked: true });

/** The update history file (handbook III-12): no deck has corrections yet. LISTOR lists them all. */
function historyDecks(names: readonly string[]): CosyDeck[] {
  const card = (name: string, operation: string, address = "") =>
    `${name.padEnd(9)}${operation.padEnd(10)}${address}`.trimEnd();
  return [
    numberDeck("LISTOR", [...names.map((name) => card(name, "DECK*", "I=10,L")), card("", "END*")]),
    ...names.map((name) => numberDeck(name, [card("", "INSERT/", "0"), card(name, "DECK/", "I=01,H=05")])),
  ];
}

/** The whole job is one file, so that files can be counted; its EOJ card ends it. */
const jobFile = (job: readonly Card[]): TapeEntry[] =>
  tapeFile(job.filter((card) => !isFileCard(card)).map(imageOfCard));

export function makeRelease(sources: Sources = readSources()): Release {
  const build = new CrossBuild(sources);
  const interim = build.prelibSource(linesOf(sources.library, "interim"), sources.interimCorrections);
  const dump = encodeDump(build.dump(interim));
  const source = linesOf(sources.library, "final");
  const initUser = deckNamed(sources, "INITUSER");
  const decks = [...sources.decks.keys()];
  const tapes: Release["tapes"] = {
    binary: [
      ...tapeFile(binary(build.bootDeck("IUP"))),
      ...splitWords(joinWords(dump), CARDS_PER_RECORD * CARD_WORDS).map((words) => tapeRecord("binary", words)),
      FILE_MARK,
      ...tapeFile(binary(build.bootDeck("AUTOLOAD"))),
      ...tapeFile([control("JOB,INTERIM,,"), ...interim]),
      ...tapeFile([control("EOJ"), control("ENDSCOPE")]),
      ...sources.verificationJobs.flatMap(jobFile),
      ...tapeFile([control("ENDSCOPE,R")]),
    ],
    cosy: cosyFile([...sources.decks.values()]),
    history: cosyFile(historyDecks(decks)),
    source: [...tapeFile(build.prelibSource(source), { blocked: true }), ...tapeFile([control("ENDSCOPE")])],
    initUser: [...tapeFile(binary(build.binary(initUser.name))), ...cosyFile([initUser])],
  };
  return { tapes, source, decks, installDeck: [...build.bootDeck("IUP"), fileCard(), ...dump, fileCard()] };
}
