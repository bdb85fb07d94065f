/** The site file's keys: the one description behind the reader and the JSON Schema. */
import { DEVICES, TYPE_LETTERS } from "../../media/hardware.js";
import { CATALOGUE } from "../catalogue.js";
import { BDP_KINDS, FEATURES, MEMORY_WORDS, type Memory, MODELS, PRODUCTS, VARIANTS } from "../site.js";
import { cardSource } from "./card-sources.js";
import { date } from "./dates.js";
import { optionsShape } from "./option-shapes.js";
import {
  choice,
  described,
  flag,
  folded,
  integer,
  list,
  Misfit,
  mapping,
  orBlank,
  type Shape,
  scalar,
  several,
  type ValueOf,
} from "./shapes.js";

export const MAX_UNITS = 50;
/** Hardware types of handbook III-5.2 for which the release has no driver. */
export const DRIVERLESS_TYPES = ["TR", "TP", "TS", "PL", "SL", "OR", "SP", "DS"];
/** What else people call each hardware type, folded. */
const TYPE_WORDS = [
  ["PR", "lp", "printer", "lineprinter"],
  ["MT", "tape", "magnetictape"],
  ["CR", "reader", "cardreader"],
  ["CP", "punch", "cardpunch"],
  ["TY", "tty", "typewriter", "console"],
  ["DP", "disk", "disc", "pack"],
  ["DR", "drum"],
];
const WORDS = /\s*[,+]\s*|\s+/;

const sameHint = (keys: readonly string[], hint: string) => Object.fromEntries(keys.map((key) => [folded(key), hint]));

const name = scalar({ type: "string", maxLength: 64 }, "a name", (text) =>
  /^[^./\\\p{Cc}][^/\\\p{Cc}]{0,63}$/u.test(text)
    ? text
    : new Misfit("cannot name a folder", "write up to 64 characters, with no slash and no period at the start"),
);

const edition = scalar(
  { type: ["string", "integer"], pattern: "^[A-Za-z0-9]{2}$" },
  "two letters or digits",
  (text) => {
    if (text.toUpperCase() === "IL") return new Misfit("is that of the interim library", "choose another", "II-3.1");
    if (/^[A-Z0-9]{2}$/i.test(text)) return text.toUpperCase();
    const hint = /^\d$/.test(text) ? `did you mean "0${text}"?` : 'write two, as in "51"';
    return new Misfit("is not two letters or digits", hint, "III-4.2.11");
  },
);

const computer = mapping(
  {
    model: described(
      "Default: 3300.",
      choice(MODELS, { also: Object.fromEntries(MODELS.map((model) => [`cdc${model}`, model])), section: "II-2.1" }),
    ),
    memory: described(
      "Words of core. Default: 32K.",
      choice(Object.keys(MEMORY_WORDS) as Memory[], {
        also: {
          ...{ 16: "16K", 32: "32K", 48: "48K", 64: "65K", 65: "65K", "64k": "65K" },
          ...Object.fromEntries(Object.entries(MEMORY_WORDS).map(([memory, words]) => [words, memory as Memory])),
        },
        section: "II-2.1",
      }),
    ),
    variant: described(
      "Default: extended-core above 32K, else standard.",
      choice(VARIANTS, { also: { std: "standard", mp: "memory-protect", ext: "extended-core" }, section: "II-2.1" }),
    ),
    floatingPoint: described("Whether it has the floating-point hardware. Default: true.", flag),
    bdp: described(
      "The business data processor. Default: none.",
      choice(BDP_KINDS, { also: { no: "none", false: "none" } }),
    ),
  },
  { hints: sameHint(["fdp", "fp"], "did you mean floatingPoint?") },
);

const NUMBERED = DEVICES.filter(({ device }) => device > 0)
  .map(({ device }) => device)
  .sort((a, b) => a - b);
const device = choice(NUMBERED, {
  also: { ...Object.fromEntries(NUMBERED.map((number) => [`dt${number}`, number])), 814: 813, dt814: 813 },
  hints: {
    405: "a card reader goes by its controller: 3248, 3447 or 3649",
    415: "a card punch goes by its controller: 3245, 3446 or 3644",
    ...sameHint(["3234", "3553", "3436", "3637"], "mass storage goes by its drive: 853, 854, 841, 813 or 863"),
    ...sameHint(["3256", "3659", "3555"], "a printer goes by its own model, not its controller's"),
  },
  section: "III-5.2",
});

const anyChannel = integer(0, 7, "III-5.2");
/** A channel may be written as the AUT macro has it: C2. */
const channel: Shape<number> = {
  ...anyChannel,
  read: (tree, path, report) =>
    anyChannel.read(tree.kind === "text" ? { ...tree, text: tree.text.replace(/^C(?=\d)/i, "") } : tree, path, report),
};

const unitNumber = scalar({ type: ["integer", "string"], pattern: "^[0-7]{1,3}$" }, "octal digits", (text) =>
  /^0*[0-7]{1,3}B?$/i.test(text)
    ? Number.parseInt(text, 8)
    : new Misfit("is not an octal unit number", "write it as the handbook does: after 7 comes 10", "III-5.2"),
);

const externalId = scalar(
  { type: ["string", "integer"], pattern: "^[A-Za-z0-9]{1,6}$" },
  "letters and digits",
  (text) =>
    /^[A-Z0-9]{1,6}$/i.test(text)
      ? text.toUpperCase()
      : new Misfit("is not an identifier", "write one to six letters or digits", "table III-9-2"),
);

const use = described("Default: up.", choice(["up", "down"] as const, { section: "III-5.4" }));

const unit = mapping(
  {
    type: described(
      "The hardware type. Default: that of the device.",
      choice(TYPE_LETTERS, {
        hints: {
          ...sameHint(DRIVERLESS_TYPES, "this release has no driver for that hardware: leave the unit out"),
          ...Object.fromEntries(
            TYPE_WORDS.flatMap(([type, ...words]) => words.map((word) => [word, `did you mean ${type}?`])),
          ),
        },
        section: "III-5.2",
      }),
    ),
    device: described("The number in the AUT macro's DTnnn. Readers and punches go by their controller.", device),
    channel: described("The channel, or a list of those that reach the controller.", several(channel, WORDS)),
    equipment: described("The controller's equipment number.", integer(0, 7, "III-5.2")),
    unit: described("Octal. A pack drive's 0 to 7 means 10 to 17. Default: 0.", unitNumber),
    features: orBlank(
      described("Hardware options of the unit.", several(choice(FEATURES, { section: "III-5.2" }), WORDS)),
    ),
    use,
    deviceNumber: described("Mass storage: the number in the device label.", integer(1, 0o777777, "II-3.1")),
    externalId: described("Mass storage: the identifier in the device label.", externalId),
  },
  { hints: { controller: "the device decides the controller; a reader or punch has its controller as its device" } },
);

const mstEntry = mapping(
  {
    aut: described("The AUT ordinal of the drive.", integer(1, MAX_UNITS, "III-5.4")),
    device: described("If given, it must be that of the AUT entry.", device),
    use,
  },
  { required: ["aut"] },
);

/** Naming one of these changes nothing. */
const ALWAYS_INSTALLED = ["PLIBEDIT", "PRELIB", "MSUTIL", "BDTRCK"] as const;

const product = choice([...PRODUCTS, ...ALWAYS_INSTALLED], {
  also: { msfortran: "FORTRAN", ftn: "FORTRAN", ansifortran: "UFORTRAN", uftn: "UFORTRAN", apcv50: "APC" },
  hints: sameHint(
    ["COBOL", "UCOBOL", "UCBL", "ALGOL", "SORT", "MSSORT", "LISA", "SAINT", "FORMS", "ADAPT", "PERT"],
    "that product is not in this release",
  ),
});

export const siteShape = mapping(
  {
    name: described("Names the build's folder. Default: site.", name),
    edition: described("The library's edition. Default: 51.", edition),
    date: described("The date that the operator types.", date),
    computer: orBlank(computer),
    aut: described("The units. Position is the AUT ordinal.", list(unit, MAX_UNITS, "III-5.1")),
    mst: orBlank(described("Default: one entry for each mass storage unit.", list(mstEntry, MAX_UNITS, "III-5.3"))),
    mfc: described(
      "The most files. Default: 480, or 560 with the library on an 841.",
      integer(40, 4095, "table II-3-1"),
    ),
    msc: described("The most segments in a label. Default: 26, or 36 on an 841.", integer(1, 63, "III-9.2.1")),
    options: orBlank(described("Assembly options, by the handbook's names. 3000B is octal.", optionsShape)),
    products: orBlank(described("Default: all that the hardware can run.", several(product, /\s*,\s*/))),
    corrections: orBlank(described("The site's own COSY corrections.", several(cardSource))),
    routines: orBlank(described("The site's own COMPASS routines, for LIBFILE.", several(cardSource))),
  },
  {
    required: ["aut"],
    hints: {
      ...sameHint(
        CATALOGUE.map(({ name }) => name),
        "indent it under options",
      ),
      ...sameHint(["model", "memory", "variant", "floatingPoint", "bdp"], "indent it under computer"),
      ...sameHint(["units", "devices", "hardware", "peripherals"], "did you mean aut?"),
    },
  },
);

/** A site file's values as written, without those that are wrong. */
export type Draft = ValueOf<typeof siteShape>;
export type DraftUnit = ValueOf<typeof unit>;
