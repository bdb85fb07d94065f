import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { overlayCard } from "../../../media/binary.js";
import { textToWords } from "../../../media/characters.js";
import { decodeDrs } from "../../../media/ocarem/library-directory.js";
import { splitWords } from "../../../media/word-streams.js";
import { decodeAbsoluteFiles } from "../../../products/prelib/absolute-files.js";
import { generateEdition } from "../../../products/prelib/edition.js";
import { relocatableHistory } from "../../../products/prelib/listing.js";
import { PrelibFailure } from "../../../products/prelib/messages.js";
import { decodeMembers, editMembers } from "../../../products/prelib/relocatable.js";
import { routineNamer } from "../../../products/prelib/routine-names.js";
import { parseSource } from "../../../products/prelib/source.js";
import { deck, source } from "../../support/prelib.js";

/** Words 0 to 13: a jump, ABNORMAL at 1, SERVICE at 2, and an RDT of two entries from 3. */
const ROOT = deck("ROOT", "UJP 0; ABNORMAL:: NOP; SERVICE:: NOP; RDT:: BSS 10; RDTEND:: OCT 7; TOP:: EQU *");
const system = (...parts) => generateEdition(source("RECORD ORIGIN,0", ROOT, ...parts, "FILE FILE"));
const name = (text) => [...textToWords(text, 2)];
const text = (line) => ({ kind: "text", text: line });

describe("absolute records", () => {
  it("are linked, placed in steps of 320 words and entered in the RDT", () => {
    const { RESFILE, ABSFILE } = system(
      ...["RECORD ORIGIN,TOP", deck("FIRST", "EXT SERVICE; BSS 400; GO: RTJ SERVICE; SERVICE2:: NOP", "GO")],
      ...["RECORD ORIGIN,SERVICE2+10,2", deck("SECOND", "EXT SERVICE2; OCT 1,2; UJP SERVICE2; UJP *")],
    );
    expect([...RESFILE.subarray(3, 13)]).toEqual([
      ...[...name("FIRST"), 14, 402, 414],
      ...[...name("SECOND"), 415 + 8 + 2, (2 << 15) | 2, 425],
    ]);
    expect([ABSFILE[400], ABSFILE[640], ABSFILE[641]]).toEqual([0o00700002, 0o01000000 + 415, 0o01000000 + 426]);
    expect([RESFILE.length, ABSFILE.length % 320]).toEqual([320, 0]);
  });

  it("see the latest definition of a symbol, and after CLST only the system entry points", () => {
    const hiding = ["RECORD ORIGIN,100", deck("HIDING", "SERVICE:: NOP"), "SEPOINT,SERVICE"];
    const user = deck("USER", "EXT SERVICE; 00 SERVICE");
    expect(system(...hiding, "RECORD ORIGIN,200", user).ABSFILE[320]).toBe(0o100);
    expect(system(...hiding, "RECORD,CLST ORIGIN,200", user).ABSFILE[320]).toBe(2);
    expect(() => system("RECORD,CLST ORIGIN,200", user)).toThrow("010 UNDEFINED SYMBOL - SERVICE IN USER");
  });

  it("get the table of system entry points, in which an undefined one is ABNORMAL", () => {
    const loader = deck("LOADER", "EXT SEPTABLE,SEPEND,ABSENT; 00 SEPTABLE; 00 SEPEND; 00 ABSENT");
    const { ABSFILE } = system("RECORD ORIGIN,100", loader, "SEPOINT,SERVICE SEPOINT,ABSENT");
    expect([...ABSFILE.subarray(0, 10)]).toEqual([0o103, 0o112, 1, ...name("SERVICE"), 2, ...name("ABSENT"), 1, 0]);
  });

  it("share a data area, with common beyond the record", () => {
    const part = (own) => deck(own, "DATA; D: OCT 5; COMMON; C: BSS 9; PRG; 00 D; 00 C");
    expect([...system("RECORD ORIGIN,100", part("A"), part("B")).ABSFILE.subarray(0, 6)]).toEqual([
      0o104, 0o105, 0o104, 0o105, 5, 0,
    ]);
  });

  it("can be named by what is in core", () => {
    const overlay = (own, word) => ["RECORD ORIGIN,100", deck(own, `OCT ${word},${word},${word}`)];
    const nameAt = routineNamer(system(...overlay("ONES", 1), ...overlay("TWOS", 2)));
    const core = new Int32Array(0o200);
    expect(nameAt(0o102, core)).toBeUndefined();
    expect(nameAt(0o102, core.fill(2))).toBe("TWOS+2");
    expect(nameAt(0o101, core.fill(1))).toBe("ONES+1");
  });

  it("come back from the map as they were linked", () => {
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.integer({ min: 1, max: 700 }), fc.nat(9000)), { maxLength: 2 }), (sizes) => {
        const parts = sizes.flatMap(([length, origin], i) => [
          `RECORD ORIGIN,${origin.toString(8)}`,
          deck(`R${i}`, `BSS ${length - 1}; LAST:: UJP *`),
        ]);
        const records = decodeAbsoluteFiles(system(...parts)).records.slice(1);
        expect(records.map(({ words, origin, entries }) => [words.length, origin, words.at(-1), entries])).toEqual(
          sizes.map(([length, origin]) => {
            const address = origin + length - 1;
            return [length, origin, 0o01000000 + address, [{ name: "LAST", address }]];
          }),
        );
      }),
      { numRuns: 30 },
    );
  });

  const small = (own) => ["RECORD ORIGIN,TOP", deck(own, "NOP")];
  it.each([
    ["001 ILLEGAL PARAMETER - ORIGIN,8", ["RECORD ORIGIN,8", deck("A", "NOP")]],
    ["001 ILLEGAL PARAMETER - ORIGIN,TOP-20", ["RECORD ORIGIN,TOP-20", deck("A", "NOP")]],
    ["004 ILLEGAL CARD - CC,BCD", ["CC,BCD"]],
    ["005 CARD OUT OF PLACE - RECORD MUST BE FOLLOWED", ["RECORD", deck("A", "NOP")]],
    ["005 CARD OUT OF PLACE - EXPAND,1 MUST BE AT THE START", ["EXPAND,1"]],
    ["006 SOURCE ENDS TOO SOON - MACRO,M HAS NO END", ["MACRO,M", [text("A        MACRO")]]],
    ["007 BAD BINARY DECK - A HAS NO TRA CARD", [deck("A", "NOP").slice(0, -1)]],
    ["010 UNDEFINED SYMBOL - X IN A\nD PRELIB 010 UNDEFINED SYMBOL - Y IN A", [deck("A", "EXT X,Y; 00 X; 00 Y")]],
    ["010 UNDEFINED SYMBOL - NOWHERE IN ORIGIN", ["RECORD ORIGIN,NOWHERE", deck("A", "NOP")]],
    ["011 DUPLICATE ENTRY POINT - SERVICE IN A", [deck("A", "SERVICE:: NOP")]],
    ["012 RESIDENT TOO LARGE - IT ENDS AT 37701", [deck("A", `BSS ${0o37701 - 14}`)]],
    ["013 RECORD DOES NOT FIT - A ENDS AT 40001", ["RECORD ORIGIN,37777", deck("A", "BSS 2")]],
    ["014 RDT FULL - 3 RECORDS, ROOM FOR 2", [...small("A"), ...small("B"), ...small("C")]],
    ["016 DUPLICATE RECORD - A", [...small("A"), ...small("A")]],
  ])("D PRELIB %s", (message, parts) => {
    expect(() => system(...parts)).toThrow(`D PRELIB ${message}`);
  });

  it("fail with a message whatever is done to the source", () => {
    const cards = source("RECORD ORIGIN,0", ROOT, ...small("A"), "SEPOINT,X FILE", deck("B", "B:: NOP"), "FILE");
    const place = fc.nat(cards.length - 1);
    fc.assert(
      fc.property(fc.array(fc.tuple(place, place), { minLength: 1, maxLength: 3 }), (copies) => {
        try {
          const edition = generateEdition(copies.reduce((all, [from, to]) => all.with(to, cards[from]), cards));
          expect(decodeAbsoluteFiles(edition).records[0].name).toBe("ROOT");
        } catch (error) {
          expect(error).toBeInstanceOf(PrelibFailure);
        }
      }),
      { numRuns: 400 },
    );
  });
});

describe("the relocatable file", () => {
  const long = deck("LONG", `EXT SHORT,LATER; L1:: NOP; ${"NOP; ".repeat(100)} CIO:: 00 SHORT; 00 LATER`);
  const macros = ["MACRO,COMAC", ["A        MACRO", "         ENDM", "*        END", "         END"].map(text)];
  const overlay = [{ kind: "binary", card: overlayCard("OVERLAY", "1,1") }, ...deck("OV", "L1:: NOP; COMMON; BSS 8")];
  const edition = generateEdition(
    source("RECORD ORIGIN,0", ROOT, "FILE", deck("SHORT", "SHORT:: NOP"), long, ...macros, overlay, "FILE"),
  );

  it("starts each member on a block of six cards, and lists the first of each name in the DRS", () => {
    expect(long.length).toBe(8);
    expect(decodeDrs(splitWords(edition.LIBDIRFILE, 125)).map(({ name, block }) => `${name} ${block}`)).toEqual([
      "SHORT 1",
      "L1 2",
      "CIO 2",
      "COMAC 4",
    ]);
    expect(edition.LIBFILE).toHaveLength(5 * 240);
    expect([...edition.LIBFILE.subarray(240, 280)]).toEqual([...long[0].card]);
    expect([edition.LIBFILE[720] >> 18, edition.LIBFILE[760] >> 18]).toEqual([0o70, 0o71]);
  });

  it("is listed as handbook III-8.5 says", () => {
    const listing = (suppressed) =>
      relocatableHistory(decodeMembers(edition.LIBFILE), ["CIO"], suppressed).map((line) => line.trimEnd());
    expect(listing(false).slice(3)).toEqual([
      "  LONG     LENGTH=00147 COMM=00000 DATA=00000 ** 02 03 75",
      ...["    ENTRY POINTS", "      L1        S CIO", "    EXTERNAL REFERENCES", "    B SHORT       LATER"],
      "M COMAC",
      ...["V OV       LENGTH=00001 COMM=00010 DATA=00000 ** 02 03 75", "    ENTRY POINTS", "    D L1"],
    ]);
    expect(listing(true)).toEqual(["  SHORT", "  LONG", "M COMAC", "V OV"]);
  });

  const old = parseSource([..."ABCD"].flatMap((each) => deck(each, "NOP")));
  const edited = (cards) => {
    const parts = cards.split(" ").map((each) => (each.length === 1 ? deck(each, "NOP") : each));
    return editMembers(parseSource(source(...parts)), old).reduce((names, member) => names + member.name, "");
  };

  it.each([
    ["REPLACE,B,C X Y", "AXYD"],
    ["REPLACE,,B X", "XCD"],
    ["REPLACE,C, X", "ABX"],
    ["REPLACE X", "X"],
    ["REPLACE,B,B X INSERT,B Y", "AXYCD"],
    ["DELETE,B,C", "AD"],
    ["DELETE,,B DELETE,D,", "C"],
    ["DELETE,B", "ACD"],
    ["DELETE,,", ""],
    ["INSERT X INSERT,C Y DELETE,D,D", "XABCY"],
  ])("%s makes ABCD into %s", (cards, names) => {
    expect(edited(cards)).toBe(names);
  });

  it.each(["DELETE,C,B", "DELETE,C,C DELETE,A,A", "INSERT,B INSERT", "REPLACE,Z,Z"])("refuses %s", (cards) => {
    expect(() => edited(cards)).toThrow("D PRELIB 008");
  });
});
