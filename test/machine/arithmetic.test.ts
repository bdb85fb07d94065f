/** The arithmetic against a model in BigInt, which works on values where the machine works on words. */
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { FAULTS } from "../../machine/cpu.js";
import { Machine } from "../../machine/machine.js";
import { floats, join, ones, patterns, split } from "../support/operands.js";

const machine = new Machine();
const { cpu } = machine;
const check = (...parts) => fc.assert(fc.property(...parts), { numRuns: 3000 });

/** Runs one instruction whose operand is at 100. */
function run(word, aq, operand = 0n, e = 0n) {
  [cpu.a, cpu.q] = split(aq);
  [cpu.eUpper, cpu.eLower] = split(e);
  cpu.memory.set(split(operand), 0o100);
  cpu.memory[0] = word;
  cpu.p = cpu.faults = 0;
  machine.step();
  return { aq: join(cpu.a, cpu.q), e: join(cpu.eUpper, cpu.eLower), faults: cpu.faults };
}

const isNegative = (pattern, bits) => pattern >> BigInt(bits - 1) === 1n;
const value = (pattern, bits) => (isNegative(pattern, bits) ? pattern - ones(bits) : pattern);
const pattern = (number, bits) => ((number % ones(bits)) + ones(bits)) % ones(bits);
const abs = (number) => (number < 0n ? -number : number);
const fits = (number, bits) => abs(number) <= ones(bits - 1);
const [word, pair] = [patterns(24), patterns(48)];

describe.each([
  ["ADA", 0o30000100, 24, false],
  ["SBA", 0o31000100, 24, true],
  ["ADAQ", 0o32000100, 48, false],
  ["SBAQ", 0o33000100, 48, true],
])("%s", (_, instruction, bits, subtracts) => {
  it("gives the sum, -0 only from two of them, and overflow when it does not fit", () => {
    const up = BigInt(48 - bits);
    check(patterns(bits), patterns(bits), (x, y) => {
      const addend = subtracts ? y ^ ones(bits) : y;
      const sum = value(x, bits) + value(addend, bits);
      const expected = (x & addend) === ones(bits) ? ones(bits) : pattern(sum, bits);
      const faults = fits(sum, bits) ? 0 : FAULTS.overflow;
      expect(run(instruction, x << up, y << up)).toEqual({ aq: expected << up, e: 0n, faults });
    });
  });
});

it("MUA leaves the high half in Q", () => {
  check(word, word, (x, y) => {
    const [high, low] = split(pattern(value(x, 24) * value(y, 24), 48));
    expect(run(0o50000100, x << 24n, y << 24n)).toEqual({ aq: join(low, high), e: 0n, faults: 0 });
  });
});

it("DVA truncates, and faults without a change when the quotient does not fit", () => {
  check(pair, word, (x, y) => {
    const [n, d] = [value(x, 48), value(y, 24)];
    const legal = d !== 0n && fits(n / d, 24);
    const aq = legal ? join(pattern(n / d, 24), pattern(n % d, 24)) : x;
    expect(run(0o51000100, x, y << 24n)).toEqual({ aq, e: 0n, faults: legal ? 0 : FAULTS.divide });
  });
});

it("MUAQ gives 96 bits", () => {
  check(pair, pair, (x, y) => {
    const product = pattern(value(x, 48) * value(y, 48), 96);
    expect(run(0o56000100, x, y)).toEqual({ aq: product >> 48n, e: product & ones(48), faults: 0 });
  });
});

it("DVAQ divides 96 bits", () => {
  check(patterns(96), pair, (x, y) => {
    const [n, d] = [value(x, 96), value(y, 48)];
    const before = { aq: x >> 48n, e: x & ones(48) };
    expect(run(0o57000100, before.aq, y, before.e)).toEqual(
      d !== 0n && fits(n / d, 48)
        ? { aq: pattern(n / d, 48), e: pattern(n % d, 48), faults: 0 }
        : { ...before, faults: FAULTS.divide },
    );
  });
});

describe("shifts, against a string of bits", () => {
  const text = (bits, width) => bits.toString(2).padStart(width, "0");
  const rotated = (bits, places) => bits.slice(places % bits.length) + bits.slice(0, places % bits.length);
  const shifted = (bits, k) => (k >= 0 ? rotated(bits, k) : (bits[0].repeat(-k) + bits).slice(0, bits.length));

  it("SHA, SHQ and SHAQ", () => {
    check(pair, fc.integer({ min: -63, max: 63 }), (x, k) => {
      const count = k < 0 ? 0o77777 + k : k;
      const bits = text(x, 48);
      const [a, q] = [bits.slice(0, 24), bits.slice(24)];
      expect(text(run(0o12000000 + count, x).aq, 48)).toBe(shifted(a, k) + q);
      expect(text(run(0o12400000 + count, x).aq, 48)).toBe(a + shifted(q, k));
      expect(text(run(0o13000000 + count, x).aq, 48)).toBe(shifted(bits, k));
    });
  });

  it("SCAQ", () => {
    check(pair, fc.nat(100), (x, k) => {
      const bits = text(x, 48);
      const differs = bits.indexOf(bits[0] === "0" ? "1" : "0");
      const places = differs < 0 ? 48 : differs - 1;
      expect(text(run(0o13600000 + k, x).aq, 48)).toBe(rotated(bits, places));
      expect(BigInt(cpu.b[2])).toBe(pattern(BigInt(k - places), 15));
    });
  });
});

describe("floating point, against exact fractions", () => {
  const UNIT = 1n << 1100n;

  /** The number's value times UNIT. */
  function exact(bits) {
    const magnitude = abs(value(bits, 48));
    const field = magnitude >> 36n;
    const scaled = (magnitude & ones(36)) << (1100n - 36n + field - (field >= 0o2000n ? 0o2000n : 0o1777n));
    return isNegative(bits, 48) ? -scaled : scaled;
  }

  function nearest(numerator, denominator) {
    if (numerator === 0n) return { aq: 0n, e: 0n, faults: 0 };
    const [n, d] = [abs(numerator), abs(denominator)];
    const rounded = (e) => ((n << (4037n - e)) / (d << 4000n) + 1n) >> 1n;
    let exponent = BigInt(n.toString(2).length - d.toString(2).length - 1);
    while (rounded(exponent) > ones(36)) exponent++;
    const sign = numerator < 0n !== denominator < 0n ? ones(48) : 0n;
    if (abs(exponent) > 0o1777n) return { aq: exponent < 0n ? 0n : ones(47) ^ sign, e: 0n, faults: FAULTS.exponent };
    const field = exponent + (exponent >= 0n ? 0o2000n : 0o1777n);
    return { aq: ((field << 36n) | rounded(exponent)) ^ sign, e: 0n, faults: 0 };
  }

  it("1 / 16 is the reference manual's 1774 400000000000", () => {
    expect(run(0o63000100, 0o2001400000000000n, 0o2005400000000000n).aq).toBe(0o1774400000000000n);
  });

  it.each([
    ["FAD", 0o60000100, (x, y) => nearest(x + y, UNIT)],
    ["FSB", 0o61000100, (x, y) => nearest(x - y, UNIT)],
    ["FMU", 0o62000100, (x, y) => nearest(x * y, UNIT * UNIT)],
    ["FDV", 0o63000100, (x, y, aq) => (y === 0n ? { aq, e: 0n, faults: FAULTS.divide } : nearest(x, y))],
  ])("%s rounds the exact result", (_, instruction, model) => {
    check(floats, floats, (x, y) => {
      expect(run(instruction, x, y)).toEqual(model(exact(x), exact(y), x));
    });
  });
});
