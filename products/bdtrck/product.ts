/** BDTRCK, the bad track utility (handbook II-11): keeps faulty tracks assigned, so that no file gets them. */
import {
  BAD_TRACK_BLOCK_CHARACTERS,
  BAD_TRACK_FILE,
  BAD_TRACKS_PER_BLOCK,
  type BadTrack,
  encodeBadTracks,
} from "../../media/ocarem/bad-tracks.js";
import { checkMap } from "../../media/ocarem/check.js";
import { packName, storeOf } from "../../media/ocarem/device-label.js";
import { type FileLabel, fileBlocks, fileName, sameFile } from "../../media/ocarem/file-label.js";
import { reservedTracks } from "../../media/ocarem/storage-map.js";
import { wordsPerTrack } from "../../media/pack.js";
import { IoFailure, move, writeRecord } from "../io/index.js";
import {
  driveOf,
  mapOf,
  readBadTracks,
  readBlock,
  readFiles,
  readMaps,
  whileOpen,
  writeMap,
} from "../msutil/directory.js";
import { StatementFailed } from "../msutil/messages.js";
import { obeyAll, type PackId, type Parameters, type Say, type Statement, samePack } from "../msutil/statements.js";
import { environment, type Product, type Steps } from "../requests.js";

const trackName = (bad: BadTrack): string => `${packName(bad)} TRACK ${bad.track}`;

const MESSAGES = {
  count: (tracks: number) => `I SYS 864 ${tracks} TRACKS ARE DOWN`,
  listed: (bad: BadTrack) => `I SYS 865 ${trackName(bad)} IS DOWN`,
  faulty: (bad: BadTrack, user?: string) => `I SYS 866 ${trackName(bad)} IS FAULTY${user ? ` AND ${user}` : ""}`,
  noFile: "D SYS 897 SYSTEM-BADTRACK MUST BE ALLOCATED WITH BLOCKS OF 8192, THEN CLEARED BY UPALL",
  inUse: (bad: BadTrack, user: string) => `D SYS 898 ${trackName(bad)} ${user}`,
  full: "D SYS 899 SYSTEM-BADTRACK IS FULL",
} as const;

const sameTrack = (a: BadTrack, b: BadTrack): boolean => samePack(a, b) && a.track === b.track;

/** The directory and the tracks that are down. */
interface State {
  readonly files: readonly FileLabel[];
  readonly down: readonly BadTrack[];
}

function* readState(): Steps<State> {
  const files = yield* readFiles();
  const down = yield* readBadTracks(files);
  if (!down) throw new StatementFailed(MESSAGES.noFile);
  return { files, down };
}

/** Makes `down` the list of bad tracks, and changes the maps to suit. */
function* replaceList({ files, down: before }: State, down: readonly BadTrack[], say: Say): Steps {
  const file = files.find((each) => sameFile(each, BAD_TRACK_FILE));
  if (file?.blockCharacters !== BAD_TRACK_BLOCK_CHARACTERS) throw new StatementFailed(MESSAGES.noFile);
  if (down.length > fileBlocks(file) * BAD_TRACKS_PER_BLOCK) throw new StatementFailed(MESSAGES.full);
  yield* whileOpen(file, false, function* (unit) {
    for (const block of encodeBadTracks(down)) yield* writeRecord(unit, "binary", block);
    yield* move(unit, "writeFileMark");
  });
  for (const map of yield* readMaps()) {
    const { expected } = checkMap(map, files, down);
    const changed = [...before, ...down].filter(
      (bad) => samePack(bad, map.label) && map.assigned[bad.track] !== expected.assigned[bad.track],
    );
    for (const { track } of changed) map.assigned[track] = expected.assigned[track];
    if (changed.length > 0) yield* writeMap(map.block, map);
  }
  yield* say(MESSAGES.count(down.length));
}

/** `dt/dn,first,last`. With `whole`, no tracks mean all of them. */
function tracksOf(parameters: Parameters, whole = false): BadTrack[] {
  const pack = parameters.pack(1);
  const highest = storeOf(pack.device).geometry.tracks - 1;
  const first = parameters.number(2, 0, highest, whole ? 0 : undefined);
  const last = parameters.number(3, first, highest, parameters.text(2) ? first : highest);
  return Array.from({ length: last - first + 1 }, (_, i) => ({ ...pack, track: first + i }));
}

/** For each track of a pack, why it cannot be taken down, if it cannot. */
function* usersOf(pack: PackId, { files }: State): Steps<(track: number) => string | undefined> {
  const map = yield* mapOf(pack);
  if (map.label.classR) yield* driveOf(pack);
  const { owners } = checkMap(map, files, []);
  return (track) => {
    const owner = owners[track];
    return owner ? `BELONGS TO ${fileName(owner)}` : track < reservedTracks(map.label) ? "IS RESERVED" : undefined;
  };
}

const including = (down: readonly BadTrack[], more: readonly BadTrack[]): BadTrack[] =>
  [...down.filter((bad) => !more.some((each) => sameTrack(each, bad))), ...more].sort(
    (a, b) => a.device - b.device || a.number - b.number || a.track - b.track,
  );

function* isFaulty(unit: number, { device, track }: BadTrack): Steps<boolean> {
  const { geometry } = storeOf(device);
  try {
    yield* readBlock(unit, track * geometry.sectorsPerTrack + 1, wordsPerTrack(geometry));
    return false;
  } catch (error) {
    if (error instanceof IoFailure && error.fault === "error") return true;
    throw error;
  }
}

const STATEMENTS: Readonly<Record<string, Statement>> = {
  UPALL: {
    parameters: 0,
    *run(_, say) {
      const files = yield* readFiles();
      yield* replaceList({ files, down: (yield* readBadTracks(files)) ?? [] }, [], say);
    },
  },
  UP: {
    parameters: 3,
    *run(parameters, say) {
      const tracks = tracksOf(parameters, true);
      const state = yield* readState();
      const kept = state.down.filter((bad) => !tracks.some((each) => sameTrack(each, bad)));
      yield* replaceList(state, kept, say);
    },
  },
  DOWN: {
    parameters: 3,
    *run(parameters, say) {
      const tracks = tracksOf(parameters);
      const state = yield* readState();
      const userOf = yield* usersOf(tracks[0], state);
      for (const bad of tracks) {
        const user = userOf(bad.track);
        if (user) throw new StatementFailed(MESSAGES.inUse(bad, user));
      }
      yield* replaceList(state, including(state.down, tracks), say);
    },
  },
  /** Reads each track, and takes the faulty ones down unless they are in use. */
  TEST: {
    parameters: 3,
    *run(parameters, say) {
      const tracks = tracksOf(parameters, true);
      const state = yield* readState();
      const userOf = yield* usersOf(tracks[0], state);
      const { unit } = yield* driveOf(tracks[0]);
      const faulty: BadTrack[] = [];
      for (const each of tracks) {
        if (!(yield* isFaulty(unit, each))) continue;
        yield* say(MESSAGES.faulty(each, userOf(each.track)));
        if (!userOf(each.track)) faulty.push(each);
      }
      yield* replaceList(state, including(state.down, faulty), say);
    },
  },
  LIST: {
    parameters: 0,
    *run(_, say) {
      const { down } = yield* readState();
      for (const bad of down) yield* say(MESSAGES.listed(bad));
      yield* say(MESSAGES.count(down.length));
    },
  },
};

export const bdtrck: Product = function* () {
  return yield* obeyAll(STATEMENTS, yield* environment());
};
