/** VFLD: compares IDFILE and MSDFILE with LABELFILE and corrects them (handbook III-9.2.4). */
import { BAD_TRACK_BLOCK_CHARACTERS, type BadTrack, decodeBadTracks } from "../../media/ocarem/bad-tracks.js";
import { checkDevices, checkIdentifiers, checkLabels, checkMap, type Fault } from "../../media/ocarem/check.js";
import { BUSY_FLAG, encodeDeviceLabel, packName } from "../../media/ocarem/device-label.js";
import { type FileLabel, isUnused, liesOn, splitIdentifiers } from "../../media/ocarem/file-label.js";
import { IDENTIFIERS_PER_BLOCK } from "../../media/ocarem/sizes.js";
import { decodeStorageMap, emptyMap, freeTracks } from "../../media/ocarem/storage-map.js";
import type { Words } from "../../media/words.js";
import { IoFailure } from "../io/index.js";
import { describe, type Steps, UNITS } from "../requests.js";
import {
  clearMap,
  type MountedDrive,
  type PlacedMap,
  placeMaps,
  readBadTracks,
  readBlocks,
  readDriveLabel,
  readLabelSector,
  scanDrives,
  writeBlock,
  writeIdentifiers,
  writeMap,
} from "./directory.js";
import { mapLines, writeLines } from "./listings.js";
import { MESSAGES, StatementFailed } from "./messages.js";
import { type Parameters, type Statement, samePack } from "./statements.js";

const BAD_TRACK_UNIT = 53;

/** One run of VFLD, and the lines that it has to report. */
class Verification {
  readonly lines: string[] = [];
  errors = 0;
  /** Those of class-R packs are left out. */
  readonly files: readonly FileLabel[];
  /** Nobody knows which tracks a damaged label has, so none is freed while there is one. */
  private readonly mayFree: boolean;

  constructor(private readonly labels: readonly Words[]) {
    const { files, faults } = checkLabels(labels);
    this.files = files.filter(({ rlabBlock }) => rlabBlock === 0);
    this.mayFree = faults.every(({ kind }) => kind !== "label");
    this.report(faults);
  }

  report(faults: readonly Pick<Fault, "message">[]): void {
    this.errors += faults.length;
    for (const { message } of faults) this.lines.push(MESSAGES.discrepancy(message));
  }

  *compareIdentifiers(update: boolean): Steps {
    const identifiers = splitIdentifiers(yield* readBlocks(UNITS.identifiers));
    const faults = checkIdentifiers(this.labels, identifiers);
    this.report(faults);
    if (faults.length === 0 || !update) return;
    for (let place = 0; place < identifiers.length; place += IDENTIFIERS_PER_BLOCK)
      yield* writeIdentifiers(this.labels, place);
    this.lines.push(MESSAGES.corrected("IDFILE"));
  }

  *compareMaps(badTracks: readonly BadTrack[], list: boolean): Steps {
    const blocks = yield* readBlocks(UNITS.storageDirectory);
    const maps = placeMaps(blocks);
    const vacant: number[] = [];
    for (const [i, words] of blocks.entries()) {
      if (decodeStorageMap(words)) continue;
      vacant.push(i + 1);
      if (isUnused(words)) continue;
      this.report([{ message: `block ${i + 1} of MSDFILE is no entry` }]);
      yield* clearMap(i + 1);
    }
    this.report(checkDevices(this.files, maps));
    const drives = (yield* scanDrives()).sort((a, b) => Number(b.system) - Number(a.system));
    for (const drive of drives)
      if (!maps.some(({ label }) => samePack(label, drive))) yield* this.restoreMap(drive, vacant, badTracks);
    for (const map of maps.filter(({ label }) => !label.classR)) {
      if (list) this.lines.push(...mapLines(map, this.files));
      yield* this.compareMap(map, badTracks);
    }
  }

  private *compareMap(map: PlacedMap, badTracks: readonly BadTrack[]): Steps {
    const { expected, faults } = checkMap(map, this.files, badTracks);
    this.report(faults);
    if (faults.length === 0 || faults.some(({ kind }) => kind === "overlap")) return;
    const assigned = expected.assigned.map((bit, track) => (this.mayFree ? bit : bit | map.assigned[track]));
    if (assigned.every((bit, track) => bit === map.assigned[track]) && map.statedFree === freeTracks(map)) return;
    yield* writeMap(map.block, { ...map, assigned });
    this.lines.push(MESSAGES.corrected(`MAP OF ${packName(map.label)}`));
  }

  /** Makes a lost entry anew, if the pack has files. */
  private *restoreMap(drive: MountedDrive, vacant: number[], badTracks: readonly BadTrack[]): Steps {
    const label = this.files.some((file) => liesOn(file, drive)) ? yield* readDriveLabel(drive) : undefined;
    const block = label && this.mayFree ? vacant.shift() : undefined;
    if (!label || !block) return;
    yield* writeMap(block, checkMap({ ...emptyMap(label), statedFree: 0 }, this.files, badTracks).expected);
    this.lines.push(MESSAGES.corrected(`MAP OF ${packName(label)}`));
  }
}

/** Parameter 5. With none, and no file on unit 53, VFLD opens SYSTEM-BADTRACK itself if there is one. */
function* badTracksOf(parameters: Parameters, files: readonly FileLabel[]): Steps<BadTrack[]> {
  if (parameters.text(5) === "N") return [];
  const unit = parameters.unit(5, BAD_TRACK_UNIT);
  const file = yield* describe(unit);
  const fits = file.kind === "file" && file.blockCharacters === BAD_TRACK_BLOCK_CHARACTERS;
  if (!fits && !parameters.text(5)) return (yield* readBadTracks(files)) ?? [];
  const tracks = fits ? decodeBadTracks(yield* readBlocks(unit)) : undefined;
  if (!tracks) throw new StatementFailed(MESSAGES.notBadTracks(unit));
  return tracks;
}

function* systemDrive(): Steps<MountedDrive> {
  const drive = (yield* scanDrives()).find(({ system }) => system);
  if (!drive) throw new IoFailure(UNITS.library, "down");
  return drive;
}

function* clearBusyFlag(): Steps {
  const drive = yield* systemDrive();
  const label = yield* readDriveLabel(drive);
  if (!label) throw new IoFailure(drive.unit, "error");
  yield* writeBlock(drive.unit, 1, encodeDeviceLabel(label));
}

/** `VFLD,lu,function,LIST,UPDATE,bad track unit` */
export const VFLD: Statement = {
  parameters: 5,
  *run(parameters, say) {
    const unit = parameters.unit(1, UNITS.output);
    const only = parameters.choice(2, "IDF", "MSD", "CLR");
    const list = parameters.choice(3, "LIST") !== undefined;
    const update = parameters.choice(4, "UPDATE") !== undefined || only === undefined;
    if (only === "CLR") {
      yield* clearBusyFlag();
      return yield* say(MESSAGES.flagCleared);
    }
    const run = new Verification(yield* readBlocks(UNITS.labels));
    // IDFILE comes first, as the bad track file is opened through it.
    if (only !== "MSD") yield* run.compareIdentifiers(update);
    if (only !== "IDF") yield* run.compareMaps(yield* badTracksOf(parameters, run.files), list);
    if ((yield* readLabelSector(yield* systemDrive()))[BUSY_FLAG] !== 0)
      run.report([{ message: "the busy flag is set. VFLD,,CLR clears it" }]);
    yield* writeLines(unit, run.lines);
    yield* say(MESSAGES.verified(run.errors));
  },
};
