/** Columns 1 to 5 of continuation cards. */
import { expect, it } from "vitest";
import { runCards } from "./support.js";

const printK = (cards) => runCards([...cards, "      PRINT 1, K", "    1 FORMAT (I6)", "      END"]);

it.each([
  ["a number", ["      K = 12", "   77+34"]],
  ["text, between two cards of a statement", ["      K = 1", "K = 9+2", "C     A COMMENT", "     +34"]],
  ["text, after an unfinished card", ["      K = 1200 +", "PART2+30 +", "PART3+4"]],
])("ignores %s", (_, cards) => {
  expect(printK(cards).lines).toEqual([" 1234"]);
});

it("does not take a statement that starts too early for a continuation", () => {
  const { printer, aborted } = printK(["      K = 12", "J = 5634"]);
  expect(printer).toContain("ERROR IN LINE 2: COLUMNS 1 TO 5 ARE FOR A STATEMENT NUMBER");
  expect(aborted).toBe(true);
});
