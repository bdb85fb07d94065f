/** ENTER and REMOVE: a pack joins or leaves the mass storage directory (handbook II-3.1 and I-1.4.4). */
import { type DeviceLabel, encodeDeviceLabel, packName, storeOf } from "../../media/ocarem/device-label.js";
import { decodeFileLabel, fileName, isDamaged, isUnused, liesOn } from "../../media/ocarem/file-label.js";
import { FILE_ERRORS } from "../../media/ocarem/request.js";
import { RESERVED_TRACKS } from "../../media/ocarem/sizes.js";
import { emptyMap, encodeStorageMap, reservedTracks, type StorageMap } from "../../media/ocarem/storage-map.js";
import { wordsPerTrack } from "../../media/pack.js";
import { octal } from "../../media/words.js";
import { ask } from "../io/index.js";
import { type Steps, UNITS } from "../requests.js";
import {
  clearMap,
  dropLabels,
  type MountedDrive,
  mapOf,
  type PlacedMap,
  placeMaps,
  readBadTracks,
  readBlocks,
  readFiles,
  request,
  requestFor,
  scanDrives,
  tryRequest,
  writeBlock,
  writeMap,
} from "./directory.js";
import { MESSAGES, StatementFailed } from "./messages.js";
import { type PackId, type Parameters, type Statement, samePack } from "./statements.js";

const driveName = ({ channel, connectCode }: MountedDrive): string =>
  `C${channel}E${connectCode >> 9}U${octal(connectCode & 0o777, 2)}`;

function* confirmed(question: string): Steps<boolean> {
  for (;;) {
    const answer = yield* ask(question);
    if (/^(Y|YES|N|NO)$/.test(answer)) return answer.startsWith("Y");
  }
}

/** The question about a pack that has a label. A class-R pack may have files that the directory does not show. */
function* warningFor(drive: MountedDrive, maps: readonly PlacedMap[]): Steps<string> {
  const known = maps.find(({ label }) => samePack(label, drive));
  if (!known) return MESSAGES.foreignPack(packName(drive));
  const hasFiles = known.label.classR || (yield* readFiles()).some((file) => liesOn(file, drive));
  return (hasFiles ? MESSAGES.knownPack : MESSAGES.emptyPack)(packName(drive));
}

/** The drive that the operator agrees to. Those whose packs have no label are offered first. */
function* chooseDrive(pack: PackId, named: string, maps: readonly PlacedMap[]): Steps<MountedDrive> {
  const isKnown = (id: PackId) => maps.some(({ label }) => samePack(label, id));
  const drives = yield* scanDrives();
  const holder = drives.find((drive) => samePack(drive, pack));
  if (isKnown(pack) && !holder) throw new StatementFailed(MESSAGES.alreadyEntered(packName(pack)));
  if (holder?.system || holder?.openSegments) throw new StatementFailed(MESSAGES.inUse(packName(pack)));
  const idle = (holder ? [holder] : drives)
    .filter((drive) => drive.device === pack.device && !drive.system && drive.openSegments === 0)
    .filter((drive) => !named || named === driveName(drive))
    .sort((a, b) => Math.sign(a.number) - Math.sign(b.number));
  for (const drive of idle) {
    if (!(yield* confirmed(MESSAGES.verifyDrive(packName(pack), driveName(drive))))) continue;
    if (drive.number === 0 || (yield* confirmed(yield* warningFor(drive, maps)))) return drive;
  }
  throw new StatementFailed(MESSAGES.noDrive(packName(pack)));
}

/** Takes a pack and its files out of the directory. A class-R pack keeps its own labels. */
function* forget({ label, block }: PlacedMap): Steps {
  if (label.classR) {
    yield* dropLabels((words) => {
      const file = decodeFileLabel(words);
      return !isDamaged(file) && liesOn(file, label);
    });
  } else {
    for (const file of yield* readFiles()) if (liesOn(file, label)) yield* requestFor(file, { function: "release" });
  }
  yield* clearMap(block);
}

function newLabel(parameters: Parameters): DeviceLabel {
  const pack = parameters.pack(2);
  const classR = parameters.choice(3, "A", "B", "R") === "R";
  const externalId = parameters.text(7);
  if (externalId === "" || externalId.length > 6) throw parameters.wrong(7, "AN IDENTIFIER OF 1 TO 6 CHARACTERS");
  for (const unused of [4, 6]) if (parameters.text(unused)) throw parameters.wrong(unused, "LEFT OUT");
  return { ...pack, externalId, classR, directory: classR ? RESERVED_TRACKS : 0 };
}

/** Writes an empty RLAB and the pack's own map, and has OCAREM put it on line. */
function* enterClassR(drive: MountedDrive, map: StorageMap): Steps {
  const { geometry } = storeOf(drive.device);
  for (let track = RESERVED_TRACKS; track < reservedTracks(map.label); track++)
    yield* writeBlock(drive.unit, track * geometry.sectorsPerTrack + 1, new Int32Array(wordsPerTrack(geometry)));
  yield* writeBlock(drive.unit, 1, encodeStorageMap(map));
  yield* request(packName(map.label), { function: "online", device: drive.device, deviceNumber: map.label.number });
}

/** `ENTER,lu,dt/dn,class,,drive,,exid`. The unit is not used since MSOS 5. */
export const ENTER: Statement = {
  parameters: 7,
  *run(parameters, say) {
    const label = newLabel(parameters);
    if (label.classR && (yield* tryRequest({ function: "online" })) === FILE_ERRORS.illegal.code)
      throw new StatementFailed(MESSAGES.noClassR);
    const blocks = yield* readBlocks(UNITS.storageDirectory);
    const maps = placeMaps(blocks);
    const drive = yield* chooseDrive(label, parameters.text(5), maps);
    const former = maps.find((each) => samePack(each.label, drive));
    const block = former?.block ?? blocks.findIndex(isUnused) + 1;
    if (block === 0) throw new StatementFailed(MESSAGES.refused(packName(label), FILE_ERRORS.storageFull.code));
    const map = emptyMap(label);
    for (const bad of (yield* readBadTracks(yield* readFiles())) ?? [])
      if (samePack(bad, label)) map.assigned[bad.track] = 1;
    if (former) yield* forget(former);
    // With no label for a moment, the drive loses its class in the MST.
    yield* writeBlock(drive.unit, 1, new Int32Array(1));
    yield* scanDrives();
    if (label.classR) yield* enterClassR(drive, map);
    else {
      yield* writeBlock(drive.unit, 1, encodeDeviceLabel(label));
      yield* writeMap(block, map);
      yield* scanDrives();
    }
    yield* say(MESSAGES.entered(packName(label)));
  },
};

/** `REMOVE,dt/dn`: of a pack without files, or of a class-R pack whose files are closed. */
export const REMOVE: Statement = {
  parameters: 1,
  *run(parameters, say) {
    const pack = parameters.pack(1);
    const map = yield* mapOf(pack);
    const drive = (yield* scanDrives()).find((each) => samePack(each, pack));
    if (drive?.system || drive?.openSegments) throw new StatementFailed(MESSAGES.inUse(packName(pack)));
    const file = (yield* readFiles()).find((each) => liesOn(each, pack));
    if (file && !map.label.classR) throw new StatementFailed(MESSAGES.hasFiles(packName(pack), fileName(file)));
    yield* forget(map);
    yield* say(MESSAGES.removed(packName(pack)));
  },
};
