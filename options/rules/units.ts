/** The rules of handbook III-5 and III-6 for the AUT and the MST. */
import { deviceModel, type HardwareType } from "../../media/hardware.js";
import { MSDFILE_DEVICES } from "../../media/ocarem/sizes.js";
import { listed } from "../../media/wording.js";
import { equate } from "../catalogue.js";
import { autCard } from "../macros.js";
import { TYPE_NAMES, UNREADABLE } from "../reading/units.js";
import { isMassStorage, type SiteUnit } from "../site.js";
import type { Case, Rule } from "./rule.js";

const ADDRESS_COLUMNS = 72;

const named = (aut: readonly SiteUnit[], index: number): string =>
  `AUT entry ${index + 1} (${aut[index].type === "TY" ? "the" : aut[index].device} ${TYPE_NAMES[aut[index].type]})`;
const controllerOf = (unit: SiteUnit) => deviceModel(unit.device)?.controller;

function reportClash({ site: { aut }, report }: Case, index: number, other: number): boolean {
  const [unit, first] = [aut[index], aut[other]];
  const channel = unit.channels.find((each) => first.channels.includes(each));
  if (channel === undefined || unit.equipment !== first.equipment) return false;
  const where = `channel ${channel}, equipment ${unit.equipment}`;
  const both = `${named(aut, index)} and ${named(aut, other)}`;
  const wrong = (code: string, message: string, hint: string, section = "III-5.2") =>
    report.error({ code, at: ["aut", index], message, hint, section }) ?? true;
  if (unit.type === first.type && unit.unit === first.unit) {
    const hint = "give one of them another channel, equipment or unit";
    return wrong("same-address", `${both} are both at ${where}, unit ${unit.unit.toString(8)}`, hint, "III-6.2");
  }
  if (controllerOf(unit) !== controllerOf(first)) {
    const message = `${both} need different controllers, but both are at ${where}`;
    return wrong("same-equipment", message, "give one of them another equipment number", "table III-5-1");
  }
  if (`${unit.channels}` === `${first.channels}`) return false;
  const hint = `give both channel: [${[...new Set([...unit.channels, ...first.channels])].sort().join(", ")}]`;
  return wrong("controller-channels", `${both} share the controller at ${where}, but name different channels`, hint);
}

const addresses: Rule = (examined) => {
  examined.site.aut.forEach((_, index) => {
    for (let other = 0; other < index; other++) if (reportClash(examined, index, other)) return;
  });
};

const channels: Rule = ({ site: { aut }, report }) => {
  aut.forEach((unit, index) => {
    const wrong = (message: string, section: string) =>
      report.error({
        code: "channel-count",
        at: ["aut", index, "channel"],
        message,
        hint: "name fewer channels",
        section,
      });
    if (isMassStorage(unit) && unit.channels.length > 2)
      wrong("a mass storage controller has at most two channels", "II-2.3.33");
    else if (autCard(unit, false).length > ADDRESS_COLUMNS)
      wrong("with so many channels the AUT macro does not fit on a card", "III-5.2");
  });
};

const features: Rule = ({ site: { aut, options }, report }) => {
  aut.forEach((unit, index) => {
    const at = ["aut", index, "features"];
    const tapeFeatures = unit.features.filter((feature) => feature === "CB" || feature === "PCL");
    if (tapeFeatures.length > 0 && unit.type !== "MT") {
      const message = `only a tape unit can have ${listed(tapeFeatures, "and")}`;
      report.error({
        code: "feature",
        at,
        message,
        hint: `remove it from the ${TYPE_NAMES[unit.type]}`,
        section: "III-5.2",
      });
    }
    if (unit.features.includes("ASCII") && (isMassStorage(unit) || unit.type === "TY")) {
      const message = `a ${TYPE_NAMES[unit.type]} has no ASCII hardware`;
      report.error({ code: "feature", at, message, hint: "remove the feature", section: "III-5.2" });
    } else if (unit.features.includes("ASCII-DEFAULT") && !options.ASCII) {
      const message = "the unit starts in ASCII, but option ASCII is 0";
      report.error({
        code: "feature-ascii",
        at,
        message,
        hint: "remove the option or the feature",
        section: "II-2.3.2",
      });
    }
  });
};

const typewriter: Rule = ({ site: { aut }, report }) => {
  const [, ...others] = [...aut.keys()].filter((index) => aut[index].type === "TY");
  for (const index of others) {
    const message = "the computer has only one console typewriter";
    report.error({ code: "typewriters", at: ["aut", index], message, hint: "remove this entry", section: "III-5.1" });
  }
};

const SYSTEM_UNITS: readonly { name: string; role: string; types: HardwareType[]; example: string }[] = [
  {
    name: "SYSLIB",
    role: "library device",
    types: ["DP", "DR"],
    example: "type: DP, device: 854, channel: 2, equipment: 0",
  },
  { name: "SYSTYPE", role: "console", types: ["TY"], example: "type: TY" },
  { name: "SYSINP", role: "input unit", types: ["CR"], example: "type: CR, device: 3248, channel: 1, equipment: 0" },
  { name: "SYSOUT", role: "output unit", types: ["PR"], example: "type: PR, device: 501, channel: 1, equipment: 1" },
  { name: "SYSPUN", role: "punch", types: ["CP"], example: "" },
];

const systemUnits: Rule = ({ site: { aut, options }, stated, derivations, report }) => {
  for (const { name, role, types, example } of SYSTEM_UNITS) {
    const { section } = equate(name);
    const unit = aut[options[name] - 1];
    const kinds = listed(types.map((type) => TYPE_NAMES[type]));
    if (unit === UNREADABLE || (unit?.use === "up" && types.includes(unit.type))) continue;
    if (stated[name] > 0) {
      const fault = !unit
        ? `the AUT ends at ${aut.length}`
        : `${named(aut, options[name] - 1)} is ${types.includes(unit.type) ? "down" : `no ${kinds}`}`;
      const usual = derivations.get(name)?.value;
      const hint = usual || !example ? `remove ${name}, which then is ${usual}` : `add a unit such as { ${example} }`;
      report.error({
        code: "system-unit",
        at: ["options", name],
        message: `${name} is ${options[name]}, but ${fault}`,
        hint,
        section,
      });
    } else if (example && !aut.includes(UNREADABLE)) {
      const down = aut.findIndex(({ type }) => types.includes(type));
      const message = `the system has no ${role}: it needs a ${kinds}${down < 0 ? "" : " that is up"}`;
      const hint = down < 0 ? `add a unit such as { ${example} }` : "remove use: down";
      report.error({ code: "missing-unit", at: down < 0 ? ["aut"] : ["aut", down, "use"], message, hint, section });
    }
  }
};

const libraryDrum: Rule = ({ site: { aut, options }, report }) => {
  const library = aut[options.SYSLIB - 1];
  if (library?.type !== "DR" || library.unit === 0) return;
  const at = ["aut", options.SYSLIB - 1, "unit"];
  report.error({
    code: "library-unit",
    at,
    message: "a drum that holds the library must be unit 0",
    hint: "write unit: 0",
    section: "table III-6-1",
  });
};

const deviceNumbers: Rule = ({ site: { aut }, report }) => {
  aut.forEach(({ label }, index) => {
    const first = aut.findIndex((other) => other.label?.deviceNumber === label?.deviceNumber);
    if (!label || first === index) return;
    const message = `AUT entry ${first + 1} already has device number ${label.deviceNumber}`;
    report.error({
      code: "same-number",
      at: ["aut", index, "deviceNumber"],
      message,
      hint: "give each device its own",
      section: "III-9.2.2",
    });
  });
  const drives = aut.filter(isMassStorage).length;
  if (drives <= MSDFILE_DEVICES) return;
  const message = `the site has ${drives} mass storage units; MSDFILE's limit is ${MSDFILE_DEVICES}`;
  report.error({
    code: "too-many-drives",
    at: ["aut"],
    message,
    hint: `remove ${drives - MSDFILE_DEVICES}`,
    section: "III-9.2.2",
  });
};

const mstEntries: Rule = ({ site: { aut, mst, options }, report }) => {
  if (!report.has(["mst"])) return;
  mst.forEach((entry, index) => {
    const unit = aut[entry.aut - 1];
    const wrong = (code: string, key: string, message: string, hint: string) =>
      report.error({ code, at: ["mst", index, key], message, hint, section: "III-5.4" });
    if (entry.aut === 0 || unit === UNREADABLE) return;
    if (!unit || !isMassStorage(unit)) {
      const message = unit ? `${named(aut, entry.aut - 1)} is not mass storage` : `the AUT has no entry ${entry.aut}`;
      wrong("mst-unit", "aut", message, "give the drive's position in aut, counted from 1");
    } else if (mst.findIndex((other) => other.aut === entry.aut) < index) {
      wrong("mst-twice", "aut", `the MST already has an entry for AUT entry ${entry.aut}`, "remove this one");
    } else if (entry.use === "down" && entry.aut === options.SYSLIB) {
      wrong("mst-library", "use", "the library device is down", "write use: up, or name another with SYSLIB");
    } else if (entry.use === "up" && unit.use === "down") {
      wrong("mst-use", "use", `the entry is up, but ${named(aut, entry.aut - 1)} is down`, "make them agree");
    }
  });
  if (mst.some((entry) => entry.aut === 0)) return;
  aut.forEach((unit, index) => {
    if (!isMassStorage(unit) || mst.some((entry) => entry.aut === index + 1)) return;
    const hint = `add { aut: ${index + 1} }, or remove mst to have every entry made`;
    report.error({
      code: "mst-missing",
      at: ["mst"],
      message: `${named(aut, index)} has no MST entry`,
      hint,
      section: "II-2.3.33A",
    });
  });
};

export const UNIT_RULES = [
  addresses,
  channels,
  features,
  typewriter,
  systemUnits,
  libraryDrum,
  deviceNumbers,
  mstEntries,
];
