/** What a system device and its packs, or any pack alone, hold. Plain data, for the terminal, JSON and the report. */
import { checkLabels, checkMap } from "../../media/ocarem/check.js";
import { type DeviceLabel, packName } from "../../media/ocarem/device-label.js";
import {
  EDITION_FILES,
  type FileLabel,
  fileBlocks,
  fileName,
  fileTracks,
  liesOn,
  systemFile,
} from "../../media/ocarem/file-label.js";
import { AUTOLOAD_TRACK } from "../../media/ocarem/sizes.js";
import { freeRuns, freeTracks, type Run, type StoredMap, trackUses } from "../../media/ocarem/storage-map.js";
import { isSystemDevice, readClassR, readDeviceLabel, Volume } from "../../media/ocarem/volume.js";
import type { Pack } from "../../media/pack.js";
import { inputError } from "../../media/problems.js";
import { readEdition } from "../../products/prelib/stored-edition.js";
import { describeEdition, type EditionReport } from "./edition.js";

/** A label without its privacy codes. */
export interface FileReport extends Omit<FileLabel, "privacy" | "rlabBlock"> {
  readonly tracks: number;
  readonly blocks: number;
  readonly classR: boolean;
}

export interface DeviceReport extends DeviceLabel {
  readonly tracks: number;
  readonly freeTracks: number;
  readonly longestFreeRun: number;
  /** Every track, run by run: `reserved`, `down`, `free`, or `owner,name,edition`. */
  readonly map: readonly (Run & { readonly use: string })[];
}

export interface PackReport {
  readonly kind: "system device" | "class-R pack" | "pack" | "blank pack";
  readonly device: number;
  readonly label?: DeviceLabel;
  /** MFC and MSC. */
  readonly limits?: { readonly maxFiles: number; readonly maxSegments: number };
  readonly files: readonly FileReport[];
  /** The entries of MSDFILE. */
  readonly devices: readonly DeviceReport[];
  readonly editions: readonly EditionReport[];
  readonly faults: readonly string[];
  readonly ok: boolean;
}

function fileReport(label: FileLabel): FileReport {
  const { owner, name, edition, privacy: _, rlabBlock, ...rest } = label;
  return { owner, name, edition, tracks: fileTracks(label), blocks: fileBlocks(label), ...rest, classR: rlabBlock > 0 };
}

const deviceReport = (map: StoredMap, files: readonly FileLabel[]): DeviceReport => ({
  ...map.label,
  tracks: map.assigned.length,
  freeTracks: freeTracks(map),
  longestFreeRun: Math.max(0, ...freeRuns(map).map(({ tracks }) => tracks)),
  map: trackUses(map, checkMap(map, files, []).owners).map(({ use, ...run }) => ({
    ...run,
    use: typeof use === "string" ? use : fileName(use),
  })),
});

export const describeDevices = (volume: Volume, files = volume.files()): DeviceReport[] =>
  volume.maps().map((map) => deviceReport(map, files));

/** The editions whose files are all at hand. */
function describeEditions(volume: Volume, files: readonly FileLabel[]): EditionReport[] {
  const away = new Set(files.filter((file) => !volume.isMounted(file)).map(fileName));
  return volume.editions().flatMap((name) => {
    const isWhole = EDITION_FILES.every((file) => !away.has(fileName(systemFile(file, name))));
    const edition = isWhole ? readEdition(volume, name) : undefined;
    return edition ? [describeEdition(name, edition)] : [];
  });
}

export function describeVolume(volume: Volume): PackReport {
  const files = volume.files();
  const editions = describeEditions(volume, files);
  const faults = [
    ...(volume.system.readTrack(AUTOLOAD_TRACK).some((word) => word !== 0) ? [] : ["track 1 has no autoload record"]),
    ...volume.check().map(({ message }) => message),
    ...editions.flatMap(({ edition, faults }) => faults.map((fault) => `edition ${edition}: ${fault}`)),
  ];
  return {
    kind: "system device",
    device: volume.label.device,
    label: volume.label,
    limits: volume.limits(),
    files: files.map(fileReport),
    devices: describeDevices(volume, files),
    editions,
    faults,
    ok: faults.length === 0,
  };
}

/** Only the system that took them down knows bad tracks, so assigned tracks outside all files are no fault here. */
function describeClassR(pack: Pack, label: DeviceLabel): PackReport {
  const { map, labels } = readClassR(pack);
  const { files, faults: labelFaults } = checkLabels(labels);
  const down = [...(map?.assigned ?? [])].flatMap((bit, track) => (bit ? [{ ...label, track }] : []));
  const faults = [
    ...[...labelFaults, ...(map ? checkMap(map, files, down).faults : [])].map(({ message }) => message),
    ...files.filter((file) => !liesOn(file, label)).map((file) => `${fileName(file)} is not on ${packName(label)}`),
  ];
  return {
    kind: "class-R pack",
    device: pack.device,
    label,
    files: files.map(fileReport),
    devices: map ? [deviceReport(map, files)] : [],
    editions: [],
    faults,
    ok: faults.length === 0,
  };
}

/** `source` names the pack in errors. */
export function describePack(pack: Pack, source: string): PackReport {
  const label = readDeviceLabel(pack);
  if (isSystemDevice(label)) return describeVolume(new Volume(pack, [], source));
  if (label?.classR) return describeClassR(pack, label);
  if (!label && pack.usedTracks().length > 0) {
    const message = `it has the size of an ${pack.device} pack, but track 0 has no device label`;
    throw inputError("bad-volume", message, "--sector 0 shows what is there", { file: source });
  }
  const kind = label ? "pack" : "blank pack";
  return { kind, device: pack.device, label, files: [], devices: [], editions: [], faults: [], ok: true };
}
