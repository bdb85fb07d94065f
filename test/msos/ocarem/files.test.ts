import { describe, expect, it } from "vitest";
import { enter, fet, fileSystem, msutil, pattern, withDrives } from "../../support/files.js";
import { HARDWARE } from "../../support/system.js";

const blocksOf = (seed, count, words = 128) => Array.from({ length: count }, (_, i) => pattern(seed, i + 1, words));
const firstFree = (system) => system.volume.maps()[0].assigned.indexOf(0);

describe("a file's life", () => {
  it("is allocated, written, closed at the end of the job, expanded, cut back and released", () => {
    const system = fileSystem();
    const [start, before] = [firstFree(system), system.volume.maps()];
    const on = (tracks) => [`${system.volume.label.number}:${start}+${tracks}`];
    system.job(fet("A", 512, ",07,READ,WRIT"), "$ALLOCATE,10,751231", "$OPEN,1", "$UTILITY,1,1,20,5");
    expect(system.file("A")).toMatchObject({ edition: "07", blockCount: 20, usageCount: 1, device: 854 });
    expect(system.file("A")).toMatchObject({ created: 740117, accessed: 740117, expires: 751231 });
    expect(system.volume.readBlocks(system.file("A"))).toEqual(blocksOf(5, 20));
    for (const [statement, tracks] of [
      ["EXPAND,5", 15],
      ["RELEASE,4", 11],
      ["RELEASE,UNUSED", 3],
      ["RELEASE,1", 2],
    ]) {
      system.job(fet("A", 512, ",07,READ,WRIT"), `$${statement}`);
      expect(system.places("A")).toEqual(on(tracks));
      expect(system.volume.check()).toEqual([]);
    }
    expect(system.file("A").blockCount).toBe(16);
    system.job(fet("A", 512, ",07,READ,WRIT"), "$RELEASE,ALL");
    expect(system.file("A")).toBeUndefined();
    expect(system.volume.maps()).toEqual(before);
  });

  it("takes a new name, codes, date and protection from MODIFY, and then cannot be written", () => {
    const system = fileSystem();
    system.job(fet("OLD"), "$ALLOCATE,1", "$MODIFY,I,800101,QA,NEW,02,AAAA,MMMM");
    expect(system.file("OLD")).toBeUndefined();
    expect(system.file("NEW")).toMatchObject({ edition: "02", protection: 1, expires: 800101 });
    expect(system.job(fet("NEW", 512, ",02,AAAA"), "$OPEN,1", "$UTILITY,1,1,1,1")).toContain("NOT WRITTEN");
    expect(system.file("NEW")).toMatchObject({ blockCount: 0, usageCount: 1 });
    expect(system.volume.check()).toEqual([]);
  });

  it("grows while it is open, and its blocks run on across segments", () => {
    const system = fileSystem();
    system.job(
      [fet("A", 2800), "$ALLOCATE,1", "$OPEN,1", "$UTILITY,1,1,1,3", fet("WALL"), "$ALLOCATE,1"],
      [fet("A", 2800), "$EXPAND,2", "$UTILITY,1,2,3,3"],
    );
    expect(system.places("A")).toHaveLength(2);
    expect(system.volume.readBlocks(system.file("A"))).toEqual(blocksOf(3, 4, 700));
  });

  it("is made by a user's own program", () => {
    const system = fileSystem();
    const program = `
         IDENT     MAKER
         LIBM      OCDEF
         OCDEF
         EXT       OCAREM,ABNORMAL
         ENTRY     MAKER
MAKER    UJP       **
         ENA       BLOCK
         RTJ       OCAREM
         AZJ,EQ    MAKER
         RTJ       ABNORMAL
BLOCK    00        OF.ALLOC
         OCT       0
         BCD       10,QA      MINE                          00
         DEC       0,0,80,6,991231,0,0,0
         BSS       O.LENGTH-20
         END       MAKER
         FINIS`;
    system.job(`$COMPASS,X${program}`, "$LOAD,56", "$RUN");
    expect(system.file("MINE")).toMatchObject({ blockCharacters: 80, segments: [{ tracks: 6 }] });
  });
});

describe("where the space comes from", () => {
  it("is the RAT's packs in its order, and the system device last", () => {
    const system = fileSystem({ hardware: withDrives(854), options: { MFS: 5000 } });
    const start = firstFree(system);
    system.job(msutil(enter("854/7"), enter("854/8")), "$RAT,854/8,854/7", fet("BIG", 10240), "$ALLOCATE,4060");
    expect(system.places("BIG")).toEqual(["8:2+2028", "7:2+2028", `${system.volume.label.number}:${start}+4`]);
    system.job(fet("BIG"), "$OPEN,1", "$UTILITY,1,811,2,9", "$UTILITY,1,1623,1,9");
    for (const block of [811, 812, 1623])
      expect(system.volume.readBlock(system.file("BIG"), block)).toEqual(pattern(9, block, 2560));
    expect(system.volume.check()).toEqual([]);
  });

  it("is the type of the RAT's first entry, and the system device if that is full", () => {
    const system = fileSystem({ hardware: withDrives(853) });
    system.job(msutil(enter("853/7")), "$RAT,853/7", fet("A"), "$ALLOCATE,990", fet("B"), "$ALLOCATE,20");
    expect([system.file("A").device, system.file("B").device]).toEqual([853, 854]);
    system.job(fet("C"), "$ALLOCATE,2,,S,,853", fet("A"), "$EXPAND,3");
    expect([system.places("C"), system.places("A")]).toEqual([["7:992+2"], ["7:2+990", "7:994+3"]]);
  });

  it("is the first gap that is long enough, else the longest gaps", () => {
    const system = fileSystem({ hardware: withDrives(853) });
    const sizes = [3, 1, 9, 1, 5, 979];
    system.job(
      [...msutil(enter("853/7")), "$RAT,853/7"],
      sizes.flatMap((tracks, i) => [fet(`F${i}`), `$ALLOCATE,${tracks}`]),
      [0, 2, 4].flatMap((i) => [fet(`F${i}`), "$RELEASE,ALL"]),
      [fet("FIT"), "$ALLOCATE,4", fet("PIECES"), "$ALLOCATE,12"],
    );
    expect(system.places("FIT")).toEqual(["7:6+4"]);
    expect(system.places("PIECES")).toEqual(["7:10+5", "7:16+5", "7:2+2"]);
  });
});

describe("the system's own tables", () => {
  it("count the open segments of each drive in the MST", () => {
    const counts = [];
    function* counter() {
      counts.push((yield { op: "environment" }).drives.map(({ openSegments }) => openSegments));
      return "done";
    }
    const system = fileSystem({ products: { 6: counter } });
    system.job(msutil(enter("854/7")), "$RAT,854/7", fet("A"), "$ALLOCATE,1", "$OPEN,1", "$OPEN,2,I", "$UTILITY");
    system.job("$UTILITY");
    // Units 54 to 56 and 63 to 68 are on the system device.
    expect(counts).toEqual([
      [9, 2],
      [9, 0],
    ]);
  });

  it("hold more files as soon as LABELFILE and IDFILE are expanded", () => {
    const system = fileSystem({ site: { mfc: 40 } });
    const many = (from, count) => Array.from({ length: count }, (_, i) => [fet(`F${from + i}`), "$ALLOCATE,1"]).flat();
    const start = firstFree(system);
    system.job(fet("JUNK", 4096), "$ALLOCATE,20", "$OPEN,1", "$UTILITY,1,1,20,1");
    expect(system.job(many(0, 40))).toContain("D SYS 111 LABEL DIRECTORY FULL");
    const expansion = ["LABELFILE", "IDFILE", "MSDFILE"].flatMap((name) => [`$FET,MSOS,${name},512`, "$EXPAND,2"]);
    expect(system.job(fet("JUNK"), "$RELEASE,ALL", expansion, many(40, 17))).not.toContain("D SYS");
    // The new blocks lie where the junk was, so they had to be cleared.
    expect(system.file("LABELFILE").segments[1].firstTrack).toBe(start);
    expect(system.volume.limits().maxFiles).toBe(56);
    expect(system.volume.files()).toHaveLength(56);
    expect(system.volume.check()).toEqual([]);
    expect(system.boot().job(fet("F56"), "$RELEASE,ALL", msutil("VFLD"))).toContain("VFLD FOUND 0 ERRORS");
  });
});

describe("the scratch files (handbook II-7.1)", () => {
  const scratch = (unit) => [`$CLOSE,${unit}`, `$FET,MSOS,FILE${unit},${unit === 56 ? 960 : 512},00,0000,0000`];
  const assemble = ["$COMPASS,X", "         IDENT     P", "         ENTRY     P", "P        UJP       **"];
  const runs = (system) =>
    !system
      .job(assemble, "         UJP       P", "         END       P", "         FINIS", "$LOAD,56", "$RUN")
      .includes("D SYS");

  it("move to a scratch pack and back", () => {
    const system = fileSystem();
    const packOf = (unit) => system.file(`FILE${unit}`).segments[0].deviceNumber;
    const home = system.volume.label.number;
    system.job(msutil(enter("854/7")));
    system.job(
      "$RAT, 854/7",
      [54, 56].flatMap((unit) => [...scratch(unit), "$RELEASE, ALL", "$ALLOCATE, 100"]),
      [...scratch(55), "$ALLOCATE, 64, 999999"],
    );
    expect([54, 55, 56].map(packOf)).toEqual([7, 7, 7]);
    expect(runs(system)).toBe(true);
    system.job(
      `$RAT, ${system.systemPack}`,
      [54, 56].flatMap((unit) => [...scratch(unit), "$RELEASE, ALL", "$ALLOCATE, 130, 991230"]),
    );
    expect([54, 55, 56].map(packOf)).toEqual([home, 7, home]);
    expect(runs(system.boot())).toBe(true);
    expect(system.volume.check()).toEqual([]);
  });

  it("go to the last tracks behind a dummy file", () => {
    const system = fileSystem();
    const free = system.volume.maps()[0].statedFree;
    const again = (unit, tracks) => [scratch(unit)[1], `$ALLOCATE, ${tracks}`, `$OPEN, ${unit}`];
    const released = 3 * 8;
    system.job(
      [54, 55, 56].flatMap((unit) => [...scratch(unit), "$RELEASE, ALL"]),
      ["$FET, DUMMY, TEMPORARY, 4096", `$ALLOCATE, ${free + released - 66}, 000001`],
      [...again(55, 64), ...again(54, 1), ...again(56, 1), "$FET, DUMMY, TEMPORARY, 4096", "$RELEASE, ALL"],
    );
    expect([55, 54, 56].map((unit) => system.file(`FILE${unit}`).segments[0].firstTrack)).toEqual([1964, 2028, 2029]);
    expect(runs(system)).toBe(true);
  });

  it("work on an 813", () => {
    const system = fileSystem({ hardware: withDrives(813) });
    system.job(
      [...msutil(enter("813/7")), "$RAT,813/7"],
      [0, 1, 2, 3].flatMap((i) => [fet(`F${i}`), "$ALLOCATE,4028"]),
      [54, 55, 56].flatMap((unit) => [...scratch(unit), "$RELEASE,ALL", "$ALLOCATE,90"]),
    );
    expect(system.places("FILE56")).toEqual(["7:16294+90"]);
    expect(runs(system)).toBe(true);
    expect(system.station.drive(system.site.aut.at(-1)).pack.usedTracks()).toContain(16294);
    expect(system.volume.check()).toEqual([]);
  });
});

const libraryOn = (unit) => ({ hardware: [{ channel: 3, equipment: 0, ...unit }, ...HARDWARE.slice(1)] });

it.each([
  ["16K", { memory: "16K" }],
  ["memory protect", { computer: { variant: "memory-protect" } }],
  ["extended core", { memory: "65K", computer: { variant: "extended-core" } }],
  ["an 841 as system device", libraryOn({ type: "DP", device: 841, unit: 10 })],
  ["an 863 as system device", libraryOn({ type: "DR", device: 863, unit: 0 })],
  ["63 segments a label", { site: { msc: 63 }, options: { SEGCNT: 5 } }],
])("works with %s", (_, settings) => {
  const system = fileSystem(settings);
  const printed = system.job(
    [...msutil(enter("854/7")), fet("A", 700), "$ALLOCATE,1", "$OPEN,1", fet("B"), "$ALLOCATE,1"],
    [fet("A"), "$EXPAND,3", "$UTILITY,1,1,20,2", fet("B"), "$RELEASE,ALL"],
    ["$FET,MSOS,LABELFILE,512", "$EXPAND,2", ...msutil("VFLD")],
  );
  expect(printed).toContain("VFLD FOUND 0 ERRORS");
  expect(system.volume.readBlocks(system.file("A"))).toEqual(blocksOf(2, 20, 175));
  expect(system.volume.check()).toEqual([]);
});
