import { deserialize, serialize } from "node:v8";
import { describe, expect, it } from "vitest";
import { decodeDrs } from "../../media/ocarem/library-directory.js";
import { Volume } from "../../media/ocarem/volume.js";
import { Tape } from "../../media/tape.js";
import { splitWords } from "../../media/word-streams.js";
import { linesOf, readLibraryLines } from "../../pipeline/release/description.js";
import { readEdition } from "../../products/prelib/stored-edition.js";
import { installed, reel, release, TAPE } from "../support/installer.js";
import { bootSystem, crossBuild } from "../support/system.js";

describe("the release", () => {
  it("has the interim library's products of handbook III-6, and no compiler", () => {
    const { LIBDIRFILE } = readEdition(new Volume(installed().station.drive().pack), "IL");
    const names = decodeDrs(splitWords(LIBDIRFILE, 125)).map(({ name }) => name);
    const products = ["COSY", "COMPASS", "PLIBEDIT", "PRELIB", "UTILITY", "MSUTIL", "BDTRCK", "APCV50", "COMAC"];
    expect(names).toEqual(expect.arrayContaining(products));
    expect(names.filter((name) => /FORTRAN|^Q8Q/.test(name))).toEqual([]);
  });

  it("puts every deck in a library, but for the stand-alone ones", () => {
    const used = crossBuild().sources.library.map(({ text }) => text.replace("MACRO,", ""));
    expect(release.decks.filter((name) => !used.includes(name)).sort()).toEqual([
      "AUTOLOAD",
      "INITUSER",
      "IUP",
      "TWOCDLDR",
    ]);
  });

  it("is plain data", () => {
    const copy = deserialize(serialize(release));
    expect(Buffer.compare(new Tape(copy.tapes.binary).toBytes(), reel("binary").toBytes())).toBe(0);
  });

  it("starts with the two cards that TWOCDLDR punches under MSOS (handbook II-1.2.1)", () => {
    const system = bootSystem();
    system.station.mountTape(TAPE, reel("cosy"), { ring: false });
    const cosy = "$COSY\nTWOCDLDR DECK/     I=01,H=54\n         ENDCOSY/";
    const { punched } = system.run(`$JOB,,,\n$EQUIP,01=MT\n${cosy}\n$COMPASS,I=54,X\n$LOAD,56\n$RUN`);
    expect(punched.slice(0, 2)).toEqual(release.tapes.binary.slice(0, 2).map(({ words }) => words));
  });
});

describe("a library's description", () => {
  it("gives each library its own lines", () => {
    const lines = readLibraryLines("* comment\n~79 RECORD\nA (final)\n\nB (interim)\nC\n", "x.prelib");
    expect(linesOf(lines, "final").map(({ kind, text }) => `${kind} ${text}`)).toEqual([
      "control RECORD",
      "deck A",
      "deck C",
    ]);
    expect(linesOf(lines, "interim").map(({ text }) => text)).toEqual(["RECORD", "B", "C"]);
  });

  it("is refused at a line that is not understood", () => {
    expect(() => readLibraryLines("A\nB (finale)", "x.prelib")).toThrow("x.prelib:2: error");
  });
});
