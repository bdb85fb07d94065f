/** Seeded random expressions, compiled and run, against a model that works in exact arithmetic. */
import fc from "fast-check";
import { expect, it } from "vitest";
import { abs, fromNumber, fromOctal, ONE, over, rounded, times } from "./exact.js";
import { run } from "./support.js";

const COUNT = 150;
const RANKS = ["integer", "real", "double"];
const BITS = { real: 36, double: 84 };

/** A term is its text, its type and its value; the value is undefined if it is not defined or out of range. */
function term(text, type, value, largest) {
  if (value === undefined || type === "logical") return { text, type, value };
  const held = type === "integer" ? (value / ONE) * ONE : rounded(value, BITS[type]);
  const inRange =
    type === "integer" ? abs(held) <= largest * ONE : held === 0n || (abs(held) < ONE << 99n && abs(held) > ONE >> 99n);
  return { text, type, value: inRange ? held : undefined };
}

const ARITHMETIC = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": times,
  "/": (a, b) => (b ? over(a, b) : undefined),
};
const RELATIONS = {
  LT: (a, b) => a < b,
  LE: (a, b) => a <= b,
  EQ: (a, b) => a === b,
  GT: (a, b) => a > b,
  GE: (a, b) => a >= b,
  NE: (a, b) => a !== b,
};
/** The names for integer, real and double arguments. */
const FUNCTIONS = [
  [["MOD", "AMOD", "DMOD"], (a, b) => (b ? a % b : undefined)],
  [["MAX0", "AMAX1", "DMAX1"], (a, b) => (a + b + abs(a - b)) / 2n],
  [["MIN0", "AMIN1", "DMIN1"], (a, b) => (a + b - abs(a - b)) / 2n],
  [["ISIGN", "SIGN", "DSIGN"], (a, b) => (b < 0n ? -abs(a) : abs(a))],
  [["ISUB", "SUB", "DSUB"], (a, b) => a - b],
];

const INTEGERS = [3, -7, 0, 1000, -32768, 20001];
const REALS = [1.5, -0.15625, 0, 1234.5, -3, 65536.25];

function terms(largest) {
  const made = (text, type, value) => term(text, type, value, largest);
  const rank = (...all) => Math.max(...all.map(({ type }) => RANKS.indexOf(type)));
  const of = (all, text, type, work) => {
    const values = all.map(({ value }) => made("", RANKS[rank(...all)], value).value);
    return made(text, type, values.includes(undefined) ? undefined : work(...values));
  };
  const asType = (each, i) => (rank(each) === i ? each.text : `(${each.text}+${["0", "0.", "0D0"][i]})`);
  const place = fc.integer({ min: 1, max: 6 });
  const subscript = (n) => fc.constantFrom(`${n}`, `N${n}`, `N1+${n - 1}`, `7-N${7 - n}`, `N${n}*N2/2`);
  const element = (name, type, values) =>
    place.chain((n) => subscript(n).map((text) => made(`${name}(${text})`, type, fromNumber(values[n - 1]))));
  const leaf = fc.oneof(
    fc.oneof(fc.nat(9), fc.nat(40000), fc.bigInt(0n, largest)).map((n) => made(`${n}`, "integer", BigInt(n) * ONE)),
    fc.nat(9999).map((n) => made(`${n}E-2`, "real", (BigInt(n) * ONE) / 100n)),
    fc.nat(9999).map((n) => made(`.${String(n).padStart(4, "0")}D1`, "double", (BigInt(n) * ONE) / 1000n)),
    place.map((n) => made(`N${n}`, "integer", BigInt(n) * ONE)),
    element("K", "integer", INTEGERS),
    element("KD", "integer", INTEGERS),
    element("X", "real", REALS),
    element("D", "double", REALS),
  );
  return fc.letrec((tie) => ({
    number: fc.oneof(
      { maxDepth: 4 },
      leaf,
      { weight: 4, arbitrary: tie("arithmetic") },
      tie("number").map((a) => of([a], `(-${a.text})`, a.type, (x) => -x)),
      tie("number").map((a) => of([a], `${["IABS", "ABS", "DABS"][rank(a)]}(${a.text})`, a.type, abs)),
      tie("number").map((a) =>
        of([a], `${["IABS", "INT", "IDINT"][rank(a)]}(${a.text})`, "integer", rank(a) ? (x) => x : abs),
      ),
      { weight: 2, arbitrary: tie("call") },
    ),
    arithmetic: fc
      .tuple(tie("number"), fc.constantFrom(...Object.keys(ARITHMETIC)), tie("number"))
      .map(([a, sign, b]) => of([a, b], `(${a.text}${sign}${b.text})`, RANKS[rank(a, b)], ARITHMETIC[sign])),
    call: fc.tuple(tie("number"), fc.constantFrom(...FUNCTIONS), tie("number")).map(([a, [names, work], b]) => {
      const i = rank(a, b);
      return of([a, b], `${names[i]}(${asType(a, i)},${asType(b, i)})`, RANKS[i], work);
    }),
    relation: fc
      .tuple(tie("number"), fc.constantFrom(...Object.keys(RELATIONS)), tie("number"))
      .map(([a, name, b]) => of([a, b], `${a.text}.${name}.${b.text}`, "logical", RELATIONS[name])),
    logical: fc.oneof(
      tie("relation"),
      fc.tuple(tie("relation"), tie("relation"), tie("relation")).map(([a, b, c]) => ({
        text: `${a.text}.OR..NOT.${b.text}.AND.${c.text}`,
        type: "logical",
        value: [a, b, c].some(({ value }) => value === undefined) ? undefined : a.value || (!b.value && c.value),
      })),
    ),
  }));
}

const PRINTING = {
  integer: ["I", 1, (line) => BigInt(line.trim()) * ONE],
  logical: ["L", 2, (line) => line === "T"],
  real: ["R", 3, fromOctal],
  double: ["E", 4, fromOctal],
};

/** The expressions are in a subroutine, so that some of their operands are dummy arguments. */
const programOf = (chosen) => `
  DIMENSION K(6), X(6)
  DATA K /${INTEGERS}/, X /${REALS}/
  CALL TRY(K, X, 1, 2, 3)
  END
  FUNCTION SUB(A, B)
  SUB = A - B
  END
  SUBROUTINE TRY(KD, X, N1, N2, N3)
  LOGICAL L
  DOUBLE PRECISION D(6), E, F, DSUB
  DIMENSION K(6), KD(6), X(6)
  DATA K /${INTEGERS}/, D /${REALS}/, N4, N5, N6 /4, 5, 6/
  ISUB(I, J) = I - J
  DSUB(E, F) = E - F
  ${chosen.map(({ text, type }) => `${PRINTING[type][0]} = ${text}\nPRINT ${PRINTING[type][1]}, ${PRINTING[type][0]}`).join("\n")}
  1 FORMAT (I20)
  2 FORMAT (L2)
  3 FORMAT (1X, O16)
  4 FORMAT (1X, O32)
  END`;

it.each([
  ["FORTRAN", 23n, true],
  ["UFORTRAN", 47n, true],
  ["UFORTRAN", 47n, false],
])("$%s with integers of %i bits, floating point hardware %s", (compiler, bits, floatingPoint) => {
  const { number, logical } = terms((1n << bits) - 1n);
  const usable = fc
    .oneof(number, number, logical)
    .filter(({ text, value }) => value !== undefined && text.length < 500);
  for (let round = 0; round < Number(process.env.ROUNDS ?? 1); round++) {
    const chosen = fc.sample(usable, { numRuns: COUNT, seed: fc.readConfigureGlobal().seed + round });
    const settings = floatingPoint ? undefined : { computer: { floatingPoint } };
    const { lines, aborted, printer } = run(programOf(chosen), { compiler, settings });
    expect(aborted, printer).toBe(false);
    expect(lines.filter((line) => line.trim() === "-0")).toEqual([]);
    const wrong = chosen.filter(({ type, value }, i) => PRINTING[type][2](lines[i]) !== value);
    expect(wrong.map(({ text }) => text)).toEqual([]);
  }
});
