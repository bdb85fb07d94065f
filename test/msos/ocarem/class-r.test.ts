import { expect, it } from "vitest";
import { Pack } from "../../../media/pack.js";
import { describePack } from "../../../pipeline/inspect/packs.js";
import { enter, fet, fileSystem, msutil, pattern, withDrives, YES } from "../../support/files.js";

const DRIVE = "DP:C2E0U11";
const classR = (settings = {}) => fileSystem({ options: { CLASSR: 1 }, ...settings });
const names = (files) => files.filter(({ owner }) => owner === "QA").map(({ name }) => name);

/** A system, and its class-R pack 854/7 with a written file. */
function travelling() {
  const home = classR();
  home.job(msutil(enter("854/7", "R")), "$RRAT,854/7", fet("DATA"), "$ALLOCATE,4", "$OPEN,1", "$UTILITY,1,1,9,1");
  return { home, pack: home.station.drive(DRIVE).pack };
}

it("carries its files to another system, and the changes back", () => {
  const { home, pack } = travelling();
  home.station.mountPack(DRIVE, new Pack(854));
  const away = classR({ packs: { [DRIVE]: pack }, site: { msc: 4, edition: "B1" } });
  expect(away.job(fet("DATA"), "$OPEN,1")).toContain("D SYS 103 FILE NOT FOUND");
  away.job(
    ["$RONL,854/7", fet("DATA"), "$OPEN,1", "$UTILITY,1,10,3,1"],
    ["$RRAT,854/7", fet("MORE"), "$ALLOCATE,2", fet("DATA"), "$EXPAND,1"],
  );
  expect(describePack(pack, "pack")).toMatchObject({ kind: "class-R pack", faults: [] });
  expect(home.job(fet("DATA"), "$OPEN,1")).toContain("D SYS 116 DEVICE NOT ON LINE");
  home.station.mountPack(DRIVE, pack);
  expect(home.job(fet("DATA"), "$OPEN,1")).toContain("D SYS 116 DEVICE NOT ON LINE");
  expect(home.job("$RONL,854/7", fet("MORE"), "$OPEN,1")).not.toContain("D SYS");
  expect(home.places("DATA")).toEqual(["7:18+4", "7:24+1"]);
  expect(home.volume.readBlocks(home.file("DATA"))).toEqual(
    Array.from({ length: 12 }, (_, i) => pattern(1, i + 1, 128)),
  );
  home.job(fet("DATA"), "$RELEASE,ALL");
  expect(names(describePack(pack, "pack").files)).toEqual(["MORE"]);
  expect([home.volume.check(), away.volume.check(), describePack(pack, "pack").faults]).toEqual([[], [], []]);
});

it("asks for the pack, and takes the one before it off line", () => {
  const { pack } = travelling();
  const away = classR();
  away.job(msutil(enter("854/8", "R")), "$RRAT,854/8", fet("LOCAL"), "$ALLOCATE,1");
  const mount = () => away.station.mountPack(DRIVE, pack) && "";
  away.run("$JOB,,,\n$RONL,854/7", { answers: [[/MOUNT THE PACK/, mount], ...YES] });
  expect(names(away.volume.files())).toEqual(["DATA"]);
  expect(away.volume.maps().map(({ label }) => label.number)).toEqual([away.volume.label.number, 7]);
  expect(away.volume.check()).toEqual([]);
});

it("is refused whole if a name is taken or the directory has no room", () => {
  const { home, pack } = travelling();
  const many = Array.from({ length: 30 }, (_, i) => [fet(`F${i}`), "$ALLOCATE,1"]);
  home.job("$RRAT,854/7", many.flat());
  for (const [site, message] of [
    [{}, "D SYS 104 FILE ALREADY EXISTS"],
    [{ mfc: 40 }, "D SYS 111 LABEL DIRECTORY FULL"],
  ]) {
    const away = classR({ packs: { [DRIVE]: pack }, site });
    away.job(fet("F29"), "$ALLOCATE,1");
    const before = away.digest();
    expect(away.job("$RONL,854/7")).toContain(message);
    expect(away.digest()).toBe(before);
  }
});

it("keeps each file on one pack of the RRAT, and never turns to the system device", () => {
  const system = classR({ hardware: withDrives(841) });
  const printed = system.job(
    [...msutil(enter("854/7", "R"), enter("841/8", "R")), "$RRAT,854/7,841/8"],
    [fet("A"), "$ALLOCATE,2000", fet("B"), "$ALLOCATE,4000", fet("C"), "$ALLOCATE,49"],
  );
  expect(printed).toContain("D SYS 112 NOT ENOUGH FREE TRACKS");
  expect([system.places("A"), system.places("B")]).toEqual([["7:18+2000"], ["8:12+4000"]]);
  expect(system.job(fet("A"), "$EXPAND,13")).toContain("D SYS 112");
  expect(system.job("$RONL,841/8", fet("A"), "$OPEN,1", fet("B"), "$OPEN,2")).not.toContain("D SYS");
});

it("is no ordinary pack, and an ordinary pack is not one", () => {
  const { home } = travelling();
  expect(home.job(`$RONL,${home.systemPack}`)).toContain("D SYS 123 NOT A CLASS-R PACK");
  expect(home.boot().job("$RAT,854/7", fet("A"), "$ALLOCATE,1")).toContain("D SYS 116 DEVICE NOT ON LINE");
  home.job(msutil("REMOVE,854/7"));
  expect(home.file("DATA")).toBeUndefined();
  home.job("$RONL,854/7");
  expect(home.file("DATA").blockCount).toBe(9);
});
