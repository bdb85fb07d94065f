/** DUMP and INST (handbook III-4.2.10 and 4.2.11). Each works on a copy of the tracks that concern it. */
import { CARD_WORDS } from "../../media/cards.js";
import { MAX_DEVICE_NUMBER } from "../../media/ocarem/device-label.js";
import {
  DIRECTORY_FILES,
  decodeFileLabel,
  EDITION_FILES,
  isDamaged,
  type Segment,
  statedBlockWords,
  systemFile,
} from "../../media/ocarem/file-label.js";
import { FileRefused } from "../../media/ocarem/format.js";
import { MAX_SEGMENTS } from "../../media/ocarem/sizes.js";
import { readDeviceLabel, Volume } from "../../media/ocarem/volume.js";
import { Pack } from "../../media/pack.js";
import { InputError } from "../../media/problems.js";
import { joinWords, splitWords } from "../../media/word-streams.js";
import type { Calls } from "../msos/session.js";
import { EDITION_NAME } from "../prelib/statement.js";
import { CARDS_PER_RECORD, DumpReader, encodeDump, type LibraryDump, WORK_FILE_NAMES } from "./dump.js";
import { CARD_SOURCES, type Equipment, MASS_STORAGE } from "./equipment.js";
import { dumpLibrary, type Installation, installLibrary } from "./install.js";
import { MESSAGES, StatementFailed } from "./messages.js";
import { matching, number, type Parameters } from "./parameters.js";
import { readBinary, writeBinary, writeFileMark } from "./records.js";
import { readTrack, writeTrack } from "./storage.js";
import type { Unit } from "./unit.js";

const INSTALLED_FILES = DIRECTORY_FILES.length + EDITION_FILES.length + WORK_FILE_NAMES.length;

function* fetchTracks(unit: Unit, copy: Pack, runs: readonly Pick<Segment, "firstTrack" | "tracks">[]): Calls {
  for (const { firstTrack, tracks } of runs)
    for (let track = firstTrack; track < firstTrack + tracks; track++)
      copy.writeTrack(track, yield* readTrack(unit, track));
}

/** Undefined if the device has no sound directory, or no such edition. */
function* readLibrary(unit: Unit, edition: string): Calls<LibraryDump | undefined> {
  const copy = new Pack(unit.model.device);
  yield* fetchTracks(unit, copy, [{ firstTrack: 0, tracks: 2 }]);
  const directory = readDeviceLabel(copy)?.directory;
  if (!directory || directory >= copy.geometry.tracks) return undefined;
  const first = yield* readTrack(unit, directory);
  const labels = decodeFileLabel(first.subarray(0, statedBlockWords(first)));
  if (isDamaged(labels) || labels.device !== copy.device) return undefined;
  yield* fetchTracks(unit, copy, labels.segments);
  try {
    const volume = new Volume(copy);
    const files = EDITION_FILES.flatMap((file) => volume.find(systemFile(file, edition)) ?? []);
    for (const file of files) if (volume.isMounted(file)) yield* fetchTracks(unit, copy, file.segments);
    return dumpLibrary(volume, edition);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function* dump(equipment: Equipment, parameters: Parameters): Calls {
  const library = yield* parameters.take("LIB", equipment.unitOf(MASS_STORAGE));
  const output = yield* parameters.take("DUMP UNIT", equipment.unitOf(["MT", "CP"]));
  const edition = yield* parameters.take("EDITION", matching(EDITION_NAME));
  parameters.end();
  const contents = yield* readLibrary(library, edition);
  if (!contents) throw new StatementFailed(MESSAGES.noEdition(edition, library.lun));
  const cardsPerRecord = output.model.type === "MT" ? CARDS_PER_RECORD : 1;
  for (const record of splitWords(joinWords(encodeDump(contents)), cardsPerRecord * CARD_WORDS))
    yield* writeBinary(output, record);
  yield* writeFileMark(output);
}

/** Reads up to and including the file mark. */
function* readDump(unit: Unit): Calls<LibraryDump> {
  const reader = new DumpReader();
  for (let record = yield* readBinary(unit); record; record = yield* readBinary(unit))
    for (const card of record.length > 0 ? splitWords(record, CARD_WORDS) : [record]) reader.take(card);
  if (!reader.complete) throw new StatementFailed(MESSAGES.unexpectedFileMark(unit.lun));
  return reader.dump();
}

/** The device's label is cleared first and written last, so that a device that is half written has none. */
function* writeLibrary(unit: Unit, contents: LibraryDump, installation: Installation): Calls {
  const copy = new Pack(unit.model.device);
  let volume: Volume;
  try {
    volume = installLibrary(copy, contents, installation);
  } catch (error) {
    throw error instanceof FileRefused ? new StatementFailed(MESSAGES.noSpace) : error;
  }
  const written = volume.files().flatMap((file) => (file.blockCount > 0 ? file.segments : []));
  const end = Math.max(...written.map(({ firstTrack, tracks }) => firstTrack + tracks));
  yield* writeTrack(unit, 0, new Int32Array(copy.wordsPerTrack));
  for (let track = end - 1; track >= 0; track--) yield* writeTrack(unit, track, copy.readTrack(track));
}

export function* install(equipment: Equipment, parameters: Parameters): Calls {
  const library = yield* parameters.take("LIB", equipment.unitOf(MASS_STORAGE));
  const input = yield* parameters.take("DUMP UNIT", equipment.unitOf(CARD_SOURCES));
  const installation: Installation = {
    ...library.cabling,
    edition: yield* parameters.take("EDITION", matching(EDITION_NAME)),
    number: yield* parameters.take("DN", number(1, MAX_DEVICE_NUMBER)),
    maxFiles: yield* parameters.take("MFC", number(INSTALLED_FILES, 999_999)),
    maxSegments: yield* parameters.take("MSC", number(1, MAX_SEGMENTS)),
    externalId: yield* parameters.take("EXID", matching(/^.{0,6}$/)),
  };
  parameters.end();
  yield* writeLibrary(library, yield* readDump(input), installation);
}
