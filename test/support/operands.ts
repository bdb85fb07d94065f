/** Operands that reach the corners of the arithmetic, as BigInt bit patterns. */
import fc from "fast-check";

export const ones = (bits) => (1n << BigInt(bits)) - 1n;

/** Patterns of a width: any, short, near a power of two or runs of ones; either sign. */
export function patterns(bits) {
  const place = fc.integer({ min: 0, max: bits });
  const random = fc.noBias(fc.bigInt(0n, ones(bits)));
  const shapes = fc.oneof(
    random,
    fc.tuple(random, place).map(([value, length]) => value & ones(length)),
    fc.tuple(place, fc.bigInt(-1n, 2n)).map(([length, near]) => (ones(length) + near) & ones(bits)),
    fc.tuple(place, place).map(([from, to]) => ones(from) ^ ones(to)),
    fc.bigInt(0n, 3n),
  );
  return fc.tuple(shapes, fc.boolean()).map(([value, negative]) => (negative ? value ^ ones(bits) : value));
}

const field = fc.oneof(
  { arbitrary: fc.integer({ min: 0o1750, max: 0o2030 }), weight: 4 },
  fc.noBias(fc.integer({ min: 0, max: 0o3777 })),
  fc.constantFrom(0, 1, 0o777, 0o1000, 0o1776, 0o1777, 0o2000, 0o2001, 0o2777, 0o3000, 0o3776, 0o3777),
);

/** Floating-point numbers, normalized or not, mostly close enough in size to interact. */
export const floats = fc
  .tuple(field, patterns(36), fc.boolean(), fc.boolean())
  .map(([exponent, fraction, normalized, negative]) => {
    const magnitude = (BigInt(exponent) << 36n) | fraction | (normalized ? 1n << 35n : 0n);
    return negative ? magnitude ^ ones(48) : magnitude;
  });

export const split = (pair) => [Number(pair >> 24n), Number(pair & ones(24))];
export const join = (...words) => words.reduce((all, word) => (all << 24n) | BigInt(word), 0n);
