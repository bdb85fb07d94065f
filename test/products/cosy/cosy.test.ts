import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readDeck, readSource } from "../../../media/deck-text.js";
import {
  applyCorrections,
  compressDeck,
  cosy,
  expandDeck,
  numberDeck,
  parseCorrections,
} from "../../../products/cosy/index.js";
import { fillUnit, Host, HostFile, HostTape, unitImages } from "../../../products/host/index.js";

const ALPHA = numberDeck("ALPHA", ["A1", "A2", "A3", "*CARD 10", "A10", "A11"]);
const BETA = numberDeck("BETA", ["B1", "B2"]);
const library = (...decks) =>
  fillUnit(new HostTape(), [
    ...decks.flatMap(compressDeck).map((card) => ({ kind: "binary", card })),
    { kind: "fileMark" },
  ]);
const corrected = (text) =>
  applyCorrections(ALPHA, parseCorrections(readSource(`${text}\nALPHA\tDECK/`))[0].edits).cards.map(
    (card) => card.text,
  );
const bodies = (unit) => unitImages(unit).flatMap((image) => image.text?.slice(0, 72).trim() ?? []);

function run(statement, input, units = {}) {
  const host = new Host({ statement, input: typeof input === "string" ? readDeck(input) : input, units });
  return { host, outcome: host.run(cosy()), listing: host.printer.text };
}

describe("compression", () => {
  it("keeps all 64 characters, runs of blanks and card numbers", () => {
    const text = fc.oneof(fc.stringMatching(/^[ -_]{0,80}$/), fc.stringMatching(/^[&A]{0,3} {0,74}[&B]{0,3}$/));
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.oneof(fc.constant(1), fc.integer({ min: 1, max: 5000 })), text)), (cards) => {
        let number = 0;
        const numbered = cards.map(([step, each]) => {
          number += step;
          return { number, text: each };
        });
        const deck = { name: "A.DECK", cards: numbered };
        expect(expandDeck(compressDeck(deck))).toEqual(deck);
      }),
    );
  });

  it("finds a changed bit, a lost card and swapped cards", () => {
    const cards = compressDeck(numberDeck("LONG", new Array(20).fill("SOME TEXT TO FILL THE CARDS")));
    expect(() => expandDeck(cards.with(2, cards[2].with(9, cards[2][9] ^ 1)))).toThrow("checksum error in card 2");
    expect(() => expandDeck(cards.slice(0, -1))).toThrow("has 3 of its 4 cards");
    expect(() => expandDeck(cards.with(1, cards[2]).with(2, cards[1]))).toThrow("out of sequence at card 1");
  });
});

describe("corrections", () => {
  it.each([
    ["\tDELETE/\t2\nX", "A1 X A3 A10 A11"],
    ["\tDELETE/\t2, 10 A COMMENT", "A1 A11"],
    ["\tINSERT/\t0\nX\n\tINSERT/\t11\nY", "X A1 A2 A3 A10 A11 Y"],
    ["\tDELETE/\t5,7\nX\n\tINSERT/\t8\nY", "A1 A2 A3 X Y A10 A11"],
    ["  DELETE / 1\nX\n  INSERT/ 1\nY\n* DELETE/ 2", "X Y * DELETE/ 2 A2 A3 A10 A11"],
  ])("applies %j", (text, expected) => {
    expect(corrected(text).join(" ")).toBe(expected);
  });

  it.each([
    ["\tDELETE/\t10\n\tDELETE/\t2", "2: error: DELETE/ 2 is out of order after DELETE/ 10"],
    ["\tDELETE/\t1,3\n\tDELETE/\t3", "2: error: DELETE/ 3 overlaps DELETE/ 1,3"],
    ["\tDELETE/\t1,3\n\tINSERT/\t2", "INSERT/ 2 overlaps"],
    ["\tINSERT/\t12", "INSERT/ 12 is beyond card 11, the last of ALPHA"],
    ["\tDELETE/\t3,2", "DELETE/ 3,2 does not name cards properly"],
    ["STRAY", "1: error: this card follows no DELETE/ or INSERT/ card"],
  ])("refuses %j", (text, message) => {
    expect(() => corrected(text)).toThrow(message);
  });

  it("refuses card numbers that fall", () => {
    expect(() => numberDeck("D", ["A", "B", "*CARD 2"], "D.compass")).toThrow(
      "D.compass:3: error: *CARD 2 comes after",
    );
  });
});

describe("the product", () => {
  it("finds decks in any order, identifies their cards and ends with FINIS", () => {
    const units = { 1: library(ALPHA, BETA), 2: new HostTape() };
    units[1].position = 2;
    const deck = "BETA\tDECK/\tI=01,H=02\n\tDELETE/\t2,10\nNEW\nALPHA\tDECK/\tI=01,H=02,R\n\tENDCOSY/";
    const { outcome, listing } = run("COSY", deck, units);
    expect([outcome, units[2].position]).toEqual(["done", 0]);
    expect(bodies(units[2])).toEqual(["B1", "B2", "A1", "NEW", "A11", "FINIS"]);
    const identifiers = unitImages(units[2]).map((image) => image.text?.slice(72));
    expect(identifiers).toEqual(["BET00001", "BET00002", "ALP00001", "***00002", "ALP00011", "", undefined]);
    expect(listing).toMatch(/A2 +ALP00002 {2}DELETED\nNEW +\*\*\*00002 {2}INSERTED/);
  });

  it("takes Hollerith cards after DECK/, and later the COSY deck that it punched", () => {
    const first = run("COSY", "NEW\tDECK/\tC,L\nONE\nTWO\n\tENDCOSY/");
    expect(first.listing).toMatch(/ONE +NEW00001\nTWO +NEW00002/);
    const input = [...readDeck("\tINSERT/\t1\nHALF\nNEW\tDECK/\tH"), ...first.host.punch.cards, "         ENDCOSY/"];
    const { host, listing } = run("COSY,S", input);
    expect(bodies(host.units.get(54))).toEqual(["ONE", "HALF", "TWO", "FINIS"]);
    expect(listing).not.toContain("HALF");
  });

  it("makes a new library with COPY/ and a corrected deck", () => {
    const units = { 1: library(BETA, ALPHA, numberDeck("GAMMA", ["G"])), 3: new HostFile(512) };
    const deck = "BETA\tCOPY/\tI=1,C=3\n\tINSERT/\t1\nX\nALPHA\tDECK/\tI=1,C=3\n\tCOPY/\tI=1,C=3\n\tENDCOSY/";
    expect(run("COSY", deck, units).listing).toMatch(/BETA +COPIED[\s\S]*GAMMA +COPIED/);
    const { listing } = run("COSY", "ALPHA\tDECK/\tI=3,L\n\tCOPY/\tI=3\n\tENDCOSY/", units);
    expect(listing).toMatch(/X +ALP00002\nA2 +ALP00003\nA3 +ALP00004\nA10 +ALP00010[\s\S]*GAMMA +PASSED/);
  });

  it("turns a history file and the site's changes into a correction deck", () => {
    const history = numberDeck("ALPHA", readSource("\tINSERT/\t0\n\tDELETE/\t11\nALPHA\tDECK/\tI=01,H=05"));
    const units = { 1: library(ALPHA), 5: new HostFile(512), 6: new HostFile(512), 7: library(history) };
    run("COSY,*,S", "\tINSERT*\t1\n\tDELETE/\t1,3\nSITE\nALPHA\tDECK*\tI=07,H=06\n\tEND*", units);
    expect(bodies(units[6]).at(-1)).toBe("ENDCOSY/");
    expect(run("COSY,I=06,S", "", units).outcome).toBe("done");
    expect(bodies(units[5])).toEqual(["SITE", "A10", "FINIS"]);
  });

  it("reports every error of a run, then aborts", () => {
    const deck = "NONE\tDECK/\tI=1\nBETA\tDECK/\tI=1,Q\n\tDELETE/\tX\nLOST\nBETA\tDECK/\tI=1,H=1\n\tINSERT/\t1";
    const { outcome, listing } = run("COSY", deck, { 1: library(BETA) });
    expect(outcome).toBe("aborted");
    expect(listing.match(/^D COSY .*/gm)).toEqual([
      "D COSY 005 DECK NONE IS NOT ON UNIT 01",
      "D COSY 001 Q IS NOT A PARAMETER OF THIS CARD",
      "D COSY 002 DELETE/ X DOES NOT NAME CARDS PROPERLY",
      "D COSY 001 UNIT 01 CANNOT HOLD BOTH INPUT AND HOLLERITH OUTPUT",
      "D COSY 004 INSERT/ 1 HAS NO DECK/ CARD AFTER IT",
    ]);
    expect(run("COSY", "A\tDECK/\tI=9").listing).toContain("D COSY 011 UNIT 09 IS NOT ASSIGNED");
  });
});
