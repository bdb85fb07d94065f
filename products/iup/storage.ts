/** IUP's driver of discs and drums. Sectors count from 0. */
import type { Geometry } from "../../media/hardware.js";
import { storeOf } from "../../media/ocarem/device-label.js";
import { wordsPerTrack } from "../../media/pack.js";
import type { Words } from "../../media/words.js";
import type { Calls } from "../msos/session.js";
import { MESSAGES, StatementFailed } from "./messages.js";
import type { Unit } from "./unit.js";

export const DISC_FUNCTIONS = { loadAddress: 0o10, read: 0o40, write: 0o41 } as const;
export const DRUM_FUNCTIONS = { loadAddress: 0o40, read: 0o41, write: 0o42 } as const;
const FAULTS = 0o34;
const TRIES = 4;
/** The reject code for an address that is not on the device. */
const BAD_ADDRESS = 3;

export const geometryOf = (unit: Unit): Geometry => storeOf(unit.model.device).geometry;

function addressWord(unit: Unit, sector: number): number {
  const { sectorsPerTrack, tracksPerCylinder, headStep, wordsPerSector } = geometryOf(unit);
  if (unit.model.type === "DR") return sector * 2 * wordsPerSector;
  const track = Math.floor(sector / sectorsPerTrack);
  const cylinder = Math.floor(track / tracksPerCylinder);
  return (cylinder << 12) + (track % tracksPerCylinder) * headStep + (sector % sectorsPerTrack);
}

/** Refuses `length` words from the start of a sector unless all are on the device. */
export function checkExtent(unit: Unit, sector: number, length: number): void {
  const geometry = geometryOf(unit);
  if (sector * geometry.wordsPerSector + length > geometry.tracks * wordsPerTrack(geometry))
    throw new StatementFailed(MESSAGES.storageReject(unit.lun, BAD_ADDRESS));
}

function* seek(unit: Unit, sector: number, direction: "read" | "write"): Calls {
  const functions = unit.model.type === "DR" ? DRUM_FUNCTIONS : DISC_FUNCTIONS;
  yield* unit.connect();
  yield* unit.select(functions.loadAddress);
  yield* unit.output(Int32Array.of(addressWord(unit, sector)));
  yield* unit.select(functions[direction]);
}

/** At most a track. */
export function* readSectors(unit: Unit, sector: number, length: number): Calls<Words> {
  for (let tries = 0; tries < TRIES; tries++) {
    yield* seek(unit, sector, "read");
    const { status, words } = yield* unit.input(length);
    if (!(status & FAULTS)) return words;
  }
  throw new StatementFailed(MESSAGES.irrecoverable(unit.lun));
}

export function* writeSectors(unit: Unit, sector: number, words: Words): Calls {
  for (let tries = 0; tries < TRIES; tries++) {
    yield* seek(unit, sector, "write");
    if (!((yield* unit.output(words)) & FAULTS)) return;
  }
  throw new StatementFailed(MESSAGES.irrecoverable(unit.lun));
}

export const readTrack = (unit: Unit, track: number): Calls<Words> =>
  readSectors(unit, track * geometryOf(unit).sectorsPerTrack, wordsPerTrack(geometryOf(unit)));

export const writeTrack = (unit: Unit, track: number, words: Words): Calls =>
  writeSectors(unit, track * geometryOf(unit).sectorsPerTrack, words);

/** Writes zeros on every track that has anything else. */
export function* clearDevice(unit: Unit): Calls {
  for (let track = 0; track < geometryOf(unit).tracks; track++) {
    const words = yield* readTrack(unit, track);
    if (words.some((word) => word !== 0)) yield* writeTrack(unit, track, words.fill(0));
  }
}
