import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  BinaryDeckError,
  cardAddress,
  cardType,
  decodeModule,
  decodeModules,
  emptyModule,
  encodeModule,
  macroCards,
  macroLines,
  nameOn,
  overlayCard,
  placeModule,
  readOverlayCard,
} from "../../media/binary.js";
import { columnOf, controlCard, textCard } from "../../media/cards.js";
import { checksum } from "../../media/words.js";

const name = fc.stringMatching(/^[A-Z][A-Z0-9.]{0,7}$/);
const word = fc.integer({ min: 0, max: 0o77777777 });
const address = fc.integer({ min: 0, max: 60 });
const counter = fc.constantFrom(0, 1, 3, 4);
const plain = (fields) => fc.record(fields, { noNullPrototype: true });
const run = plain({
  counter,
  address,
  cells: fc.array(fc.tuple(word, fc.constantFrom(0, 1, 2, 0o41, 0o44)), { minLength: 1, maxLength: 30 }),
}).map(({ cells, ...location }) => ({
  ...location,
  words: Int32Array.from(cells, ([each]) => each),
  relocation: Uint8Array.from(cells, ([, byte]) => byte),
}));
const modules = plain({
  name,
  length: fc.integer({ min: 100, max: 0o77777 }),
  entries: fc.array(plain({ name, counter, address }), { maxLength: 30, size: "max" }),
  units: fc.array(plain({ type: fc.constantFrom(1, 3), unit: fc.integer({ min: 1, max: 53 }) })),
  runs: fc.array(run),
  uses: fc.array(plain({ name: fc.constant("X"), counter, address, character: fc.boolean() })),
  transfer: fc.oneof(plain({ name }), plain({ name, location: plain({ counter, address }) })),
}).map((parts) => ({
  ...parts,
  commonLength: 7,
  dataLength: 100,
  date: "01/17/74",
  blocks: [{ name: "B", length: 100 }],
  externals: [{ name: "X", lastUse: 0o77777 }],
}));

const filled = (length) => ({
  ...emptyModule("FILLED"),
  length,
  runs: [{ counter: 1, address: 0, words: new Int32Array(length).fill(5), relocation: new Uint8Array(length) }],
});

it("lays out an IDC card as documented", () => {
  const [idc] = encodeModule({ ...emptyModule("AB"), length: 0o54321, commonLength: 2 });
  expect([...idc.subarray(0, 1), ...idc.subarray(2, 6)]).toEqual([0o41554321, 0o21226060, 0o60606060, 2, 0]);
  expect([cardType(idc), cardAddress(idc), nameOn(idc)]).toEqual([0o41, 0o54321, "AB"]);
});

it("cuts a run into cards of 30 words", () => {
  const cards = encodeModule(filled(65)).map((card) => [cardType(card), cardAddress(card)]);
  expect(cards.slice(1)).toEqual([
    [30, 0],
    [30, 30],
    [5, 60],
    [0o44, 4],
  ]);
});

it("reads back any subprograms", () => {
  fc.assert(
    fc.property(fc.array(modules, { maxLength: 3 }), (list) => {
      expect(decodeModules(list.flatMap(encodeModule))).toEqual(list);
    }),
  );
});

describe("a bad deck", () => {
  const deck = encodeModule(filled(65));
  it.each([
    ["cut short", deck.slice(0, -1), "deck:4: error: FILLED has no TRA card"],
    ["without its head", deck.slice(1), "deck:1: error: card 1 has no IDC card before it"],
    ["with a card lost", deck.toSpliced(2, 1), "FILLED has 3 cards before its TRA card, not 4"],
    ["with source in it", deck.with(1, textCard("  LDA")), "card 2 is not a relocatable binary card"],
    ["with a control card", deck.with(1, controlCard("RUN")), "card 2 is not a relocatable binary card"],
    ["with a stray hole", deck.with(1, deck[1].with(20, 7)), "card 2 has a wrong checksum"],
    ["too long for itself", encodeModule({ ...filled(65), length: 64 }), "words at 00074, outside its storage"],
  ])("%s", (_, cards, message) => expect(() => decodeModules(cards, "deck")).toThrow(message));

  it("never gets past decoding and placing with anything but its own error", () => {
    const damage = fc.tuple(fc.nat(), fc.nat(39), fc.nat(23));
    fc.assert(
      fc.property(modules, fc.array(damage, { minLength: 1 }), (module, flips) => {
        const cards = encodeModule(module);
        for (const [index, at, bit] of flips) {
          const card = cards[index % cards.length];
          card[at] ^= 1 << bit;
          card[1] = checksum(card, 1);
        }
        try {
          const read = decodeModule(cards);
          placeModule(new Int32Array(0o100000), read, { program: 0, blocks: read.blocks.map(() => 0) }, () => 1);
        } catch (error) {
          expect(error).toBeInstanceOf(BinaryDeckError);
        }
      }),
      { numRuns: 500 },
    );
  });
});

describe("placeModule", () => {
  const module = {
    ...emptyModule("M"),
    length: 5,
    runs: [
      {
        counter: 1,
        address: 0,
        words: Int32Array.of(0o01077775, 0o22400003, 0o00777777, 0o00700002, 0o20077776),
        relocation: Uint8Array.of(1, 0o42, 0, 0, 0),
      },
    ],
    externals: [{ name: "X", lastUse: 3 }],
    uses: [{ name: "X", counter: 1, address: 4, character: false }],
  };

  it("relocates in ones' complement and links both kinds of use", () => {
    const image = new Int32Array(0o110);
    expect(placeModule(image, module, { program: 0o100, common: 0o40000 }, () => 0o500)).toEqual([]);
    expect([...image.subarray(0o100, 0o105)]).toEqual([0o01000076, 0o22600003, 0o00700500, 0o00700500, 0o20000477]);
  });

  it("names what is undefined, and refuses a ring and too small an image", () => {
    expect(placeModule(new Int32Array(9), module, { program: 0 })).toEqual(["X"]);
    const ring = { ...module, runs: [], externals: [{ name: "X", lastUse: 0 }] };
    expect(() => placeModule(new Int32Array(9), ring, { program: 0 }, () => 0)).toThrow("broken chain");
    expect(() => placeModule(new Int32Array(9), module, { program: 5 })).toThrow("does not fit");
  });
});

it("punches overlay cards as handbook II-5 shows them", () => {
  const rows = (card) => [12, 11, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9].filter((_, i) => columnOf(card, 0) & (0o4000 >> i));
  expect(["MAIN", "OVERLAY", "SEGMENT"].map((kind) => rows(overlayCard(kind, "05")))).toEqual([
    [12, 0, 7, 9],
    [12, 0, 3, 7, 9],
    [12, 0, 2, 7, 9],
  ]);
  expect(readOverlayCard(overlayCard("SEGMENT", "49,2"))).toEqual({ kind: "SEGMENT", text: "49,2" });
});

it("keeps 76 columns of each macro card, two to a card", () => {
  const cards = macroCards("COMAC", ["A", "", "X".repeat(80)]);
  expect([cards.map(cardType), nameOn(cards[0])]).toEqual([[0o70, 0o71, 0o71], "COMAC"]);
  expect(cards.flatMap(macroLines)).toEqual(["A", "", "X".repeat(76)]);
});
