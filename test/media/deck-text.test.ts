import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { columnOf } from "../../media/cards.js";
import { cardLine, controlText, deckText, readDeck, readJobDeck, readSource } from "../../media/deck-text.js";
import { InputError } from "../../media/problems.js";

const lines = (cards) => cards.map(cardLine);

describe("cards as text", () => {
  it("punches each form of line", () => {
    const cards = readDeck("$job\n~79run\n~eof\n~78\n77 88\n~raw 4000 0001\nA");
    expect(cards.map((card) => columnOf(card, 0))).toEqual([0o2102, 0o5, 0o6, 0o6, 0o6, 0o4000, 0o4400]);
    expect(cards.slice(0, 3).map(controlText)).toEqual(["JOB", "RUN", undefined]);
    expect(columnOf(cards[5], 1)).toBe(1);
  });

  it("takes tabs by the product that the last control card called", () => {
    const deck = "$compass\ntop\tlda\tx\tload\n$fortran,l\n\tx=1\n10\ty=x\n\t1+2\n$cosy\n\tdelete/\t5";
    expect(lines(readDeck(deck)).filter((line) => line[0] !== "$")).toEqual([
      "TOP      LDA       X                    LOAD",
      "      X=1",
      "10    Y=X",
      "     1+2",
      "         DELETE/   5",
    ]);
  });

  it.each([
    [`OK\n${"X".repeat(81)}`, "a.job:2:81: error: the text goes beyond column 80"],
    [`\t\t\t${"X".repeat(41)}`, "a.job:1:44: error: the text goes beyond column 80"],
    ["  caf\u00e9", 'a.job:1:6: error: "é" (U+00E9) is not one of the 64'],
    ["stra\u00dfe", "a.job:1:5: error:"],
    ["A\x1b[2J", "a.job:1:2: error: U+001B is not"],
    ["~eor", "a line may start with ~eof"],
    ["~raw 12345", "a.job:1:11: error: the ~raw card ends inside a column"],
    ["~raw 1289", "a.job:1:8: error: the ~raw card has something other"],
  ])("refuses %j with its place", (text, message) => {
    expect(() => readDeck(text, "a.job")).toThrow(message);
  });

  it("refuses more than a million cards", () => {
    expect(() => readSource("\n".repeat(1_000_001))).toThrow("1,000,000 cards");
  });

  it.each([
    ["$JOB\nX", "$JOB X ~eof $EOJ"],
    ["$JOB\nX\n~eof\n\n", "$JOB X ~eof $EOJ"],
    ["$JOB\nX\n$EOJ", "$JOB X ~eof $EOJ"],
    ["$JOB\n~eof\n$EOJ\n\n", "$JOB ~eof $EOJ"],
    ["$JOB\n$EOJ\n~eof", "$JOB $EOJ ~eof"],
  ])("completes the job %j", (text, completed) => {
    expect(lines(readJobDeck(text)).join(" ")).toBe(completed);
  });

  it("writes any card as a line that reads back the same", () => {
    const column = fc.oneof(fc.constantFrom(0, 0o5, 0o6, 0o2102, 0o4400, 0o4), fc.nat(0o7777));
    fc.assert(
      fc.property(fc.array(column, { maxLength: 80 }), (columns) => {
        const card = Int32Array.from({ length: 40 }, (_, i) => (columns[2 * i] << 12) | columns[2 * i + 1]);
        expect(readDeck(deckText([card]))).toEqual([card]);
      }),
    );
  });

  it("answers any bytes with cards or an input error", () => {
    fc.assert(
      fc.property(fc.uint8Array(), fc.constantFrom("", "~raw", "~79", "$"), (bytes, start) => {
        try {
          for (const card of readDeck(Buffer.concat([Buffer.from(start), bytes]))) expect(card).toHaveLength(40);
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      }),
    );
  });
});
