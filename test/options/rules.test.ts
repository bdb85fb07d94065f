import { describe, expect, it } from "vitest";
import { readSite } from "../../options/read-site.js";
import { codes, read, UNITS } from "./sites.js";

const unit = (type, device, rest = "", address = "channel: 3, equipment: 3") =>
  `{ type: ${type}, device: ${device}, ${address}${rest && `, ${rest}`} }`;
const more = (...units) => ({ more: units });
const options = (text, rest = {}) => ({ options: text, ...rest });
const computer = (text, rest = {}) => ({ computer: text, ...rest });
const replacing = (index, text) => ({ aut: UNITS.with(index, text) });
const without = (index) => ({ aut: UNITS.toSpliced(index, 1) });
const many = (type, device, count) =>
  Array.from({ length: count }, (_, n) => unit(type, device, `unit: ${n & 7}`, `channel: 4, equipment: ${n >> 3}`));
const TAPE = unit("MT", 604, "features: [PCL]");
const PACK = unit("DP", 853);
const NO_LEVELS = "P1: 0, P2: 0, P3: 0, P4: 0";
const TABLE = `COLLATE: [${Array(16).fill("01020304")}]`;
const PROTECTED = "variant: memory-protect";

// The code, a site that breaks the rule, and a near one that passes.
const ERRORS = [
  ["variant-memory", computer("variant: extended-core"), computer("variant: extended-core, memory: 48K")],
  ["variant-memory", computer(`${PROTECTED}, memory: 16K`), computer(PROTECTED)],
  ["protection", options("PMP: 1", computer(PROTECTED)), options("PMP: 1", computer(`${PROTECTED}, model: 3150`))],
  ["protection", options("PMP: 1", computer("model: 3200")), options("PMP: 0", computer("model: 3200"))],
  [
    "protection",
    options("MP: 0", computer(`${PROTECTED}, model: 3100`)),
    options("MP: 1", computer(`${PROTECTED}, model: 3100`)),
  ],
  ["contradiction", options("MP: 32", computer(PROTECTED)), options("MP: 32", computer(`${PROTECTED}, model: 3200`))],
  ["contradiction", options("MP: 1"), options("MP: 0")],
  ["contradiction", options("MP: 0", computer("memory: 65K")), options("MP: 1, EMP: 1", computer("memory: 65K"))],
  ["contradiction", options("EMP: 1"), options("EMP: 0")],
  ["contradiction", options("NOCH: 2"), options("NOCH: 3")],
  ["contradiction", options("RATL: 2"), options("RATL: 2", more(PACK))],
  ["contradiction", options("NRATL: 1", more(PACK)), options("NRATL: 9", more(PACK))],
  ["contradiction", options("T607: 0", more(TAPE)), options("T601: 0, T657: 1", more(TAPE))],
  ["contradiction", options("T601: 0", more(unit("MT", 608))), options("T659: 0", more(unit("MT", 608)))],
  ["contradiction", options("T657: 0", more(unit("MT", 657))), options("T657: 0", more(unit("MT", 659)))],
  ["contradiction", options("PR501: 0"), options("PR501: 0", replacing(3, unit("PR", 512)))],
  ["contradiction", options("DT841: 0", more(unit("DP", 841))), options("DT841: 0")],
  ["contradiction", options("MS3553: 0", more(unit("DP", 841))), options("MS3553: 1")],
  ["contradiction", options("MS3234: 0"), options("MS3234: 0", replacing(0, unit("DP", 841)))],
  ["contradiction", options("DT813: 0", more(unit("DF", 813))), options("DT813: 1", more(unit("DP", 814)))],
  ["contradiction", options("NRCP: 1"), options("NRCP: 1", more(unit("CP", 3446)))],
  ["contradiction", options("CMP: 0", { products: "[COMPASS]" }), options("CMP: 0", { products: "[COSY]" })],
  ["contradiction", options("FTN: 7", { products: "[COMPASS]" }), options("FTN: 7", { products: "[FORTRAN]" })],
  ["value", options("CMP: 4"), options("CMP: 5")],
  ["value", options("MIBUFLNG: 21"), options("MIBUFLNG: 20")],
  ["value", options("MIBUFLNG: 7"), options("MIBUFLNG: 8")],
  ["value", options("NSTDNL: 1"), options("NSTDNL: 2")],
  ["value", options("STACKENT: 0"), options("STACKENT: 10")],
  ["value", options("LINES: 131072"), options("LINES: 131071")],
  ["value", options("MSEC: [ABCD]"), options("MSEC: [ABCD, 0000]")],
  ["value", { edition: "IL" }, { edition: "IM" }],
  ["value", { name: "../up" }, { name: "Genève 2" }],
  ["value", { products: "[COBOL]" }, { products: "[]" }],
  ["value", { products: "[MSUTILS]" }, { products: "[MSUTIL, PRELIB, FTN]" }],
  [
    "value",
    more(unit("MT", 604, "", "channel: 8, equipment: 0")),
    more(unit("MT", 604, "", "channel: 7, equipment: 7")),
  ],
  [
    "product-hardware",
    computer("memory: 16K", { products: "[UFORTRAN]" }),
    computer("memory: 16K", { products: "[FORTRAN]" }),
  ],
  ["product-hardware", computer("memory: 16K", options("UFTN: 9")), computer("memory: 16K", options("UFTN: 0"))],
  ["product-level", options(NO_LEVELS, { products: "[APC]" }), options("P1: 0, P2: 0, P3: 0", { products: "[APC]" })],
  ["dependency", options(`${NO_LEVELS}, BJSOPT: 1`), options("P1: 0, P2: 0, P3: 0, BJSOPT: 1")],
  ["dependency", options("P1: 0, P2: 0, REALTIME: 1"), options("P1: 0, REALTIME: 1")],
  ["dependency", options("LIMITS: 0, LINES: 500"), options("LIMITS: 1, LINES: 500")],
  ["dependency", options("LIMITS: 0, CARDS: 500"), options("LIMITS: 0")],
  ["dependency", options("TIMELMT: 1, JOBTI: 0"), options("TIMELMT: 0, JOBTI: 0")],
  ["dependency", options("TIMELMT: 0, JOBTI: 3000B"), options("TIMELMT: 0")],
  ["tape-retries", options("MTB.RTRY: 16, MTS.RTRY: 32"), options("MTB.RTRY: 17, MTS.RTRY: 30")],
  ["train-printer", options("PR512: 0", more(unit("PR", 512))), options("PR512: 0, PR580: 1", more(unit("PR", 512)))],
  ["apc-printers", options("NRPR: 2"), options("NRPR: 2", more(unit("PR", 505)))],
  ["apc-stacks", options("SCHCR: 20000"), options("SCHCR: 200")],
  ["too-small", options("OVLENGTH: 117B"), options("OVLENGTH: 120B")],
  ["too-small", options("FGFDTL: 32"), options("FGFDTL: 66")],
  ["value", options("MFS: 0"), options("MFS: 1")],
  ["contradiction", options("MS: 1"), options("MS: 1", more(unit("DP", 854, "", "channel: [3, 4], equipment: 0")))],
  ["contradiction", options("BDP3312: 1", computer("bdp: enhanced")), options("BDP3312: 2", computer("bdp: enhanced"))],
  ["interim", options("IL.INIT: 1"), options("IL.INIT: 0")],
  ["resident-size", options("FGFDTL: 3000", computer("memory: 16K")), options("FGFDTL: 3000")],
  ["resident-size", options("STACKENT: 2000"), options("STACKENT: 1500")],
  ["library-space", { ...replacing(0, PACK), mfc: 2000 }, { mfc: 2000 }],
  ["device-type", more(unit("MT", 854)), more(unit("DP", 854))],
  ["missing-key", more("{ type: MT, channel: 3, equipment: 3 }"), more("{ device: 604, channel: 3, equipment: 3 }")],
  ["missing-key", more(unit("MT", 604, "", "channel: 3")), more(unit("MT", 604))],
  ["unit-number", more(unit("MT", 604, "unit: 10")), more(unit("MT", 604, "unit: 7"))],
  ["unit-number", more(unit("DP", 854, "unit: 20")), more(unit("DP", 854, "unit: 17"))],
  ["unit-number", more(unit("PR", 501, "unit: 1")), more(unit("PR", 501, "unit: 0"))],
  ["channel", replacing(1, "{ type: TY, channel: 3 }"), replacing(1, "{ type: TY, channel: 0, equipment: 0 }")],
  [
    "channel",
    more(unit("MT", 604, "", "channel: [3, 3], equipment: 0")),
    more(unit("MT", 604, "", "channel: [3, 4], equipment: 0")),
  ],
  [
    "channel-count",
    more(unit("DP", 854, "", "channel: [3, 4, 5], equipment: 0")),
    more(unit("DP", 854, "", "channel: [3, 4], equipment: 0")),
  ],
  [
    "same-address",
    more(unit("DP", 853, "unit: 0", "channel: 2, equipment: 0")),
    more(unit("DP", 853, "unit: 1", "channel: 2, equipment: 0")),
  ],
  [
    "same-equipment",
    more(unit("CP", 3446, "", "channel: [0, 1], equipment: 1")),
    more(unit("CP", 3446, "", "channel: [0, 2], equipment: 1")),
  ],
  ["same-equipment", more(PACK, unit("DP", 841, "unit: 1")), more(PACK, unit("DP", 854, "unit: 1"))],
  ["same-equipment", more(TAPE, unit("MT", 657, "unit: 1")), more(TAPE, unit("MT", 607, "unit: 1"))],
  [
    "controller-channels",
    more(TAPE, unit("MT", 604, "unit: 1", "channel: [3, 4], equipment: 3")),
    more(TAPE, unit("MT", 604, "unit: 1", "channel: 4, equipment: 3")),
  ],
  ["feature", more(unit("PR", 501, "features: [CB]")), more(unit("PR", 501, "features: [ASCII]"))],
  ["feature", more(unit("DP", 854, "features: [ASCII]")), more(unit("CR", 3447, "features: [ASCII]"))],
  [
    "feature-ascii",
    options("ASCII: 0", more(unit("CR", 3447, "features: ASCII-DEFAULT"))),
    more(unit("CR", 3447, "features: ASCII-DEFAULT")),
  ],
  ["label", more(unit("MT", 604, "deviceNumber: 2")), more(unit("DP", 854, "deviceNumber: 2"))],
  [
    "same-number",
    more(unit("DP", 854, "deviceNumber: 2"), unit("DP", 854, "unit: 1, deviceNumber: 2")),
    more(unit("DP", 854, "deviceNumber: 1")),
  ],
  ["too-many", more(...many("MT", 604, 47)), more(...many("MT", 604, 46))],
  ["too-many-drives", more(...many("DP", 854, 32)), more(...many("DP", 854, 31))],
  ["typewriters", more("{ type: TY }"), { aut: UNITS.toReversed() }],
  ["missing-unit", without(0), replacing(0, unit("DR", 863))],
  ["missing-unit", replacing(0, unit("DF", 813)), more(unit("DF", 813))],
  ["missing-unit", without(1), {}],
  ["missing-unit", without(2), {}],
  ["missing-unit", replacing(3, unit("PR", 501, "use: down")), more(unit("PR", 501, "use: down"))],
  ["system-unit", options("SYSINP: 4"), options("SYSINP: 5", more(unit("CR", 3447)))],
  ["system-unit", options("SYSPUN: 5"), options("SYSPUN: 0", more(unit("CP", 3245)))],
  ["system-unit", options("SYSLIB: 5", more(unit("DP", 853, "use: down"))), options("SYSLIB: 5", more(PACK))],
  ["library-unit", replacing(0, unit("DR", 863, "unit: 1")), more(unit("DR", 863, "unit: 1"))],
  ["mst-unit", { mst: "[{ aut: 1 }, { aut: 3 }]" }, { mst: "[{ aut: 1 }]" }],
  ["mst-unit", { mst: "[{ aut: 1 }, { aut: 5 }]" }, { mst: "[{ aut: 5 }, { aut: 1 }]", ...more(PACK) }],
  ["mst-twice", { mst: "[{ aut: 1 }, { aut: 1 }]" }, { mst: "[{ aut: 1, use: UP }]" }],
  [
    "mst-missing",
    { mst: "[{ aut: 1 }]", ...more(PACK) },
    { mst: "[{ aut: 1 }, { aut: 5, use: down }]", ...more(PACK) },
  ],
  ["mst-library", { mst: "[{ aut: 1, use: down }]" }, { mst: "[{ aut: 1, use: up }]" }],
  ["mst-device", { mst: "[{ aut: 1, device: 853 }]" }, { mst: "[{ aut: 1, device: DT854 }]" }],
  [
    "mst-use",
    { mst: "[{ aut: 1 }, { aut: 5, use: up }]", ...more(unit("DP", 853, "use: down")) },
    more(unit("DP", 853, "use: down")),
  ],
];

// These options have no effect, so even the near site draws that warning.
const INERT_ERRORS = [
  ["contradiction", options("BDP: 1"), options("BDP: 1", computer("bdp: standard"))],
  [
    "contradiction",
    options("MS3553: 0, INTRLACE: 14B", more(unit("DP", 841))),
    options("MS3553: 0, INTRLACE: 10B", more(unit("DP", 841))),
  ],
  ["collating", options(TABLE), options(TABLE, computer("bdp: enhanced"))],
  ["dependency", options("WMBL: 80"), options("WMBL: 80, WMIO: TRUE")],
  ["value", options("INTRLACE: 16"), options("INTRLACE: 16B")],
];

const WARNINGS = [
  ["memory-unused", computer("memory: 65K, variant: standard"), computer("memory: 65K")],
  ["unwise", options("P2: 1", computer("memory: 16K")), options("P2: 1")],
  ["unwise", options("P2FDTL: 10"), options("P2FDTL: 11")],
  ["unwise", options("STACKENT: 9"), options("STACKENT: 10")],
  ["unwise", options("FDP: 0"), options("FDP: 1", computer("floatingPoint: false"))],
  ["unwise", options("FGFDTL: 33"), options("FGFDTL: 66")],
  ["unwise", options("JOBTI: 1"), options("JOBTI: 1000")],
  ["unwise", options("MSOS.4: 1"), options("MSOS.4: 0")],
  ["unwise", options("ASCII: 1"), options("ASCII: 1", more(unit("CR", 3447, "features: ASCII")))],
  ["unwise", options("MTB.RTRY: 9", more(TAPE)), options("MTB.RTRY: 9, PCL: 0", more(TAPE))],
  ["unwise", options("JOBTI: 4000", more(unit("MT", 601))), options("JOBTI: 4000", more(TAPE))],
  ["unwise", options("JOBTL: 60, TIMELMT: 0"), options("JOBTL: 60")],
  ["unwise", options("LINECNT: 19"), options("LINECNT: 20")],
  ["unwise", options("LINES: 99"), options("LINES: 100")],
  ["unwise", options("SUBSET: 0", more(unit("PR", 512))), options("SUBSET: 0")],
  ["unwise", options("REC: 0, OVLENGTH: 0"), options("REC: 8")],
  ["unwise", options("PANIC: 1"), options("PANIC: 0")],
  ["unwise", options("SEGCNT: 1"), options("SEGCNT: 2")],
  ["inert", options("STERLING: 1"), {}],
  ["no-effect", options("P3: 0, P3FDTL: 99"), options("P3FDTL: 99")],
  ["no-effect", options("TRN5952: 0"), options("TRN5952: 0", more(unit("PR", 580)))],
  ["no-effect", options("CLKTIME: 20", { products: "[COSY]" }), options("CLKTIME: 20")],
  ["no-effect", options("MZEROSUP: 1", { products: "[COSY]" }), options("MZEROSUP: 1")],
];

const errorsOf = (reading) => codes(reading).filter((code) => code.startsWith("error"));

describe("each rule", () => {
  it.each(ERRORS)("%s refuses %j", (code, broken, near) => {
    const reading = read(broken);
    expect([...new Set(errorsOf(reading))]).toEqual([`error ${code}`]);
    expect(reading.site).toBeUndefined();
    for (const problem of reading.problems) {
      expect(problem).toMatchObject({
        line: expect.any(Number),
        column: expect.any(Number),
        hint: expect.stringMatching(/\w/),
      });
    }
    expect(read(near).problems).toEqual([]);
  });

  it.each(INERT_ERRORS)("%s refuses %j, although the option is inert", (code, broken, near) => {
    expect(errorsOf(read(broken))).toEqual([`error ${code}`]);
    expect(new Set(codes(read(near)))).toEqual(new Set(["warning inert"]));
  });

  it.each(WARNINGS)("%s warns of %j", (code, unwise, near) => {
    expect(codes(read(unwise))).toEqual([`warning ${code}`]);
    expect(read(unwise).site).toBeDefined();
    expect(read(near).problems).toEqual([]);
  });
});

it("warns of MMTC without a 657 or 659, as well as that it is inert", () => {
  expect(codes(read(options("MMTC: 1", more(TAPE))))).toEqual(["warning unwise", "warning inert"]);
  expect(codes(read(options("MMTC: 1", more(unit("MT", 657)))))).toEqual(["warning inert"]);
});

it("reports all problems at once, each at its value, and none that only follows from another", () => {
  const text = `name: x
computer: { model: 3400, memory: 32K, variant: extended-core }
aut:
  - { type: DP, device: 855, channel: 2, equipment: 0 }
  - { type: TY }
  - { type: CR, device: 3248, channel: 9, equipment: 0 }
  - { type: MT, device: 604, channel: 0, equipment: 0, unit: 1 }
  - { type: MT, device: 604, channel: 0, equipment: 0, unit: 1 }
options:
  LINECONT: 60
  MTB.RTRY: 40
  MTS.RTRY: 20
prodcts: []
`;
  const { problems } = readSite(text);
  expect(problems.map(({ code, line, column }) => `${line}:${column} ${code}`)).toEqual([
    "2:20 value",
    "2:48 variant-memory",
    "3:1 missing-unit",
    "4:25 value",
    "6:40 value",
    "8:5 same-address",
    "10:3 unknown-option",
    "12:13 tape-retries",
    "13:1 unknown-key",
  ]);
  expect(problems.slice(-3)).toMatchObject([
    { hint: "did you mean LINECNT?" },
    {
      message: "MTB.RTRY (40) times MTS.RTRY (20) is 800; the limit is 511 (handbook II-2.3.39)",
      hint: "lower MTS.RTRY to 12 or less",
    },
    { hint: "did you mean products?" },
  ]);
});

describe("derived values", () => {
  it.each([
    [computer("memory: 16K"), { P1: 0, P4: 0, BJSOPT: 0, REALTIME: 0, UFTN: 0, FTN: 7, SXTK: 1, MACHSIZE: 1 }],
    [computer(`${PROTECTED}, model: 3150`), { MP: 32, PMP: 0, EMP: 0, MEMPTKT: 2 }],
    [computer(`${PROTECTED}, model: 3170`), { MP: 1, PMP: 0, EMP: 0 }],
    [computer("memory: 48K, model: 3200"), { MP: 1, PMP: 1, EMP: 1, MACHSIZE: 1 }],
    [computer("floatingPoint: no, bdp: enhanced"), { FDP: 0, BDP: 2, BDP3312: 2, BDPMULDV: 1 }],
    [more(unit("MT", 608)), { T601: 1, T607: 1, T657: 0, T659: 0, NOCH: 4, PCL: 0, SYSPUN: 0, NRCP: 0 }],
    [{ aut: UNITS.toReversed() }, { SYSOUT: 1, SYSINP: 2, SYSTYPE: 3, SYSLIB: 4, RATL: 1, NRATL: 1 }],
    [options("JOBTI: 0"), { TIMELMT: 0, JOBTI: 0 }],
    [{ products: "[FORTRAN]" }, { CMP: 0, FTN: 7, UFTN: 0, ALG: 0 }],
  ])("of %j", (parts, values) => expect(read(parts).site.options).toMatchObject(values));

  it("come with their reasons, unless stated", () => {
    expect(read().derived).toContainEqual({ name: "NOCH", value: 3, reason: "the highest channel is 2" });
    expect(read(options("NOCH: 8")).derived.map(({ name }) => name)).not.toContain("NOCH");
  });

  it("include the products and the counts of table II-3-1", () => {
    expect(read(computer("memory: 16K")).site.products).toEqual(["COSY", "COMPASS", "UTILITY", "FORTRAN"]);
    expect(read(options("CMP: 0, FTN: 0")).site.products).toEqual(["COSY", "UTILITY", "UFORTRAN", "APC"]);
    expect(read().site).toMatchObject({ mfc: 480, msc: 26 });
    expect(read(replacing(0, unit("DP", 841))).site).toMatchObject({ mfc: 560, msc: 36 });
  });
});
