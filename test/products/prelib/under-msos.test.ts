import { describe, expect, it } from "vitest";
import { nameOn } from "../../../media/binary.js";
import { readJobDeck } from "../../../media/deck-text.js";
import { systemFile } from "../../../media/ocarem/file-label.js";
import { addFile } from "../../../media/ocarem/format.js";
import { freeTracks } from "../../../media/ocarem/storage-map.js";
import { Tape, tapeRecord } from "../../../media/tape.js";
import { cardOfImage } from "../../../products/io/index.js";
import { decodeAbsoluteFiles } from "../../../products/prelib/absolute-files.js";
import { readEdition } from "../../../products/prelib/stored-edition.js";
import { deck, printing, source } from "../../support/prelib.js";
import { bootSystem, finalSource, HARDWARE, testSite } from "../../support/system.js";

/** A job of statements, and then PRELIB's cards on INP. */
const job = (statements, ...parts) => {
  const cards = readJobDeck(`$JOB,,,\n${statements}`);
  return cards.toSpliced(-2, 0, ...source(...parts).map(cardOfImage));
};
const tapeOf = (images) => Tape.ofFiles([images.map((image) => tapeRecord("binary", cardOfImage(image)))]);
const called = (system, name) => system.run(`$JOB,,,\n$${name}`).printer;
const fingerprint = (edition) => Object.values(edition).map((words) => Buffer.from(words.buffer).toString("base64"));
const same = (a, b) => fingerprint(a).map((text, i) => text === fingerprint(b)[i]);

describe("a whole new library", () => {
  it.each([
    [853, "DP", 10],
    [841, "DP", 10],
    [863, "DR", 0],
  ])("on an %i is the one that the cross-build makes, and both editions autoload", (device, type, unit) => {
    const system = bootSystem({ hardware: HARDWARE.with(0, { type, device, channel: 3, equipment: 0, unit }) });
    expect(system.run(job("$PRELIB,S,,,,52", system.source.slice(1))).typewriter).toContain("EDITION 52 COMPLETED");
    expect(same(readEdition(system.volume, "52"), system.dump.edition)).toEqual([true, true, true, true]);
    expect(system.volume.check()).toEqual([]);
    for (const edition of ["52", "51"])
      expect(called(system.boot({ edition }), "REWIND,54")).toContain(`ED=${edition}`);
  });

  it("has its own privacy codes, and can be modified from another edition", () => {
    const system = bootSystem();
    const guarded = finalSource(testSite({ options: { MSEC: ["AAAA", "BBBB"] } }));
    system.run(job("$PRELIB,S,,,,52", guarded.slice(1)));
    expect(system.volume.find(systemFile("LIBFILE", "52")).privacy).toEqual([0o21212121, 0o22222222]);
    expect(system.run(job("$PRELIB,S,,,52,53", "FILE FILE")).printer).toContain("EDITION 53 COMPLETED");
    expect(same(readEdition(system.volume, "53"), readEdition(system.volume, "52"))).toEqual([true, true, true, true]);
  });
});

describe("modifying an edition", () => {
  it("inserts, replaces and deletes library routines, and leaves the old edition as it was", () => {
    const system = bootSystem();
    system.station.mountTape("MT:C0E0U00", tapeOf(printing("HELLO", "FIRST")));
    system.run(job("$EQUIP,21=MT\n$PRELIB,,,,,52", "FILE DELETE,COSY,COSY INSERT,HOSTED UNIT,21 FILE"));
    system.run(job("$PRELIB,,,,52,53", "FILE REPLACE,HELLO,HELLO", printing("HELLO", "SECOND"), "FILE"));
    expect(called(system, "HELLO")).toMatch(/D SYS/);
    expect(called(system.boot({ edition: "52" }), "HELLO")).toMatch(/^FIRST$/m);
    expect(called(system, "COSY")).toMatch(/D SYS/);
    expect(called(system.boot({ edition: "53" }), "HELLO")).toMatch(/^SECOND$/m);
  });

  it("replaces the macros", () => {
    const system = bootSystem();
    const text = ["SEVEN    MACRO", "         OCT       7654321", "         ENDM", "         END"];
    const macros = text.map((line) => ({ kind: "text", text: line }));
    system.run(job("$PRELIB,S,,,,52", "FILE REPLACE,COMAC,COMAC MACRO,COMAC", macros, "FILE"));
    const program = ["IDENT     A", "LIBM      SEVEN", "SEVEN", "END", "FINIS"].map((line) => `         ${line}`);
    expect(called(system.boot({ edition: "52" }), `COMPASS,L\n${program.join("\n")}`)).toContain("07654321");
  });

  it("with A, replaces an absolute record at the end of ABSFILE and adds another", () => {
    const system = bootSystem();
    const start = system.source.findIndex(({ card }) => card && nameOn(card) === "LOADER") - 2;
    const end = system.source.findIndex(({ text }) => text?.startsWith("SEPOINT"));
    const mine = deck("MINE", "EXT CIO; 00 CIO");
    const cards = ["DELETE,RDUMP REPLACE,LOADER", system.source.slice(start, end), "RECORD,CLST ORIGIN,30000", mine];
    expect(system.run(job("$PRELIB,S,,,,52", ...cards, "FILE FILE")).printer).toContain("NEEDS THE PARAMETER A");
    system.run(job("$PRELIB,S,A,,,52", ...cards, "FILE INSERT", printing("HELLO", "LOADED"), "FILE"));
    const { records } = decodeAbsoluteFiles(readEdition(system.volume, "52"));
    const names = records.map(({ name }) => name);
    expect([names.slice(-2), names.includes("RDUMP")]).toEqual([["LOADER", "MINE"], false]);
    expect([...records.at(-1).words]).toEqual([system.addressOf("CIO")]);
    expect(called(system.boot({ edition: "52" }), "HELLO")).toMatch(/^LOADED$/m);
  });

  it("EXPAND takes MFC from 160 to 480 (handbook III-9.2.3), and AUTOLOAD searches the new segment", () => {
    const system = bootSystem({ site: { mfc: 160 } });
    for (let i = system.volume.files().length; i < 160; i++)
      addFile(system.volume, { owner: "USER", name: `F${i}`, edition: "00", blockCharacters: 4, date: 0 });
    expect(system.run(job("$PRELIB,S,,,,52", "FILE FILE")).printer).toContain("LABEL DIRECTORY FULL");
    system.run(job("$PRELIB,S,,,,52", "EXPAND,,40,4 FILE FILE"));
    expect([system.volume.limits().maxFiles, system.volume.check()]).toEqual([480, []]);
    expect(called(system.boot({ edition: "52" }), "REWIND,54")).toContain("ED=52");
  });
});

describe("an auxiliary library", () => {
  const open = (size = 960) => `$FET,USER,AUXLIB,${size}\n$ALLOCATE,10\n$OPEN,30`;
  const use = "$JOB,,,\n$FET,USER,AUXLIB,960\n$OPEN,30\n$AUX,30\n$HELLO";

  it.each([
    ["$PRELIB,,AUX,30", "", 20],
    ["$PRELIB,S,AUX,30,3", "FILE", 3],
    ["$PRELIB,S,,,,52", "FILE FILE,30,2", 2],
  ])("from %s %s is searched by LOADER", (statement, cards, reserved) => {
    const system = bootSystem();
    system.run(job(`${open()}\n${statement}`, ...(cards ? [cards] : []), printing("HELLO", "AUXILIARY"), "FILE"));
    expect(system.volume.find({ owner: "USER", name: "AUXLIB", edition: "00" }).blockCount).toBe(reserved + 1);
    expect(system.run(use).printer).toMatch(/^AUXILIARY$/m);
  });

  it("needs the right block size, and room for its DRS", () => {
    const many = deck("MANY", Array.from({ length: 42 }, (_, i) => `E${i}:: NOP`).join(";"));
    expect(bootSystem().run(job(`${open(512)}\n$PRELIB,,AUX,30`, many)).printer).toContain("D PRELIB 022");
    expect(bootSystem().run(job(`${open()}\n$PRELIB,,AUX,30,1`, many)).printer).toContain("D PRELIB 023");
  });
});

describe("a run that fails", () => {
  const system = bootSystem();
  const state = () => [system.volume.files().map(({ name }) => name), freeTracks(system.volume.maps()[0])];

  it.each([
    ["$PRELIB", "FILE FILE", "001 ILLEGAL PARAMETER - THE OUTPUT EDITION IS MISSING"],
    ["$PRELIB,,,Q,,52", "FILE FILE", "001 ILLEGAL PARAMETER - PRELIB,,,Q,,52"],
    ["$PRELIB,,,,,51", "FILE FILE", "002 EDITION ALREADY EXISTS - 51"],
    ["$PRELIB,,,,49,52", "FILE FILE", "003 NO SUCH EDITION - 49"],
    ["$PRELIB,,A,,,52", "DELETE,CIC FILE FILE", "005 CARD OUT OF PLACE - DELETE,CIC CANNOT CHANGE THE RESIDENT"],
    ["$PRELIB,,,,,52", "FILE", "006 SOURCE ENDS TOO SOON"],
    ["$PRELIB,,,,,52", "FILE UNIT,20 FILE", "021 I/O FAILURE - UNIT 20 IS NOT ASSIGNED"],
  ])("%s %s aborts its job, changes nothing, and the next job runs", (statement, cards, message) => {
    const before = state();
    const { printer, typewriter } = system.run([...job(statement, cards), ...readJobDeck("$JOB,NEXT,,")]);
    expect(printer).toContain(`D PRELIB ${message}`);
    expect(typewriter).toMatch(/D PRELIB[\s\S]*JOB ABORTED[\s\S]*JOB,NEXT/);
    expect(state()).toEqual(before);
  });

  it("releases what it has begun when space runs out", () => {
    const [, free] = state();
    addFile(system.volume, {
      owner: "USER",
      name: "BIG",
      edition: "00",
      blockCharacters: 4,
      date: 0,
      tracks: free - 30,
    });
    const before = state();
    expect(system.run(job("$PRELIB,S,,,,52", "FILE FILE")).printer).toContain("MSOS,LIBFILE,52 NOT ENOUGH FREE TRACKS");
    expect([state(), system.volume.check()]).toEqual([before, []]);
    expect(same(readEdition(system.volume, "51"), system.dump.edition)).toEqual([true, true, true, true]);
    expect(called(system.boot(), "REWIND,54")).toContain("ED=51");
  });
});
