/** From the `aut` and `mst` lists as written to whole units and entries. */
import { DEVICES, type DeviceModel, deviceModel, type HardwareType } from "../../media/hardware.js";
import { listed } from "../../media/wording.js";
import { decimal } from "../../media/words.js";
import { FEATURES, isMassStorage, type MstEntry, type SiteUnit } from "../site.js";
import type { Path, Report } from "./report.js";
import type { Draft, DraftUnit } from "./site-shape.js";

export const TYPE_NAMES: Readonly<Record<HardwareType, string>> = {
  MT: "tape unit",
  CR: "card reader",
  PR: "printer",
  CP: "card punch",
  TY: "typewriter",
  DP: "pack drive",
  DF: "disk file",
  DR: "drum",
};

/** The first and last unit number of each type (table III-6-1). A disk's 0 to 7 counts from its first. */
export function unitNumbers(type: HardwareType): readonly [first: number, last: number] {
  if (type === "DP") return [0o10, 0o17];
  if (type === "DF") return [0o20, 0o27];
  return type === "MT" || type === "DR" ? [0, 7] : [0, 0];
}

const devicesOf = (type: HardwareType) => DEVICES.filter((model) => model.type === type);

function reportMissing(key: string, what: string, hint: string, path: Path, report: Report): void {
  if (report.has([...path, key])) return;
  report.error({ code: "missing-key", at: path, message: `the ${what} has no ${key}`, hint, section: "III-5.2" });
}

/** The unit's model. If the entry is wrong it is the likeliest one, so that the other rules can still be applied. */
function modelOf({ type, device }: DraftUnit, path: Path, report: Report): DeviceModel | undefined {
  const model = device === undefined ? undefined : deviceModel(device);
  // Table III-5-1 files the 813 under DP.
  if (model && (!type || type === model.type || (type === "DP" && model.type === "DF"))) return model;
  if (!type) {
    if (!report.has([...path, "device"])) reportMissing("type", "unit", "add one, such as type: MT", path, report);
    return undefined;
  }
  const hint = type === "TY" ? "remove it" : `write device: ${listed(devicesOf(type).map((each) => each.device))}`;
  if (model) {
    const message = `device ${device} is a ${TYPE_NAMES[model.type]} (${model.type}), not a ${TYPE_NAMES[type]} (${type})`;
    report.error({ code: "device-type", at: [...path, "device"], message, hint, section: "III-5.2" });
  } else if (type !== "TY") reportMissing("device", TYPE_NAMES[type], hint, path, report);
  return devicesOf(type)[0];
}

function unitNumber(type: HardwareType, written: number, path: Path, report: Report): number {
  const [first, last] = unitNumbers(type);
  const unit = written <= 7 ? first + written : written;
  if (unit < first || unit > last) {
    report.error({
      code: "unit-number",
      at: [...path, "unit"],
      message: `a ${TYPE_NAMES[type]} cannot be unit ${written.toString(8)}`,
      hint: first === last ? "leave unit out" : `write ${first.toString(8)} to ${last.toString(8)}`,
      section: "table III-6-1",
    });
  }
  return unit;
}

function channelsOf({ channel = [], equipment }: DraftUnit, type: HardwareType, path: Path, report: Report): number[] {
  const channels = [...new Set(channel)].sort();
  const wrong = (message: string, hint: string) =>
    report.error({ code: "channel", at: [...path, "channel"], message, hint, section: "III-5.2" });
  if (type === "TY") {
    if (channel.some(Boolean) || equipment) wrong("the typewriter is on no channel", "write only type: TY");
    return [];
  }
  reportMissing("channel", TYPE_NAMES[type], "add channel: 0 to 7", path, report);
  reportMissing("equipment", TYPE_NAMES[type], "add equipment: 0 to 7, the number of its controller", path, report);
  if (channels.length < channel.length) wrong("a channel is named twice", "name each once");
  if (channel.length === 0 && report.has([...path, "channel"]) && !report.has([...path, "channel", 0])) {
    wrong("the list of channels is empty", "name at least one");
  }
  return channels;
}

/** The handbook's AUT cards give every punch asc1, so there it is no feature. asc2 implies asc1. */
function featuresOf({ features = [] }: DraftUnit, type: HardwareType): SiteUnit["features"] {
  const ascii = type !== "CP" && (features.includes("ASCII") || features.includes("ASCII-DEFAULT"));
  return FEATURES.filter((feature) => (feature === "ASCII" ? ascii : features.includes(feature)));
}

/** A unit whose entry is wrong is given no channel, which keeps it out of the rules about addresses. */
function unitOf(draft: DraftUnit, path: Path, report: Report): SiteUnit | undefined {
  const errors = report.errors;
  const model = modelOf(draft, path, report);
  if (!model) return undefined;
  const { type, device } = model;
  const channels = channelsOf(draft, type, path, report);
  const unit = unitNumber(type, draft.unit ?? 0, path, report);
  const misread = (["device", "equipment", "unit"] as const).some((key) => key in draft && draft[key] === undefined);
  const sound = report.errors === errors && !misread;
  const address = { type, device, channels: sound ? channels : [], equipment: draft.equipment ?? 0, unit };
  for (const key of ["deviceNumber", "externalId"] as const) {
    if (draft[key] === undefined || isMassStorage(model)) continue;
    const message = `a ${TYPE_NAMES[type]} has no device label`;
    report.error({ code: "label", at: [...path, key], message, hint: `remove ${key}`, section: "figure III-9-5" });
  }
  return { ...address, features: featuresOf(draft, type), use: draft.use ?? "up" };
}

/** Stands in the AUT for an entry that could not be read, so that later ones keep their ordinals. */
export const UNREADABLE: SiteUnit = {
  type: "MT",
  device: -1,
  channels: [],
  equipment: 0,
  unit: 0,
  features: [],
  use: "up",
};

export const unitsOf = ({ aut = [] }: Draft, report: Report): SiteUnit[] =>
  aut.map((draft, index) => (draft && unitOf(draft, ["aut", index], report)) ?? UNREADABLE);

/** Gives each mass storage unit its label: by default the lowest free numbers, starting with the library device. */
export function labelled(units: readonly SiteUnit[], library: number, drafts: Draft["aut"] = []): SiteUnit[] {
  const taken = new Set(drafts.map((draft) => draft?.deviceNumber));
  const result = [...units];
  let next = 1;
  for (const index of new Set([library - 1, ...units.keys()])) {
    if (!units[index] || !isMassStorage(units[index])) continue;
    while (taken.has(next)) next++;
    const deviceNumber = drafts[index]?.deviceNumber ?? next++;
    const usual = index === library - 1 ? "SYSTEM" : `PACK${decimal(deviceNumber % 100, 2)}`;
    result[index] = { ...units[index], label: { deviceNumber, externalId: drafts[index]?.externalId ?? usual } };
  }
  return result;
}

export const defaultMst = (aut: readonly SiteUnit[]): MstEntry[] =>
  aut.flatMap((unit, index) => (isMassStorage(unit) ? [{ aut: index + 1, use: unit.use }] : []));

/** An entry whose ordinal could not be read has `aut` 0. */
export function mstOf({ mst }: Draft, aut: readonly SiteUnit[], report: Report): MstEntry[] {
  if (!mst) return defaultMst(aut);
  return mst.map((entry, index) => {
    if (entry) reportMissing("aut", "MST entry", "add the AUT ordinal of its drive", ["mst", index], report);
    const unit = aut[(entry?.aut ?? 0) - 1];
    if (entry?.device && unit && isMassStorage(unit) && entry.device !== unit.device) {
      const message = `the MST entry says ${entry.device}, but AUT entry ${entry.aut} is an ${unit.device}`;
      report.error({
        code: "mst-device",
        at: ["mst", index, "device"],
        message,
        hint: "make them agree",
        section: "III-5.4",
      });
    }
    return { aut: entry?.aut ?? 0, use: entry?.use ?? unit?.use ?? "up" };
  });
}
