/** Every number that both COMAC and the TypeScript state. */
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { DEVICES, HARDWARE_TYPES } from "../../media/hardware.js";
import { LABEL } from "../../media/ocarem/file-label.js";
import { FILE_ERRORS, FILE_FUNCTIONS, REQUEST } from "../../media/ocarem/request.js";
import { LABEL_BASE_WORDS } from "../../media/ocarem/sizes.js";
import { REJECTS } from "../../products/io/index.js";
import { FILE_KIND, RPT, STATEMENT_WORDS, STATUS_SHIFTS } from "../../products/msos/resident.js";
import { driveUnit, UNITS } from "../../products/requests.js";

const comac = readFileSync(new URL("../../msos/macros/COMAC.compass", import.meta.url), "utf8");
const equates = [...comac.matchAll(/^(\S+) +EQU +(\d+)(B?)(?: +(.*))?$/gm)].map(([, name, digits, octal, comment]) => ({
  name,
  value: Number.parseInt(digits, octal ? 8 : 10),
  comment,
}));
const equated = (name) => equates.find((each) => each.name === name)?.value;

const { scratch54, scratch55, loadAndGo, ...namedUnits } = UNITS;

// Each table with COMAC's names for its entries, in their order.
it.each([
  ["R.", RPT, "AUT MST MSTN SYSMS LMEM EDIT DATE ACC MOD PAGE ULOW UHIGH TYPED"],
  ["S.", STATUS_SHIFTS, "EOF ERROR BINARY END LOADPT REPEAT"],
  ["J.", REJECTS, "UNIT FUNC BUFFER DOWN"],
  ["U.", { ...namedUnits, drives: driveUnit(0) }, "CFO CTO INP OUT PUN LIB MSD ID LABEL ABS DRS DRIVE"],
  ["H.", { ...HARDWARE_TYPES, FILE_KIND }, "MT CR PR CP TY DP DF DR FILE"],
  ["O.", REQUEST, "FUNC UNIT ID ACC BLOCK TRACKS EXPIRE FLAGS DT DN PROT NEWID LENGTH"],
  ["OF.", FILE_FUNCTIONS, "ALLOC OPEN CLOSE RELSE EXPND MODFY SCAN EOJ RONL"],
  [
    "LB.",
    { ...LABEL, LABEL_BASE_WORDS },
    "ACC MOD NBKS BLOCK COUNT USES MADE EXPIR USED TYPE DTM CLASS SIZE RPACK RBLK SUM SEGS",
  ],
])("has the values of the symbols %s", (prefix, table, names) => {
  expect(Object.values(table)).toEqual(names.split(" ").map((name) => equated(prefix + name)));
});

it("has the statement where the RPT has it", () => {
  expect([RPT.typed + 1, RPT.typed + 1 + STATEMENT_WORDS]).toEqual([equated("R.STMT"), equated("R.JOB")]);
});

it("has the device type codes", () => {
  for (const { device, code } of DEVICES) expect([device, equated(`DT${device || ".TYPE"}`)]).toEqual([device, code]);
});

it("has OCAREM's error codes and texts", () => {
  const errors = equates.filter(({ name }) => name.startsWith("E."));
  expect(errors.map(({ value, comment }) => [value, comment.slice(0, 24)])).toEqual(
    Object.values(FILE_ERRORS).map(({ code, text }) => [code, text.slice(0, 24)]),
  );
});
