import fc from "fast-check";
import { expect, it } from "vitest";
import { floatingRatio, floatingWords, integerOf, integerWords } from "../../../products/compiler/numbers.js";

it("holds 1/16 as the reference manual does, and its negative as the complement", () => {
  expect(floatingWords([1n, 16n], 2)).toEqual([0o17744000, 0]);
  expect(floatingWords([-1n, 16n], 4)).toEqual([0o60033777, 0o77777777, 0o77777777, 0o77777777]);
});

it("rounds to within half a unit of the last place", () => {
  const size = fc.bigInt(1n, 10n ** 60n);
  fc.assert(
    fc.property(size, size, fc.constantFrom(2, 4), (top, bottom, length) => {
      const [numerator, denominator] = floatingRatio(floatingWords([top, bottom], length));
      const error = numerator * bottom - top * denominator;
      expect((error < 0n ? -error : error) << BigInt(24 * length - 12)).toBeLessThanOrEqual(top * denominator);
    }),
  );
});

it("has no words for a number beyond the exponent's range", () => {
  expect(floatingWords([1n << 1023n, 1n], 2)).toBeUndefined();
  expect(floatingWords([1n, 1n << 1025n], 2)).toBeUndefined();
});

it("gives back the integer that it was given", () => {
  const largest = 2 ** 47 - 1;
  fc.assert(fc.property(fc.integer({ min: -largest, max: largest }), (n) => integerOf(integerWords(n, 2)) === n));
  expect(integerWords(-1, 2)).toEqual([0o77777777, 0o77777776]);
});
