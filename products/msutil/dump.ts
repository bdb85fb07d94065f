/**
 * DUMP and LOAD: files to and from tape. Each is a tape file of binary records: its label, then its blocks, as many to
 * a record as fit. An empty tape file ends the dump.
 */
import { storeOf } from "../../media/ocarem/device-label.js";
import {
  decodeFileLabel,
  encodeFileLabel,
  type FileId,
  type FileLabel,
  fileBlocks,
  fileName,
  fileTracks,
  isDamaged,
  isDirectoryFile,
  isEditionFile,
  isUnused,
  sameFile,
} from "../../media/ocarem/file-label.js";
import { FILE_ERRORS } from "../../media/ocarem/request.js";
import { blockWords, labelWords, tracksForBlocks } from "../../media/ocarem/sizes.js";
import { move, readRecord, writeRecord } from "../io/index.js";
import { describe, MAX_RECORD_WORDS, type Steps } from "../requests.js";
import { readFiles, requestFor, tryRequest, whileOpen } from "./directory.js";
import { MESSAGES, StatementFailed } from "./messages.js";
import type { Parameters, Statement } from "./statements.js";

/** A shorter record might be taken for noise. */
const SHORTEST_RECORD = 16;

function* tapeUnit(parameters: Parameters): Steps<number> {
  const unit = parameters.unit(1);
  const medium = yield* describe(unit);
  if (medium.kind !== "device" || medium.type !== "MT") throw new StatementFailed(MESSAGES.notTape(unit));
  return unit;
}

/** Parameters 2 to 4: owner, name and edition. One that is left out matches any. */
function selection(parameters: Parameters): (file: FileId) => boolean {
  const [owner, name, edition] = [parameters.text(2), parameters.text(3), parameters.edition(4)];
  return (file) =>
    (!owner || file.owner === owner) && (!name || file.name === name) && (!edition || file.edition === edition);
}

/** How many blocks each record of a file's dump has. */
function recordBlocks(file: FileLabel): number[] {
  const most = Math.floor(MAX_RECORD_WORDS / blockWords(file.blockCharacters));
  if (most === 0) throw new StatementFailed(MESSAGES.longBlocks(fileName(file)));
  return Array.from({ length: Math.ceil(file.blockCount / most) }, (_, i) =>
    Math.min(most, file.blockCount - i * most),
  );
}

function* dumpFile(label: FileLabel, unit: number, tape: number): Steps<number> {
  // The job may have the file open and have written more than its label says.
  const open = yield* describe(unit);
  const file = { ...label, blockCount: open.kind === "file" ? open.lastBlock : 0 };
  const length = blockWords(file.blockCharacters);
  const records = recordBlocks(file);
  yield* writeRecord(tape, "binary", encodeFileLabel(file, file.segments.length));
  for (const blocks of records) {
    const record = new Int32Array(Math.max(SHORTEST_RECORD, blocks * length));
    for (let i = 0; i < blocks; i++) record.set((yield* readRecord(unit, "binary", length)).words, i * length);
    yield* writeRecord(tape, "binary", record);
  }
  yield* move(tape, "writeFileMark");
  return file.blockCount;
}

/** `DUMP,lu,owner,name,edition,access`. The library's files go only by name. A further DUMP adds to the tape. */
export const DUMP: Statement = {
  parameters: 5,
  *run(parameters, say) {
    const tape = yield* tapeUnit(parameters);
    const access = parameters.code(5);
    const chosen = (yield* readFiles())
      .filter(selection(parameters))
      .filter((file) => !isDirectoryFile(file) && (parameters.text(3) || !isEditionFile(file)));
    if (chosen.length === 0) throw new StatementFailed(MESSAGES.noFiles);
    if (chosen.every((file) => file.privacy[0] !== access))
      throw new StatementFailed(MESSAGES.refused(fileName(chosen[0]), FILE_ERRORS.access.code));
    for (const file of chosen) {
      if (file.privacy[0] !== access) yield* say(MESSAGES.skipped(fileName(file), FILE_ERRORS.access.text));
      else {
        const blocks = yield* whileOpen(file, true, (unit) => dumpFile(file, unit, tape));
        yield* say(MESSAGES.dumped(fileName(file), blocks));
      }
    }
    yield* move(tape, "writeFileMark");
    yield* move(tape, "backspace");
  },
};

/** Undefined at the end of the dump. */
function* readDumpLabel(tape: number): Steps<FileLabel | undefined> {
  const { fileMark, words } = yield* readRecord(tape, "binary");
  if (fileMark) return undefined;
  const label = words.length >= labelWords(1) && !isUnused(words) ? decodeFileLabel(words) : undefined;
  if (!label || isDamaged(label)) throw new StatementFailed(MESSAGES.notDump(tape));
  return label;
}

function* copyBlocks(file: FileLabel, tape: number, unit: number): Steps {
  const length = blockWords(file.blockCharacters);
  for (const blocks of recordBlocks(file)) {
    const { words } = yield* readRecord(tape, "binary");
    if (words.length !== Math.max(SHORTEST_RECORD, blocks * length)) throw new StatementFailed(MESSAGES.notDump(tape));
    for (let i = 0; i < blocks; i++) yield* writeRecord(unit, "binary", words.subarray(i * length, (i + 1) * length));
  }
  if (!(yield* readRecord(tape, "binary")).fileMark) throw new StatementFailed(MESSAGES.notDump(tape));
}

/** Gives a new file room for as many blocks as the dumped one had, whatever device type it has come to lie on. */
function* fitToDevice(file: FileLabel): Steps {
  const made = (yield* readFiles()).find((each) => sameFile(each, file)) ?? file;
  const needed = tracksForBlocks(storeOf(made.device).geometry, file.blockCharacters, fileBlocks(file));
  const more = made.device === file.device ? 0 : needed - fileTracks(made);
  if (more !== 0) yield* requestFor(file, { function: more > 0 ? "expand" : "release", tracks: Math.abs(more) });
}

/** Allocates the file by the RAT and fills it. If that fails, nothing is left of it. */
function* loadFile(file: FileLabel, tape: number): Steps {
  const { blockCharacters, expires, protection } = file;
  const smallest = tracksForBlocks(storeOf(853).geometry, blockCharacters, 1);
  const tracks = Math.max(fileTracks(file), smallest);
  yield* requestFor(file, { function: "allocate", blockCharacters, expires, tracks });
  try {
    yield* fitToDevice(file);
    yield* whileOpen(file, false, (unit) => copyBlocks(file, tape, unit));
    if (protection !== 0) yield* requestFor(file, { function: "modify", protection });
  } catch (error) {
    yield* tryRequest({ function: "release", file, privacy: file.privacy });
    throw error;
  }
}

/** `LOAD,lu,owner,name,edition`. It reads the tape from its start, and never replaces a file. */
export const LOAD: Statement = {
  parameters: 4,
  *run(parameters, say) {
    const tape = yield* tapeUnit(parameters);
    const isChosen = selection(parameters);
    const present = new Set((yield* readFiles()).map(fileName));
    let found = false;
    yield* move(tape, "rewind");
    for (let file = yield* readDumpLabel(tape); file; file = yield* readDumpLabel(tape)) {
      const name = fileName(file);
      found ||= isChosen(file);
      if (isChosen(file) && !present.has(name)) {
        yield* loadFile(file, tape);
        present.add(name);
        yield* say(MESSAGES.restored(name, file.blockCount));
      } else {
        if (isChosen(file)) yield* say(MESSAGES.skipped(name, FILE_ERRORS.duplicate.text));
        yield* move(tape, "skipFile");
      }
    }
    yield* move(tape, "backspace");
    if (!found) throw new StatementFailed(MESSAGES.noFiles);
  },
};
