/** A device's entry in MSDFILE: its label and the map of its tracks (handbook III-9.2.2). */
import type { Words } from "../words.js";
import { DEVICE_LABEL_WORDS, type DeviceLabel, decodeDeviceLabel, encodeDeviceLabel, storeOf } from "./device-label.js";
import type { FileLabel, Segment } from "./file-label.js";
import { RESERVED_TRACKS, rlabTracks } from "./sizes.js";

const FREE_COUNT = DEVICE_LABEL_WORDS;
const MAP = FREE_COUNT + 1;

export interface StorageMap {
  readonly label: DeviceLabel;
  /** One element a track: 1 if it is assigned. */
  readonly assigned: Uint8Array;
}

/** The words of a device's entry (table III-9-4). */
export const entryWords = (device: number): number => MAP + Math.ceil(storeOf(device).geometry.tracks / 24);

/** The tracks at the start of a device that no file can have: label, autoload record and a class-R pack's RLAB. */
export const reservedTracks = ({ device, classR }: DeviceLabel): number =>
  RESERVED_TRACKS + (classR ? rlabTracks(storeOf(device).geometry) : 0);

/** The map of a device that has no files. */
export const emptyMap = (label: DeviceLabel): StorageMap => ({
  label,
  assigned: new Uint8Array(storeOf(label.device).geometry.tracks).fill(1, 0, reservedTracks(label)),
});

export const freeTracks = ({ assigned }: StorageMap): number => assigned.reduce((free, bit) => free + 1 - bit, 0);

export function encodeStorageMap(map: StorageMap): Words {
  const words = new Int32Array(entryWords(map.label.device));
  words.set(encodeDeviceLabel(map.label));
  words[FREE_COUNT] = freeTracks(map);
  map.assigned.forEach((bit, track) => {
    words[MAP + Math.floor(track / 24)] |= bit << (track % 24);
  });
  return words;
}

/** An entry as it was read, with the number of free tracks that it states. */
export interface StoredMap extends StorageMap {
  readonly statedFree: number;
}

/** Undefined if the words are no entry. */
export function decodeStorageMap(words: Words): StoredMap | undefined {
  const label = decodeDeviceLabel(words);
  if (!label || words.length < entryWords(label.device)) return undefined;
  const assigned = new Uint8Array(storeOf(label.device).geometry.tracks);
  for (let track = 0; track < assigned.length; track++)
    assigned[track] = (words[MAP + Math.floor(track / 24)] >> (track % 24)) & 1;
  return { label, assigned, statedFree: words[FREE_COUNT] };
}

export type Run = Pick<Segment, "firstTrack" | "tracks">;

/** The runs of consecutive tracks, below `count`, that pass a test. */
export function trackRuns(count: number, passes: (track: number) => boolean): Run[] {
  const runs: Run[] = [];
  for (let track = 0; track < count; track++) {
    const firstTrack = track;
    while (track < count && passes(track)) track++;
    if (track > firstTrack) runs.push({ firstTrack, tracks: track - firstTrack });
  }
  return runs;
}

export const freeRuns = ({ assigned }: StorageMap): Run[] => trackRuns(assigned.length, (track) => !assigned[track]);

/** `5` or `5-9`. */
export const runName = ({ firstTrack, tracks }: Run): string =>
  tracks === 1 ? `${firstTrack}` : `${firstTrack}-${firstTrack + tracks - 1}`;

/**
 * Assigns tracks as OCAREM does: the first free run that holds all that is still wanted, else the longest, and so on.
 * Undefined, with the map unchanged, if they are not to be had in `maxSegments`.
 */
export function allocateTracks(map: StorageMap, tracks: number, maxSegments: number): Segment[] | undefined {
  let runs = freeRuns(map);
  const segments: Segment[] = [];
  for (let wanted = tracks; wanted > 0; ) {
    if (runs.length === 0 || segments.length === maxSegments) return undefined;
    const run = runs.find((free) => free.tracks >= wanted) ?? runs.reduce((a, b) => (b.tracks > a.tracks ? b : a));
    segments.push({ deviceNumber: map.label.number, firstTrack: run.firstTrack, tracks: Math.min(wanted, run.tracks) });
    wanted -= run.tracks;
    runs = runs.filter((free) => free !== run);
  }
  for (const segment of segments) map.assigned.fill(1, segment.firstTrack, segment.firstTrack + segment.tracks);
  return segments;
}

/** A run of tracks that serve one purpose. Tracks that are assigned and in no file are `down`. */
export interface TrackUse extends Run {
  readonly use: FileLabel | "reserved" | "down" | "free";
}

/** The whole device, run by run, given the file that has each track. */
export function trackUses({ label, assigned }: StorageMap, owners: readonly (FileLabel | undefined)[]): TrackUse[] {
  const reserved = reservedTracks(label);
  const useOf = (track: number): TrackUse["use"] =>
    owners[track] ?? (track < reserved ? "reserved" : assigned[track] ? "down" : "free");
  const uses: TrackUse[] = [];
  for (let track = 0; track < assigned.length; ) {
    const [firstTrack, use] = [track, useOf(track)];
    while (track < assigned.length && useOf(track) === use) track++;
    uses.push({ firstTrack, tracks: track - firstTrack, use });
  }
  return uses;
}
