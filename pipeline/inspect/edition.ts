/** What an edition of the library holds. */
import { BinaryDeckError } from "../../media/binary.js";
import { CARD_BLOCK_WORDS } from "../../media/cards.js";
import { DRS_BLOCK_WORDS, type DrsEntry, decodeDrs } from "../../media/ocarem/library-directory.js";
import { joinWords, splitWords } from "../../media/word-streams.js";
import { octal, type Words } from "../../media/words.js";
import { decodeAbsoluteFiles } from "../../products/prelib/absolute-files.js";
import type { Edition } from "../../products/prelib/edition.js";
import { PrelibFailure } from "../../products/prelib/messages.js";
import type { AbsoluteRecord } from "../../products/prelib/records.js";
import { decodeMembers, namesOf } from "../../products/prelib/relocatable.js";
import type { Member } from "../../products/prelib/source.js";
import { type AutEntry, decodeTables, type MstEntry } from "./resident.js";

export interface PlacedSubprogram {
  readonly name: string;
  readonly address: number;
  readonly words: number;
}

export interface RecordReport {
  readonly name: string;
  readonly origin: number;
  readonly words: number;
  readonly subprograms: readonly PlacedSubprogram[];
  readonly digest: string;
}

export interface MemberReport {
  readonly name: string;
  readonly kind: "subprogram" | "macros";
  /** The core that a subprogram takes; 0 for macros. */
  readonly words: number;
  readonly cards: number;
  readonly entries: readonly string[];
  readonly digest: string;
}

export interface EditionReport {
  readonly edition: string;
  /** The core that stays in use: everything below VARRES. */
  readonly residentWords: number;
  readonly aut: readonly AutEntry[];
  readonly mst: readonly MstEntry[];
  /** RESFILE, then the records of ABSFILE. */
  readonly records: readonly RecordReport[];
  /** LIBFILE. */
  readonly library: readonly MemberReport[];
  readonly directory: readonly DrsEntry[];
  readonly faults: readonly string[];
}

/** A fingerprint (FNV-1a), to tell whether two decks of one length differ. */
const digestOf = (words: Words): string =>
  octal(words.reduce((hash, word) => Math.imul(hash ^ word, 0x01000193), 0x811c9dc5) >>> 0, 11);

const recordReport = ({ name, origin, words, subprograms }: AbsoluteRecord): RecordReport => ({
  name,
  origin,
  words: words.length,
  subprograms: subprograms.map(({ name, address }, i) => ({
    name,
    address,
    words: (subprograms[i + 1]?.address ?? origin + words.length) - address,
  })),
  digest: digestOf(words),
});

const memberReport = (member: Member): MemberReport => ({
  name: member.name,
  kind: member.kind,
  words: member.kind === "subprogram" ? member.module.length : 0,
  cards: member.cards.length,
  entries: namesOf(member),
  // The first card of a subprogram has the date of its assembly.
  digest: digestOf(joinWords(member.cards.slice(1))),
});

function readLibrary({ LIBFILE, LIBDIRFILE }: Edition): Pick<EditionReport, "library" | "directory" | "faults"> {
  const directory = decodeDrs(splitWords(LIBDIRFILE, DRS_BLOCK_WORDS));
  try {
    const library = decodeMembers(LIBFILE).map(memberReport);
    const names = new Set(library.flatMap(({ entries }) => entries));
    const lost = directory.filter(({ name, block }) => !names.has(name) || !LIBFILE[(block - 1) * CARD_BLOCK_WORDS]);
    const listed = new Set(directory.map(({ name }) => name));
    const unlisted = [...names].filter((name) => !listed.has(name));
    const faults = [
      ...(lost.length > 0 ? [`LIBFILE lacks ${lost.length} of the DRS's names, first ${lost[0].name}`] : []),
      ...(unlisted.length > 0 ? [`the DRS lacks ${unlisted.length} of LIBFILE's names, first ${unlisted[0]}`] : []),
    ];
    return { library, directory, faults };
  } catch (error) {
    if (!(error instanceof PrelibFailure || error instanceof BinaryDeckError)) throw error;
    return { library: [], directory, faults: [`LIBFILE is damaged: ${error.message}`] };
  }
}

export function describeEdition(edition: string, files: Edition): EditionReport {
  const records = decodeAbsoluteFiles(files)?.records ?? [];
  const resident = records.at(0);
  const { faults, ...relocatable } = readLibrary(files);
  const tables = resident ? decodeTables(resident) : { aut: [], mst: [] };
  const absoluteFault = resident ? "RESFILE has no AUT" : "ABSFILE does not end with a map that fits it and RESFILE";
  return {
    edition,
    residentWords: resident?.entries.find(({ name }) => name === "VARRES")?.address ?? 0,
    ...tables,
    records: records.map(recordReport),
    ...relocatable,
    faults: tables.aut.length > 0 ? faults : [absoluteFault, ...faults],
  };
}
