import { expect, it } from "vitest";
import { enter, fet, fileSystem, msutil, withDrives } from "../../support/files.js";

/** The first error that the same job meets on each system. */
const failures = (settings, ...cards) =>
  settings.map((each) => /D SYS .*/.exec(fileSystem(each).job(...cards))?.[0].trim());

/** For a value that `sysgen check` would refuse on this hardware. */
const correction = (deck, card, name, value) =>
  `         DELETE/   ${card}\n${name.padEnd(9)}EQU       ${value}\n${deck.padEnd(9)}DECK/\n`;

it("option MFS: limits a file, whether by ALLOCATE or by EXPAND", () => {
  const systems = [{ options: { MFS: 400 } }, { options: { MFS: 401 } }];
  const expected = ["D SYS 114 MAXIMUM FILE SIZE EXCEEDED", undefined];
  expect(failures(systems, fet("A"), "$ALLOCATE,401")).toEqual(expected);
  expect(failures(systems, fet("A"), "$ALLOCATE,400", "$EXPAND,1")).toEqual(expected);
});

it("option SEGCNT: limits a file's segments", () => {
  const grow = (wall) => [fet(wall), "$ALLOCATE,1", fet("A"), "$EXPAND,1"];
  const systems = [{ options: { SEGCNT: 2 } }, { options: { SEGCNT: 3 } }];
  expect(failures(systems, fet("A"), "$ALLOCATE,1", grow("B"), grow("C"), "$OPEN,1")).toEqual([
    "D SYS 113 TOO MANY SEGMENTS",
    undefined,
  ]);
});

it("option NRATL: OCAREM serves only that many drives", () => {
  const hardware = withDrives(853);
  const drives = (count) => ({
    hardware,
    corrections: correction("AE", 3, "NRATL", count) + correction("MISC1", 4, "NRATL", count),
  });
  expect(failures([drives(2), drives(3)], msutil(enter("853/7")), fet("A"), "$ALLOCATE,1,,,,853")).toEqual([
    "D SYS 116 DEVICE NOT ON LINE",
    undefined,
  ]);
});

it.each([
  ["RATL", { corrections: correction("CIO", 261, "RATL", 2) }],
  ["MST", { site: { mst: [{ aut: 1 }, { aut: 6 }, { aut: withDrives(853).length, use: "down" }] } }],
])("option %s: files go only on the drives that it gives the system", (_, fewer) => {
  const hardware = withDrives(853);
  const cards = [msutil(enter("853/7")), fet("A"), "$ALLOCATE,1,,,,853"];
  const [without, usual] = [fewer, {}].map((each) => fileSystem({ hardware, ...each }).job(...cards));
  expect(usual).not.toContain("D SYS");
  expect(without).toContain("NO DRIVE IS FREE FOR 853/7");
});

it.each([
  ["DT841", 841, 19],
  ["DT813", 813, 20],
])("option %s: files can be allocated on the %i", (name, device, card) => {
  const systems = [0, 1].map((value) => ({
    hardware: withDrives(device),
    corrections: correction("MISC2", card, name, value),
  }));
  expect(failures(systems, msutil(enter(`${device}/7`)), `$RAT,${device}/7`, fet("A"), "$ALLOCATE,1")).toEqual([
    "D SYS 118 DEVICE TYPE NOT IN SYSTEM",
    undefined,
  ]);
});

it("option CLASSR: class-R packs can be entered and used", () => {
  const systems = [0, 1].map((CLASSR) => ({ options: { CLASSR } }));
  expect(failures(systems, msutil(enter("854/7", "R")), "$RRAT,854/7", fet("A"), "$ALLOCATE,1")).toEqual([
    "D SYS 888 THIS SYSTEM HAS NO CLASS-R OPTION",
    undefined,
  ]);
});

it("option MSEC: guards PURGE and the directory's files", () => {
  const systems = [{ options: { MSEC: ["OPEN", "SAME"] } }, {}];
  expect(failures(systems, msutil("PURGE,0000,0000"))).toEqual(["D SYS 883 WRONG SYSTEM SECURITY CODES", undefined]);
  expect(failures(systems, "$FET,MSOS,LABELFILE,512", "$OPEN,1")).toEqual(["D SYS 105 WRONG ACCESS CODE", undefined]);
  expect(failures(systems, "$FET,MSOS,IDFILE,480,00,OPEN,SAME", "$EXPAND,1", msutil("PURGE,OPEN,SAME"))).toEqual([
    undefined,
    "D SYS 106 WRONG MODIFICATION CODE",
  ]);
});
