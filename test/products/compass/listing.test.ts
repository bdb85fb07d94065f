import { describe, expect, it } from "vitest";
import { readSource } from "../../../media/deck-text.js";
import { assemble } from "../../../products/compass/index.js";
import { assembleBody, cardsOf } from "../../support/compass.js";
import { noShared, readShared } from "../../support/shared.js";

const FULL = { list: true, references: true, linesPerPage: 60 };
const squeezed = (lines) => lines.map((line) => line.slice(1).trim().replace(/ +/g, " ")).filter(Boolean);
const listingOf = (text, options) => assembleBody(text, { date: "01/17/74", listing: { ...FULL, ...options } }).listing;

describe.skipIf(noShared)("job 030 of handbook II-6", () => {
  const listing = () => {
    const cards = cardsOf(readSource(readShared("cases/decks/checkcom.compass")));
    return squeezed(assemble(cards, { listing: FULL }).listing);
  };

  it("has the words that CDC's COMPASS printed", () => {
    const words = listing().flatMap((line) => /^\d{5} \d{8}/.exec(line) ?? []);
    expect(words).toEqual(readShared("cases/decks/checkcom.words").trim().split("\n"));
  });

  it("has its summary, fields and references", () => {
    expect(listing()).toEqual(
      expect.arrayContaining([
        "TOP 00000",
        "LENGTH OF SUBPROGRAM 00050",
        "00001 00777777 00 1 X77777 3 RTJ CIO",
        "00015 03200013 03 0 P00013 2 AZJ,GE *-2",
        "NUMBER OF LINES WITH DIAGNOSTICS 0",
        "CIO EXTERNAL P00001 P00006 P00013 P00016",
        "MESSAGE2 P00035 P00011",
      ]),
    );
  });
});

it("is made only when asked for", () => {
  expect(assembleBody("NOP").listing).toEqual([]);
  expect(listingOf("NOP", { list: false, references: false })).toEqual([]);
});

it("shows a flagged card, its letter and its place even without L", () => {
  expect(squeezed(listingOf("NOP; LDA X", { list: false, references: false })).slice(1)).toEqual([
    "U 00001 LDA X",
    "**** ERROR AT DECK LINE 3: X IS UNDEFINED",
    "DEFINE IT, OR NAME IT ON AN EXT CARD",
    "NUMBER OF LINES WITH DIAGNOSTICS 1",
  ]);
});

it("fills each page to the lines per page, under a numbered heading", () => {
  const listing = listingOf(`TITLE THE TITLE; ${"NOP;".repeat(50)}`, { linesPerPage: 20 });
  const tops = listing.flatMap((line, i) => (line[0] === "1" ? [i] : []));
  expect([tops[2] - tops[1], tops[3] - tops[2]]).toEqual([20, 20]);
  expect(listing[tops[2]]).toMatch(/TEST +THE TITLE +01\/17\/74 PAGE 3$/);
});

it("shows areas, character addresses, a macro's words and literals, but nothing after NOLIST", () => {
  const source = "M: MACRO; L: UJP L; ENDM; M; LACH C+5; LDA =D1; NOLIST; HLT; LIST; COMMON; C: BSS 2; N: EQU 8";
  const listing = squeezed(listingOf(source));
  expect(listing).toEqual(
    expect.arrayContaining([
      "00000 01000000 01 0 P00000 0 +L UJP L",
      "00001 22000005 22 0 C00001 1 LACH C+5",
      "00004 00000001 + =D1",
      "C00000 C BSS 2",
      "00010 N EQU 8",
    ]),
  );
  expect(listing.join()).not.toContain("HLT");
});
