import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { addFile } from "../../../media/ocarem/format.js";
import { FILE_ERRORS } from "../../../media/ocarem/request.js";
import { readDeviceLabel } from "../../../media/ocarem/volume.js";
import { Tape } from "../../../media/tape.js";
import { enter, fet, fileSystem, msutil, pattern, poke, sectorOf, withDrives } from "../../support/files.js";

const labelOn = (system, where) => readDeviceLabel(system.station.drive(where).pack);

describe("ENTER and REMOVE", () => {
  const shared = fileSystem();

  it("follows the dialogue of handbook II-3.1 at the typewriter, and asks again after a mistake", () => {
    const system = fileSystem({ hardware: withDrives(853, 853) });
    const answers = [
      [/^OP/, ["MSUTIL", ""]],
      [/A SYS 851/, ["ENTER,,853/1", "ENTER,,853/1,,,,,PACK01", "STOP"]],
      [/A SYS 870/, ["N", "WHAT", "Y"]],
    ];
    system.machine.cpu.jumpKeys = 1 << 4;
    const { typewriter } = system.run("$JOB,,,", { answers });
    expect(typewriter.match(/[AID] SYS 8\d\d.*/g).map((line) => line.replace(/ +/g, " ").trim())).toEqual([
      "I SYS 850 MSUTIL LOADED",
      "A SYS 851 READY ENTER,,853/1",
      "D SYS 882 PARAMETER 7 MUST BE AN IDENTIFIER OF 1 TO 6 CHARACTERS",
      "A SYS 851 READY ENTER,,853/1,,,,,PACK01",
      "A SYS 870 ENTER 853/1 ON C3E0U10 - Y OR N N",
      "A SYS 870 ENTER 853/1 ON C3E1U10 - Y OR N WHAT",
      "A SYS 870 ENTER 853/1 ON C3E1U10 - Y OR N Y",
      "I SYS 852 853/1 ENTERED",
      "A SYS 851 READY STOP",
    ]);
    expect(labelOn(system, "DP:C3E0U10")).toBeUndefined();
    expect(labelOn(system, "DP:C3E1U10")).toMatchObject({ number: 1, externalId: "PACK01" });
    expect(system.volume.maps()[1].statedFree).toBe(998);
  });

  it("destroys a known pack only with permission, and never one that is in use", () => {
    const system = fileSystem();
    system.job(msutil(enter("854/7")), "$RAT,854/7", fet("A"), "$ALLOCATE,5");
    expect(system.job(fet("A"), "$OPEN,1", msutil(enter("854/8")))).toContain("A SYS 880 NO DRIVE IS FREE FOR 854/8");
    expect(system.job(msutil(enter(system.systemPack)))).toContain("IS IN USE");
    expect(system.job(msutil("REMOVE,854/7"))).toContain("D SYS 886 854/7 HOLDS QA,A,00");
    const before = system.digest();
    const answers = [
      [/A SYS 870/, "Y"],
      [/A SYS 871 IT IS 854\/7/, "N"],
    ];
    system.run(["$JOB,,,", ...msutil(enter("854/8"))].join("\n"), { answers });
    expect(system.digest()).toBe(before);
    system.job(msutil(enter("854/8")));
    expect(system.file("A")).toBeUndefined();
    expect(system.volume.maps().slice(1)).toMatchObject([{ label: { number: 8 }, statedFree: 2028 }]);
    system.job(msutil("REMOVE,854/8"), msutil(enter("854/9")));
    expect(system.operator.log).toContain("A SYS 876 IT HAS THE UNKNOWN LABEL 854/8");
    expect(system.volume.check()).toEqual([]);
  });

  it.each([
    ["FORMAT", "D SYS 881 UNKNOWN STATEMENT FORMAT"],
    ["ENTER,,604/1,,,,,X", "D SYS 882 PARAMETER 2 MUST BE A DEVICE TYPE AND NUMBER"],
    ["ENTER,,854/262144,,,,,X", "D SYS 882 PARAMETER 2"],
    ["VFLD,,X", "D SYS 882 PARAMETER 2 MUST BE IDF OR MSD OR CLR"],
    ["VFLD,,M,,,12", "D SYS 895 UNIT 12 IS NOT A BAD TRACK FILE"],
    ["MAP,,854/9", "D SYS 885 854/9 IS NOT ENTERED"],
    ["LIST,12", "D SYS 892 UNIT 12"],
    ["DUMP,54", "D SYS 894 UNIT 54 IS NOT A TAPE"],
    ["REMOVE,854/1,X", "D SYS 882 PARAMETER 2 MUST BE LEFT OUT"],
  ])("ends the job at %s", (statement, message) => {
    const printed = shared.job(msutil(statement, "VFLD"));
    expect(printed).toContain(message);
    expect(printed).not.toContain("VFLD FOUND");
  });
});

describe("PURGE", () => {
  it("releases expired files that are closed, whatever their codes", () => {
    const system = fileSystem();
    const dated = (name, date) => [fet(name, 512, ",00,ABCD,EFGH"), `$ALLOCATE,1,${date}`];
    const printed = system.job(
      [...dated("OLD", 740116), ...dated("TODAY", 740117), ...dated("BUSY", "000001"), "$OPEN,1"],
      msutil("PURGE"),
    );
    expect(printed).toContain("I SYS 857 QA,BUSY,00 SKIPPED - FILE IS OPEN");
    expect(["OLD", "TODAY", "BUSY"].map((name) => Boolean(system.file(name)))).toEqual([false, true, true]);
  });

  it("releases an edition, but not the running one", () => {
    const system = fileSystem();
    const before = system.volume.maps();
    for (const name of ["RESFILE", "ABSFILE", "LIBFILE", "LIBDIRFILE"])
      addFile(system.volume, { owner: "MSOS", name, edition: "IL", blockCharacters: 256, date: 1, privacy: [3, 4] });
    expect(system.job(msutil("PURGE,,,51"))).toContain("D SYS 889 EDITION 51 IS RUNNING");
    expect(system.volume.editions()).toEqual(["51", "IL"]);
    system.job(msutil("PURGE,0000,0000,IL"));
    expect(system.volume.editions()).toEqual(["51"]);
    expect(system.volume.maps()).toEqual(before);
  });
});

describe("VFLD", () => {
  function damaged() {
    const system = fileSystem();
    system.job(msutil(enter("854/7")), "$RAT,854/7", fet("A"), "$ALLOCATE,30");
    const [labels, identifiers, maps] = system.volume.directoryFiles().map(sectorOf);
    const place = system.volume.files().length - 1;
    const label = labels + 2 * place;
    const identifier = [identifiers + 2 * Math.floor(place / 10), 12 * (place % 10)];
    return { system, label, identifier, maps, sound: system.volume.maps() };
  }

  it("repairs a damaged MSD: wrong bits, a wrong count, a lost entry and rubbish", () => {
    const { system, maps, sound } = damaged();
    poke(system.pack, maps, 8, () => 0o77);
    poke(system.pack, maps, 60, () => 0o7);
    system.pack.write(maps + 11, Int32Array.of(0o1234));
    const printed = system.job(msutil("VFLD,61,MSD,LIST", "VFLD,,M,L"));
    for (const line of [
      `I SYS 860 ${system.systemPack}: TRACK 6-23 IN USE BUT FREE IN THE MAP`,
      `I SYS 860 ${system.systemPack}: TRACK 1248-1250 ASSIGNED IN THE MAP BUT NOT IN USE`,
      "I SYS 860 QA,A,00 LIES ON 854/7, WHICH IS NOT IN MSDFILE",
      "I SYS 861 MAP OF 854/7 CORRECTED",
      "2-31  QA,A,00",
    ])
      expect(printed).toContain(line);
    expect(system.volume.maps()).toEqual(sound);
    expect(system.job(msutil("VFLD"))).toContain("VFLD FOUND 0 ERRORS");
  });

  it("corrects IDFILE only when asked", () => {
    const { system, identifier } = damaged();
    poke(system.pack, ...identifier, () => 0);
    expect(system.job(msutil("VFLD,,I"), fet("A"), "$OPEN,1")).toMatch(
      /HAS NOTHING WHERE LABELFILE HAS QA,A,00.*D SYS 103/s,
    );
    expect(system.job(msutil("VFLD,,I,,U"), fet("A"), "$OPEN,1")).not.toContain("D SYS");
  });

  it("frees no track while a label is damaged, and all once that is purged", () => {
    const { system, label, sound } = damaged();
    poke(system.pack, label, 15, () => 99);
    expect(system.job(msutil("VFLD"))).toContain("(QA,A,00): ITS CHECKSUM IS WRONG");
    expect(system.volume.maps()).toEqual(sound);
    system.job(msutil("PURGE,,,DAMAGED", "VFLD"));
    expect(system.volume.maps()[1].statedFree).toBe(2028);
    expect(system.volume.check()).toEqual([]);
  });

  it("reports overlapping files and leaves their map alone", () => {
    const { system, maps } = damaged();
    poke(system.pack, maps + 11, 8, () => 3);
    system.job("$RAT,854/7", fet("B"), "$ALLOCATE,2");
    const before = system.digest();
    expect(system.job(msutil("VFLD"))).toContain("854/7: QA,B,00 OVERLAPS QA,A,00");
    expect(system.digest()).toBe(before);
  });

  it("clears the busy flag with CLR", () => {
    const { system } = damaged();
    poke(system.pack, 0, 7, () => 1);
    expect(system.job(msutil("VFLD"), fet("B"), "$ALLOCATE,1")).toMatch(/BUSY FLAG IS SET.*D SYS 122/s);
    expect(system.job(msutil("VFLD,,C"), fet("B"), "$ALLOCATE,1")).not.toContain("D SYS");
  });
});

it("lists labels without their codes, and maps a pack", () => {
  const system = fileSystem();
  system.job(
    msutil(enter("854/7")),
    "$RAT,854/7",
    fet("A", 960, ",03,HUSH,MUTE"),
    "$ALLOCATE,5,991231",
    "$OPEN,1",
    "$UTILITY,1,1,7,1",
  );
  const printed = system.job(msutil("LIST,,QA", "MAP,,854/7")).replace(/ +/g, " ");
  expect(printed).toContain("QA A 03 960 20 7 5 1 0 740117 991231 740117 854/7 2-6\n1 FILES");
  expect(printed).toContain("MAP OF 854/7 PACK, 2023 OF 2030 TRACKS FREE\n 0-1 RESERVED\n 2-6 QA,A,03\n 7-2029 FREE");
  expect(printed).not.toMatch(/HUSH|MUTE/);
});

describe("DUMP and LOAD", () => {
  const TAPE = "MT:C0E0U00";
  const EQUIP = "$EQUIP,1=MTC0E0U00";
  const made = (name, block, rest, blocks) => [
    fet(name, block, rest),
    "$ALLOCATE,9,800101",
    "$OPEN,2",
    `$UTILITY,2,1,${blocks},4`,
    "$CLOSE,2",
  ];
  function dumped() {
    const [system, tape] = [fileSystem(), new Tape()];
    system.station.mountTape(TAPE, tape, { ring: true });
    const printed = system.job(
      [...made("TINY", 4, "", 1), ...made("DECK", 960, "", 33), "$MODIFY,I", ...made("SECRET", 512, ",00,KEY", 3)],
      [EQUIP, ...msutil("DUMP,1,QA", "DUMP,1,QA,SECRET,00,KEY")],
    );
    expect(printed).toContain("I SYS 857 QA,SECRET,00 SKIPPED - WRONG ACCESS CODE");
    return { system, tape };
  }

  it("carry files to another system and another device type", () => {
    const { system, tape } = dumped();
    const other = fileSystem({ hardware: withDrives(841) });
    other.station.mountTape(TAPE, Tape.fromBytes(tape.toBytes(), "tape"));
    const printed = other.job(msutil(enter("841/7")), "$RAT,841/7", EQUIP, msutil("LOAD,1,QA,DECK", "LOAD,1"));
    expect(printed).toContain("I SYS 857 QA,DECK,00 SKIPPED - FILE ALREADY EXISTS");
    for (const name of ["TINY", "DECK", "SECRET"]) {
      const { privacy, protection, expires, blockCount, blockCharacters } = system.file(name);
      expect(other.file(name)).toMatchObject({ privacy, protection, expires, blockCount, device: 841 });
      expect(other.volume.readBlocks(other.file(name)).at(-1)).toEqual(pattern(4, blockCount, blockCharacters / 4));
    }
    // 36 blocks of two sectors, at 14 sectors a track.
    expect(other.file("DECK").segments).toMatchObject([{ tracks: 6 }]);
    expect(other.volume.check()).toEqual([]);
  });

  it("leave nothing of a file whose dump is cut short", () => {
    const { tape } = dumped();
    const other = fileSystem();
    const [first, second] = tape.files();
    other.station.mountTape(TAPE, Tape.ofFiles([first, second.slice(0, -1), []]));
    expect(other.job(EQUIP, msutil("LOAD,1"))).toContain("D SYS 893 UNIT 01 DOES NOT HOLD A WHOLE DUMP");
    expect([Boolean(other.file("TINY")), other.file("DECK"), other.volume.check()]).toEqual([true, undefined, []]);
  });
});

it("has every message and error code in docs/files.md", () => {
  const read = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url), "utf8");
  const numbers = (text) => [...new Set(text.match(/[AID] SYS 8\d\d/g))].sort();
  const page = read("docs/files.md");
  expect(numbers(page)).toEqual(numbers(read("products/msutil/messages.ts") + read("products/bdtrck/product.ts")));
  for (const { code, text } of Object.values(FILE_ERRORS)) expect(page).toContain(`| ${code} | \`${text}\` |`);
});

describe("further messages", () => {
  const system = fileSystem();

  it.each([
    [msutil("PURGE"), "I SYS 858 NOTHING TO PURGE"],
    [["$EQUIP,1=MT", ...msutil("DUMP,1,NOBODY")], "D SYS 890 NO SUCH FILE"],
    [
      ["$EQUIP,1=MT", fet("WIDE", 20000), "$ALLOCATE,5", ...msutil("DUMP,1,QA")],
      "THE BLOCKS OF QA,WIDE,00 ARE TOO LONG",
    ],
  ])("%j gives its own", (cards, message) => {
    expect(system.job(cards)).toContain(message);
  });
});
