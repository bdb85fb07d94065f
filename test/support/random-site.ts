// Seeded sites that are legal by construction: the rules are written here again, from the handbook.
import { stringify } from "yaml";

/** Mulberry32. */
function dice(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    let t = Math.imul(state ^ (state >>> 15), 1 | state);
    t = (t + Math.imul(t ^ (t >>> 7), 61 | t)) ^ t;
    return ((t ^ (t >>> 14)) >>> 0) / 2 ** 32;
  };
  const between = (least, most) => least + Math.floor(next() * (most - least + 1));
  const pick = (items) => items[between(0, items.length - 1)];
  return {
    between,
    pick,
    chance: (probability) => next() < probability,
    /** Either end of the range as often as anything between. */
    edgy: (least, most) => pick([least, most, between(least, most), between(least, most)]),
    shuffled: (items) =>
      items
        .map((item) => [next(), item])
        .sort((a, b) => a[0] - b[0])
        .map(([, item]) => item),
  };
}

const code = (d, length) => Array.from({ length }, () => d.pick("ABCDEFGHJKMNPQRSTUVWXYZ0123456789")).join("");
const SMALL_MODELS = [3100, 3150, 3200];
const LEVELS = ["P1", "P2", "P3", "P4"];

function computerOf(d) {
  const variant = d.pick(["standard", "standard", "memory-protect", "extended-core"]);
  const memories = {
    standard: ["16K", "32K", "32K", "65K"],
    "memory-protect": ["32K"],
    "extended-core": ["48K", "65K"],
  };
  return {
    model: d.pick([...SMALL_MODELS, 3170, 3300, 3500]),
    memory: d.pick(memories[variant]),
    variant,
    floatingPoint: d.chance(0.5),
    bdp: d.pick(["none", "none", "standard", "enhanced"]),
  };
}

/** Hands out a free equipment number on one channel or two. */
function cabling(d) {
  const taken = new Set();
  return () => {
    for (;;) {
      const equipment = d.between(0, 7);
      const channels = d.shuffled([0, 1, 2, 3, 4, 5, 6, 7]).slice(0, d.chance(0.25) ? 2 : 1);
      if (channels.some((channel) => taken.has(`${channel}/${equipment}`))) continue;
      for (const channel of channels) taken.add(`${channel}/${equipment}`);
      return { channel: channels.length > 1 ? channels : channels[0], equipment };
    }
  };
}

/** The units of each controller, with the library device, reader and printer that must be up among the first three. */
function controllersOf(d) {
  const cable = cabling(d);
  const drives = (type, devices, numbers, count, more = () => ({})) => {
    const address = cable();
    return numbers.slice(0, count).map((unit) => ({ type, device: d.pick(devices), ...address, unit, ...more() }));
  };
  const eight = () => d.shuffled([0, 1, 2, 3, 4, 5, 6, 7]);
  const few = () => d.pick([1, 1, 2, 2, 3, 4, 8]);
  const packs = () =>
    drives(
      "DP",
      d.pick([[853], [854], [853, 854], [841]]),
      eight().map((unit) => unit + d.pick([0, 10])),
      few(),
    );
  const drums = () => drives("DR", [863], [0, 1, 2], d.between(1, 3));
  const tapeFeatures = () => ({ features: ["CB", "PCL"].filter(() => d.chance(0.5)) });
  const tapes = () =>
    drives("MT", d.pick([[601], [608], [602, 603, 604, 606, 607], [657, 659]]), eight(), few(), tapeFeatures);
  const single = (type, devices) => () => [
    { type, device: d.pick(devices), ...cable(), ...(d.chance(0.15) ? { features: ["ASCII"] } : {}) },
  ];
  const reader = single("CR", [3248, 3447, 3649]);
  const printer = single("PR", [501, 505, 512, 580, 3254]);
  const punch = single("CP", [3245, 3446, 3644]);
  const file = () => drives("DF", [813], [21, 22], d.between(1, 2));
  const optional = [
    [punch, 0.7],
    [tapes, 0.7],
    [tapes, 0.2],
    [packs, 0.25],
    [drums, 0.1],
    [file, 0.1],
    [reader, 0.15],
    [printer, 0.25],
    [punch, 0.1],
  ];
  const needed = [d.chance(0.85) ? packs() : drums(), reader(), printer()];
  return [...needed, ...optional.flatMap(([make, probability]) => (d.chance(probability) ? [make()] : []))];
}

function hardwareOf(d) {
  const controllers = controllersOf(d);
  const [[library], [reader], [printer]] = controllers;
  const system = [library, { type: "TY" }, reader, printer];
  const others = controllers.flat().filter((unit) => !system.includes(unit));
  for (const unit of others) if (d.chance(0.1)) unit.use = "down";
  const aut = d.chance(0.5) ? [...system, ...others] : d.shuffled([...system, ...others]);
  const drives = aut.filter(({ type }) => type.startsWith("D"));
  drives.forEach((drive, index) => {
    if (d.chance(0.2))
      Object.assign(drive, { deviceNumber: 100 * d.between(1, 2000) + index, externalId: code(d, d.between(1, 6)) });
  });
  const ordinal = (unit) => aut.indexOf(unit) + 1;
  const options = { SYSLIB: ordinal(library), SYSINP: ordinal(reader), SYSOUT: ordinal(printer) };
  const mst = d.chance(0.3) ? d.shuffled(drives).map((drive) => ({ aut: ordinal(drive) })) : undefined;
  return { aut, mst, options: aut[0] === library && aut[2] === reader && aut[3] === printer ? {} : options };
}

const SWITCHES =
  `PANIC CC CLASSR SYSID OPCTL FINIS OCCSNAP LED SUBSET REST UNRE REJMESS CARDPNCH PCL MT.CBKSP MT.PCL FDP
  ASCII TRN5951 TRN5952 TRN5953 TRN5954 ZROSUPOC MZEROSUP MSOS.4 UCBLV42 MMTC NONUSASI STERLING`.split(/\s+/);
const ALWAYS_LEGAL_AS_ONE = "T601 T607 T657 T659 PR501 PR512 PR580 DT841 DT813 MS3234 MS3553".split(" ");
const RANGES = {
  JOBTL: [0, 32767],
  LINECNT: [1, 100],
  MIBUFLNG: [8, 20],
  MFS: [1, 32767],
  SEGCNT: [1, 63],
  REJLIM: [1, 63],
  "MS.RETRY": [1, 63],
  "PR.RETRY": [0, 511],
  "CP.RETRY": [0, 511],
  "MTE.RTRY": [1, 63],
  "MTN.RTRY": [1, 63],
  NSTDNL: [2, 62],
  CLKTIME: [1, 32767],
  MSBIAS: [0, 6],
  SCHCR: [0, 200],
  SCHPR: [0, 200],
  SCHCP: [0, 200],
};

function freeOptions(d, often, { memory }) {
  const room = memory === "16K" ? 1 : 8;
  const tables = { FGFDTL: [33, 300 + 200 * room], OVLENGTH: [0o120, 400 + 60 * room], STACKENT: [1, 20 * room] };
  for (const level of LEVELS) tables[`${level}FDTL`] = [0, 40 * room];
  const options = {};
  for (const name of SWITCHES) if (often()) options[name] = d.between(0, 1);
  for (const name of ALWAYS_LEGAL_AS_ONE) if (often()) options[name] = 1;
  for (const [name, range] of Object.entries({ ...RANGES, ...tables })) if (often()) options[name] = d.edgy(...range);
  if (often()) options.REC = d.pick([0, 8]);
  if (often()) options.INTRLACE = d.pick(["10B", "12B", "14B", "16B"]);
  if (often()) options.MSEC = [code(d, 4), code(d, 4)];
  return options;
}

function dependentOptions(d, often, computer, aut) {
  const options = {};
  const maybe = (name, value) => often() && Object.assign(options, { [name]: value });
  const count = (...types) => aut.filter(({ type }) => types.includes(type)).length;
  for (const level of LEVELS) maybe(level, d.between(0, 1));
  const on = LEVELS.filter((level) => options[level] ?? computer.memory !== "16K");
  maybe("BJSOPT", on.length ? d.between(0, 1) : 0);
  maybe("REALTIME", on.includes("P1") || on.includes("P2") ? d.between(0, 1) : 0);
  if (!maybe("TIMELMT", 0)) maybe("JOBTI", d.edgy(1, 32767));
  if (!maybe("LIMITS", 0)) {
    maybe("LINES", d.edgy(0, 131071));
    maybe("CARDS", d.edgy(0, 32767));
  }
  const rereads = d.edgy(1, 63);
  if (maybe("MTB.RTRY", rereads)) maybe("MTS.RTRY", d.edgy(1, Math.min(63, Math.floor(511 / rereads))));
  maybe("NOCH", d.between(Math.max(...aut.flatMap(({ channel = 0 }) => channel)) + 1, 8));
  maybe("NRATL", d.edgy(count("DP", "DF", "DR"), 50));
  const isDual = ({ device, channel }) => [853, 854, 813].includes(device) && channel.length > 1;
  maybe("MS", d.between(0, Number(aut.some(isDual))));
  maybe("NRPR", d.between(0, Math.min(2, count("PR"))));
  maybe("NRCP", d.between(0, Math.min(1, count("CP"))));
  maybe("SYSPUN", d.pick([0, aut.findLastIndex(({ type, use }) => type === "CP" && !use) + 1]));
  if (computer.variant !== "standard" && SMALL_MODELS.includes(computer.model)) options.PMP = d.between(0, 1);
  return { options, hasLevel: on.length > 0 };
}

/** The text of a legal site file. The same seed gives the same site. */
export function randomSite(seed) {
  const d = dice(seed);
  const computer = computerOf(d);
  const { aut, mst, options: ordinals } = hardwareOf(d);
  const share = d.pick([0.05, 0.2, 0.5]);
  const often = () => d.chance(share);
  const { options, hasLevel } = dependentOptions(d, often, computer, aut);
  const runs = (product) => (product === "APC" ? hasLevel : product !== "UFORTRAN" || computer.memory !== "16K");
  const products = ["COSY", "COMPASS", "UTILITY", "FORTRAN", "UFORTRAN", "APC"].filter(runs);
  const site = {
    name: `random-${seed}`,
    edition: d.chance(0.5) ? code(d, 2) : undefined,
    date: d.chance(0.5) ? `${d.between(1965, 2040)}-0${d.between(1, 9)}-${d.between(10, 28)}` : undefined,
    computer,
    aut,
    mst,
    mfc: often() ? d.edgy(40, 480) : undefined,
    msc: often() ? d.edgy(1, 63) : undefined,
    options: { ...ordinals, ...freeOptions(d, often, computer), ...options },
    products: d.chance(0.3) ? products.filter(() => d.chance(0.6)) : undefined,
  };
  return stringify(site, { aliasDuplicateObjects: false });
}
