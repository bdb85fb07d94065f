/** An edition's files under MSOS: every step is a request to OCAREM or CIO. */

import { CARD_BLOCK_WORDS } from "../../media/cards.js";
import type { Geometry } from "../../media/hardware.js";
import { storeOf } from "../../media/ocarem/device-label.js";
import {
  decodeFileId,
  EDITION_FILES,
  FILE_ID_WORDS,
  type FileId,
  fileName,
  type Privacy,
  sameFile,
  splitIdentifiers,
  systemFile,
} from "../../media/ocarem/file-label.js";
import { NEVER } from "../../media/ocarem/format.js";
import { encodeFileRequest, FILE_ERRORS, type FileRequest, fileErrorText } from "../../media/ocarem/request.js";
import { IDFILE_BLOCK_WORDS, tracksForBlocks } from "../../media/ocarem/sizes.js";
import { joinWords, splitWords } from "../../media/word-streams.js";
import type { Words } from "../../media/words.js";
import { IoFailure, locate, move, readRecord, writeRecord } from "../io/index.js";
import { describe, type Environment, LAST_JOB_UNIT, MAX_RECORD_WORDS, ocarem, type Steps, UNITS } from "../requests.js";
import { blockWordsOf, type Edition, type EditionFile, isContiguous } from "./edition.js";
import { PrelibFailure } from "./messages.js";

interface GuardedFile {
  readonly file: FileId;
  readonly privacy: Privacy;
}

function* request(fields: FileRequest & GuardedFile): Steps {
  const { code } = yield* ocarem(encodeFileRequest(fields));
  if (code === FILE_ERRORS.duplicate.code) throw new PrelibFailure("editionExists", fields.file.edition);
  if (code !== 0) throw new PrelibFailure("file", `${fileName(fields.file)} ${fileErrorText(code)}`);
}

/** Does `work` with the file open on the first free unit. */
function* whileOpen<T>(file: GuardedFile & { inputOnly?: boolean }, work: (unit: number) => Steps<T>): Steps<T> {
  let unit = 1;
  while (unit < LAST_JOB_UNIT && (yield* describe(unit)).kind !== "unassigned") unit++;
  yield* request({ function: "open", unit, ...file });
  try {
    return yield* work(unit);
  } finally {
    yield* request({ function: "close", unit, ...file });
  }
}

/** All that has been written on a file, `length` words a request. */
function* readWhole(unit: number, length: number, blockWords = length): Steps<Words[]> {
  const file = yield* describe(unit);
  const parts: Words[] = [];
  yield* locate(unit, 1);
  for (let left = file.kind === "file" ? file.lastBlock * blockWords : 0; left > 0; left -= length)
    parts.push((yield* readRecord(unit, "binary", Math.min(left, length))).words);
  return parts;
}

function* writeWhole(unit: number, words: Words, length: number): Steps {
  yield* move(unit, "rewind");
  for (const part of splitWords(words, length)) yield* writeRecord(unit, "binary", part);
}

function systemGeometry({ drives }: Environment): Geometry {
  const drive = drives.find(({ system }) => system);
  if (!drive) throw new IoFailure(UNITS.library, "unassigned");
  return storeOf(drive.device).geometry;
}

const transferWords = (file: EditionFile, geometry: Geometry): number =>
  isContiguous(file) ? MAX_RECORD_WORDS : blockWordsOf(file, geometry);

/** Some files of an edition. Their privacy codes are that edition's own, so they are taken from IDFILE. */
export function* readFiles(environment: Environment, edition: string, files: readonly EditionFile[]): Steps<Words[]> {
  const geometry = systemGeometry(environment);
  const identifiers = splitIdentifiers(yield* readWhole(UNITS.identifiers, IDFILE_BLOCK_WORDS));
  const contents: Words[] = [];
  for (const name of files) {
    const file = systemFile(name, edition);
    const entry = identifiers.find((each) => sameFile(decodeFileId(each), file));
    if (!entry) throw new PrelibFailure("noEdition", edition);
    const privacy = [entry[FILE_ID_WORDS], entry[FILE_ID_WORDS + 1]] as const;
    const read = (unit: number) => readWhole(unit, transferWords(name, geometry), blockWordsOf(name, geometry));
    contents.push(joinWords(yield* whileOpen({ file, privacy, inputOnly: true }, read)));
  }
  return contents;
}

/** Allocates and writes a new edition. If that fails, what was allocated is released. */
export function* writeEdition(environment: Environment, name: string, edition: Edition, privacy: Privacy): Steps {
  const geometry = systemGeometry(environment);
  const guarded = (file: EditionFile) => ({ file: systemFile(file, name), privacy });
  const allocated: EditionFile[] = [];
  try {
    for (const file of EDITION_FILES) {
      const words = blockWordsOf(file, geometry);
      const tracks = tracksForBlocks(geometry, 4 * words, Math.max(1, edition[file].length / words));
      const space = { blockCharacters: 4 * words, tracks, contiguous: isContiguous(file), onSystemDevice: true };
      yield* request({ function: "allocate", ...guarded(file), ...space, expires: NEVER });
      allocated.push(file);
    }
    // RESFILE comes last: until it is written, AUTOLOAD takes the edition to be absent.
    for (const file of EDITION_FILES.toReversed())
      yield* whileOpen(guarded(file), (unit) => writeWhole(unit, edition[file], transferWords(file, geometry)));
  } catch (error) {
    for (const file of allocated) yield* ocarem(encodeFileRequest({ function: "release", ...guarded(file) }));
    throw error;
  }
}

export function* writeAuxiliary(unit: number, words: Words): Steps {
  const file = yield* describe(unit);
  if (file.kind !== "file" || file.blockCharacters !== 4 * CARD_BLOCK_WORDS)
    throw new PrelibFailure("auxiliaryFile", `UNIT ${unit}`);
  yield* writeWhole(unit, words, CARD_BLOCK_WORDS);
  yield* move(unit, "writeFileMark");
}

/** Adds tracks to MSDFILE, LABELFILE and IDFILE (handbook III-8.2.3). */
export function* expandDirectory({ privacy }: Environment, expansion: readonly number[]): Steps {
  for (const [i, name] of ["MSDFILE", "LABELFILE", "IDFILE"].entries()) {
    const tracks = expansion[i];
    if (tracks) yield* request({ function: "expand", file: systemFile(name), privacy, tracks, onSystemDevice: true });
  }
}
