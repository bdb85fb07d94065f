/** The dump of a library edition that DUMP writes and INST reads (docs/formats.md). It suits any device type. */
import { BODY, binaryCard, cardAddress, cardType, hasGoodChecksum } from "../../media/binary.js";
import { CARD_BLOCK_WORDS, CARD_WORDS, type Card } from "../../media/cards.js";
import { textToWords } from "../../media/characters.js";
import { EDITION_FILES, type Privacy } from "../../media/ocarem/file-label.js";
import { MAX_BLOCK_CHARACTERS } from "../../media/ocarem/sizes.js";
import { joinWords, splitWords } from "../../media/word-streams.js";
import { ADDRESS_MASK, type Words } from "../../media/words.js";
import type { Edition } from "../prelib/edition.js";
import { MESSAGES, StatementFailed } from "./messages.js";

/** A file that INST allocates and leaves empty. Its size is `tracks` of `trackWords` each. */
export interface WorkFile {
  readonly blockCharacters: number;
  readonly tracks: number;
  readonly trackWords: number;
  readonly privacy: Privacy;
}

const ONE_TRACK = { tracks: 1, trackWords: 1024, privacy: [0, 0] } as const;

/** The work files as the release has them (handbook II-3.1, III-9.3). 54 to 56 are last, so that they can grow. */
export const RELEASE_WORK_FILES = {
  "L-MSIO": { ...ONE_TRACK, blockCharacters: 1280, tracks: 15 },
  FILE54: { ...ONE_TRACK, blockCharacters: 512 },
  FILE55: { ...ONE_TRACK, blockCharacters: 512 },
  FILE56: { ...ONE_TRACK, blockCharacters: 4 * CARD_BLOCK_WORDS },
} as const satisfies Record<string, WorkFile>;
export const WORK_FILE_NAMES = Object.keys(RELEASE_WORK_FILES);

export interface LibraryDump {
  readonly autoload: Words;
  readonly edition: Edition;
  /** Those of the edition's files; the date is the number yymmdd. */
  readonly date: number;
  readonly privacy: Privacy;
  /** In the order of `WORK_FILE_NAMES`. */
  readonly workFiles: readonly WorkFile[];
}

/** The most that an autoload card reads. */
export const AUTOLOAD_WORDS = 0o765;
/** How many cards DUMP puts in one tape record. */
export const CARDS_PER_RECORD = 32;

const DUMP_CARD = 0o60;
const DATA_WORDS = CARD_WORDS - BODY;
const TITLE = textToWords("MSOSDMP1");
/** Where the header, which is the first card, has these. */
const [DATE, LENGTHS, WORK_FILES] = [2, 5, 10];
const WORK_FILE_WORDS = 5;

export function encodeDump({ autoload, edition, date, privacy, workFiles }: LibraryDump): Card[] {
  const parts = [autoload, ...EDITION_FILES.map((file) => edition[file])];
  const header = [
    ...[...TITLE, date, ...privacy],
    ...parts.map((part) => part.length),
    ...workFiles.flatMap((file) => [file.blockCharacters, file.tracks, file.trackWords, ...file.privacy]),
  ];
  const bodies = [header, ...splitWords(joinWords(parts), DATA_WORDS)];
  return bodies.map((body, i) => binaryCard(DUMP_CARD, i & ADDRESS_MASK, body));
}

/** Takes a dump's cards one by one, so that a bad one is refused when it is read. Throws `StatementFailed`. */
export class DumpReader {
  private readonly bodies: Words[] = [];
  private lengths: number[] = [];
  private cards = 1;

  get complete(): boolean {
    return this.bodies.length === this.cards;
  }

  take(card: Card): void {
    const first = this.bodies.length === 0;
    if (this.complete) throw new StatementFailed(MESSAGES.dumpFormat);
    if (card.length !== CARD_WORDS || cardType(card) !== DUMP_CARD)
      throw new StatementFailed(first ? MESSAGES.dumpFormat : MESSAGES.cardFormat);
    if (!hasGoodChecksum(card)) throw new StatementFailed(MESSAGES.cardChecksum);
    if (cardAddress(card) !== (this.bodies.length & ADDRESS_MASK)) throw new StatementFailed(MESSAGES.cardSequence);
    this.bodies.push(card.subarray(BODY));
    if (first) this.readHeader();
  }

  /** Once it is complete. */
  dump(): LibraryDump {
    const [header, ...bodies] = this.bodies;
    const words = joinWords(bodies);
    let at = 0;
    const [autoload, RESFILE, ABSFILE, LIBFILE, LIBDIRFILE] = this.lengths.map((length) => {
      at += length;
      return words.subarray(at - length, at);
    });
    return {
      autoload,
      edition: { RESFILE, ABSFILE, LIBFILE, LIBDIRFILE },
      date: header[DATE],
      privacy: [header[DATE + 1], header[DATE + 2]],
      workFiles: this.workFiles(),
    };
  }

  private workFiles(): WorkFile[] {
    return WORK_FILE_NAMES.map((_, i) => {
      const [blockCharacters, tracks, trackWords, ...codes] = this.bodies[0].subarray(WORK_FILES + i * WORK_FILE_WORDS);
      return { blockCharacters, tracks, trackWords, privacy: [codes[0], codes[1]] };
    });
  }

  private readHeader(): void {
    const [header] = this.bodies;
    this.lengths = [...header.subarray(LENGTHS, WORK_FILES)];
    this.cards = 1 + Math.ceil(this.lengths.reduce((sum, length) => sum + length) / DATA_WORDS);
    const sound =
      TITLE.every((word, i) => header[i] === word) &&
      this.lengths[0] > 0 &&
      this.lengths[0] <= AUTOLOAD_WORDS &&
      this.workFiles().every((file) => file.blockCharacters > 0 && file.blockCharacters <= MAX_BLOCK_CHARACTERS);
    if (!sound) throw new StatementFailed(MESSAGES.dumpFormat);
  }
}
