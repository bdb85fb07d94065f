/** Compares IDFILE and MSDFILE with LABELFILE, which is taken to be right (handbook III-9.2.4). */
import type { Words } from "../words.js";
import type { BadTrack } from "./bad-tracks.js";
import { packName } from "./device-label.js";
import { decodeFileId, decodeFileLabel, type FileLabel, fileName, isDamaged, isUnused } from "./file-label.js";
import { IDENTIFIER_WORDS } from "./sizes.js";
import { emptyMap, freeTracks, runName, type StorageMap, type StoredMap, trackRuns } from "./storage-map.js";

export interface Fault {
  readonly kind: "label" | "duplicate" | "identifier" | "device" | "overlap" | "map" | "interrupted";
  readonly message: string;
}

/** The sound labels among the blocks of LABELFILE, and what is wrong with the others. */
export function checkLabels(blocks: readonly Words[]): { files: FileLabel[]; faults: Fault[] } {
  const files: FileLabel[] = [];
  const faults: Fault[] = [];
  const names = new Set<string>();
  blocks.forEach((words, i) => {
    if (isUnused(words)) return;
    const label = decodeFileLabel(words);
    const name = fileName(label);
    if (isDamaged(label)) faults.push({ kind: "label", message: `label ${i + 1} (${name}): ${label.damage}` });
    else files.push(label);
    if (names.has(name)) faults.push({ kind: "duplicate", message: `label ${i + 1}: ${name} has two labels` });
    names.add(name);
  });
  return { files, faults };
}

/** What IDFILE should have for a block of LABELFILE, or for a place beyond its end. */
export const expectedIdentifier = (label: Words | undefined): Words =>
  label && !isUnused(label) ? label.subarray(0, IDENTIFIER_WORDS) : new Int32Array(IDENTIFIER_WORDS);

export function checkIdentifiers(labels: readonly Words[], identifiers: readonly Words[]): Fault[] {
  const describe = (entry: Words) => (isUnused(entry) ? "nothing" : fileName(decodeFileId(entry)));
  return identifiers.flatMap((entry, i) => {
    if (isUnused(entry) && (!labels[i] || isUnused(labels[i]))) return [];
    const expected = expectedIdentifier(labels[i]);
    if (entry.every((word, at) => word === expected[at])) return [];
    const [found, wanted] = [describe(entry), describe(expected)];
    const what = found === wanted ? `other privacy codes than ${found}` : `${found} where LABELFILE has ${wanted}`;
    return [{ kind: "identifier", message: `IDFILE entry ${i + 1} has ${what}` }];
  });
}

/** Files with a segment on a device that MSDFILE does not know. */
export function checkDevices(files: readonly FileLabel[], maps: readonly StorageMap[]): Fault[] {
  const known = new Set(maps.map(({ label }) => packName(label)));
  return files.flatMap((file) =>
    [...new Set(file.segments.map(({ deviceNumber }) => packName({ device: file.device, number: deviceNumber })))]
      .filter((pack) => !known.has(pack))
      .map((pack) => ({ kind: "device", message: `${fileName(file)} lies on ${pack}, which is not in MSDFILE` })),
  );
}

export interface MapCheck {
  /** The map that the labels and the bad tracks call for. */
  readonly expected: StorageMap;
  /** For each track, the file that has it. */
  readonly owners: readonly (FileLabel | undefined)[];
  readonly faults: readonly Fault[];
}

export function checkMap(map: StoredMap, files: readonly FileLabel[], badTracks: readonly BadTrack[]): MapCheck {
  const { device, number } = map.label;
  const pack = packName(map.label);
  const expected = emptyMap(map.label);
  const owners = new Array<FileLabel | undefined>(map.assigned.length).fill(undefined);
  const overlaps = new Set<string>();
  for (const file of files.filter((each) => each.device === device))
    for (const { firstTrack, tracks } of file.segments.filter(({ deviceNumber }) => deviceNumber === number))
      for (let track = firstTrack; track < firstTrack + tracks; track++) {
        const other = owners[track];
        if (expected.assigned[track])
          overlaps.add(`${pack}: ${fileName(file)} overlaps ${other ? fileName(other) : "the reserved tracks"}`);
        expected.assigned[track] = 1;
        owners[track] = file;
      }
  for (const bad of badTracks) if (bad.device === device && bad.number === number) expected.assigned[bad.track] = 1;
  const faults: Fault[] = [...overlaps].map((message) => ({ kind: "overlap", message }));
  for (const message of mapDifferences(map, expected)) faults.push({ kind: "map", message: `${pack}: ${message}` });
  return { expected, owners, faults };
}

function mapDifferences(map: StoredMap, expected: StorageMap): string[] {
  const agrees = map.assigned.every((bit, track) => bit === expected.assigned[track]);
  const runs = (bit: number) =>
    agrees
      ? []
      : trackRuns(map.assigned.length, (track) => map.assigned[track] === bit && expected.assigned[track] !== bit);
  const free = freeTracks(map);
  return [
    ...runs(0).map((run) => `track ${runName(run)} in use but free in the map`),
    ...runs(1).map((run) => `track ${runName(run)} assigned in the map but not in use`),
    ...(free === map.statedFree ? [] : [`the entry counts ${map.statedFree} free tracks and its map ${free}`]),
  ];
}
