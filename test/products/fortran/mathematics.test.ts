/** The library's functions against series summed to 400 bits. Arguments and results cross as octal digits. */
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as exact from "./exact.js";
import { run } from "./support.js";

const { ONE, PI, abs, times, over, exp, log, sin, cos, sinh, cosh, sqrt, atan2, rounded, toOctal } = exact;
const SAMPLES = Number(process.env.SAMPLES ?? 40);

const fraction = fc.noBias(fc.bigInt(0n, (1n << 90n) - 1n)).map((bits) => (bits * ONE) >> 90n);
const between = (low, high) => fraction.map((f) => exact.fromNumber(low) + times(f, exact.fromNumber(high - low)));
/** Spread evenly over the powers of 2. */
const scaled = (low, high) =>
  fc.tuple(fraction, fc.noBias(fc.bigInt(BigInt(low), BigInt(high)))).map(([f, power]) => (ONE + f) << (power - 1n));
const signed = (sizes) => fc.tuple(sizes, fc.boolean()).map(([x, negative]) => (negative ? -x : x));
const near = (centres) => fc.tuple(centres, signed(scaled(-90, -2))).map(([centre, step]) => centre + step);

const anySize = fc.oneof(scaled(-1000, 1000), scaled(-3, 3));
const moderate = signed(fc.oneof(scaled(-40, 40), scaled(-2, 2)));
const forLog = fc.oneof(anySize, near(fc.constant(ONE)));
const forExp = fc.oneof(between(-700, 700), signed(scaled(-50, 3)));
const quarterTurns = fc.bigInt(1n, 2000n).map((n) => (n * PI) / 2n);
const forSine = signed(fc.oneof(scaled(-50, 3), scaled(0, 30), near(quarterTurns)));
const small = signed(scaled(-10, 4));
const whole = (most) => fc.noBias(fc.bigInt(-most, most)).map((n) => n * ONE);

const power = (x, y) => exp(times(y, log(x)));
const powerOfNegative = (x, y) => ((y / ONE) % 2n ? -power(x, y) : power(x, y));
const ELEMENTARY = [
  ["SQRT(X)", "DSQRT(X)", sqrt, anySize],
  ["EXP(X)", "DEXP(X)", exp, forExp],
  ["ALOG(X)", "DLOG(X)", log, forLog],
  ["ALOG10(X)", "DLOG10(X)", (x) => over(log(x), log(10n * ONE)), forLog],
  ["SIN(X)", "DSIN(X)", sin, forSine],
  ["COS(X)", "DCOS(X)", cos, forSine],
  ["TAN(X)", undefined, (x) => over(sin(x), cos(x)), forSine],
  ["TANH(X)", undefined, (x) => over(sinh(x), cosh(x)), signed(fc.oneof(scaled(-40, 7), scaled(-6, 0)))],
  ["ATAN(X)", "DATAN(X)", exact.atan, moderate],
  ["ATAN2(X,Y)", "DATAN2(X,Y)", atan2, moderate, moderate],
  ["AMOD(X,Y)", "DMOD(X,Y)", (x, y) => x % y, moderate, moderate],
  ["X**Y", "X**Y", power, scaled(-8, 8), between(-15, 15)],
  ["X**Y", "X**Y", power, scaled(-2, 2), between(-300, 300)],
  ["X**Y", undefined, power, between(1.3, 1.45), signed(between(1200, 1900))],
  ["X**Y", undefined, power, between(0.9999, 1.0001), between(-7e6, 7e6)],
  ["X**INT(Y)", "X**IDINT(Y)", power, scaled(-20, 20), whole(40n)],
  ["X**INT(Y)", undefined, power, scaled(-3, 3), whole(200n)],
  ["X**INT(Y)", "X**IDINT(Y)", power, between(0.994, 1.006), whole(100000n)],
  ["X**INT(Y)", "X**IDINT(Y)", power, between(0.99992, 1.00008), whole(8000000n)],
  ["X**INT(Y)", "X**IDINT(Y)", power, between(0.7, 1.3), whole(1900n)],
  ["(-X)**INT(Y)", "(-X)**IDINT(Y)", powerOfNegative, between(0.99992, 1.00008), whole(8000000n)],
  [undefined, "X+Y", (x, y) => x + y, moderate, moderate],
  [undefined, "X-Y", (x, y) => x - y, near(fc.constant(ONE)), near(fc.constant(ONE))],
  [undefined, "X*Y", times, moderate, moderate],
  [undefined, "X/Y", over, moderate, moderate],
];

const norm = (x, y) => times(x, x) + times(y, y);
const polar = (size, angle) => [times(size, cos(angle)), times(size, sin(angle))];
const complexLog = (x, y) => [log(norm(x, y)) / 2n, atan2(y, x)];
const COMPLEX = [
  ["CABS(Z)", (x, y) => [sqrt(norm(x, y)), 0n], moderate],
  ["CSQRT(Z)", (x, y) => polar(sqrt(sqrt(norm(x, y))), atan2(y, x) / 2n), moderate],
  ["CLOG(Z)", complexLog, moderate],
  ["CEXP(Z)", (x, y) => polar(exp(x), y), small],
  ["CSIN(Z)", (x, y) => [times(sin(x), cosh(y)), times(cos(x), sinh(y))], small],
  ["CCOS(Z)", (x, y) => [times(cos(x), cosh(y)), -times(sin(x), sinh(y))], small],
  ["(1.,1.)/Z", (x, y) => [over(x + y, norm(x, y)), over(x - y, norm(x, y))], moderate],
];

/** The pairs of reals that `formula` gives for pairs of reals; or one double precision number from two. */
function evaluate(formula, bits, pairs, settings?) {
  const { lines } = run(
    `${bits === 36 ? "REAL X, Y\nCOMPLEX R, Z" : "DOUBLE PRECISION X, Y, R"}
     DIMENSION A(4), B(2)
     EQUIVALENCE (A, X), (A(${bits === 36 ? 2 : 3}), Y), (B, R)${bits === 36 ? ", (A, Z)" : ""}
     1 READ (5, 2, END=4) A
     2 FORMAT (4O16)
     R = ${formula}
     PRINT 3, B
     3 FORMAT (1X, 2O16)
     GO TO 1
     4 END`,
    { data: pairs.map((pair) => pair.map((x) => toOctal(x, bits)).join("")), settings },
  );
  expect(lines).toHaveLength(pairs.length);
  return lines.map((line) => (bits === 36 ? [line.slice(0, 16), line.slice(16)] : [line]).map(exact.fromOctal));
}

const samples = (bits, first, second = fc.constant(0n)) =>
  fc.sample(fc.tuple(first, second), SAMPLES).map((pair) => pair.map((x) => rounded(x, bits)));

/** In units of the last place. */
const errorOf = (found, wanted, bits) => Number((abs(found - wanted) * 100n) / exact.lastPlace(wanted, bits)) / 100;

function worstError(formula, bits, model, pairs) {
  const errors = evaluate(formula, bits, pairs).flatMap((parts, i) =>
    [model(...pairs[i])].flat().map((wanted, part) => errorOf(parts[part], wanted, bits)),
  );
  const worst = errors.reduce((a, b) => Math.max(a, b));
  if (process.env.SAMPLES) console.log(formula, bits, worst);
  return worst;
}

describe("within 4 units of the last place", () => {
  it.each(ELEMENTARY.filter(([real]) => real))("%s", (formula, _, model, ...ranges) => {
    expect(worstError(formula, 36, model, samples(36, ...ranges))).toBeLessThan(4);
  });

  it.each(COMPLEX)("each part of %s", (formula, model, range) => {
    expect(worstError(formula, 36, model, samples(36, range, range))).toBeLessThan(4);
  });

  it("each part of CLOG(Z) close to the unit circle", () => {
    const angles = fc.oneof(between(-3.2, 3.2), near(fc.bigInt(-1n, 2n).map((n) => (n * PI) / 2n)));
    const pairs = fc
      .sample(fc.tuple(near(fc.constant(ONE)), angles), 2 * SAMPLES)
      .map(([size, angle]) => polar(size, angle).map((x) => rounded(x, 36)));
    expect(worstError("CLOG(Z)", 36, complexLog, pairs)).toBeLessThan(4);
  });
});

describe("within 1 unit of the last place in double precision", () => {
  it.each(ELEMENTARY.flatMap(([, double, ...rest]) => (double ? [[double, ...rest]] : [])))(
    "%s",
    (formula, model, ...ranges) => expect(worstError(formula, 84, model, samples(84, ...ranges))).toBeLessThan(1),
  );
});

it("gives the same bits without floating point hardware", () => {
  const formula = "CSIN(Z) / CSQRT(Z) + ATAN2(X, Y) * TANH(X) - CLOG(Z) * ABS(X)**Y";
  const pairs = samples(36, small, small);
  expect(evaluate(formula, 36, pairs, { computer: { floatingPoint: false } })).toEqual(evaluate(formula, 36, pairs));
});

it("is exact where the result is a short number", () => {
  const exactly = [
    "SQRT(0.) SQRT(144.)-12 EXP(0.)-1 ALOG(1.) ALOG10(1E5)-5 ALOG10(.001)+3 SIN(0.) COS(0.)-1 TANH(0.) TANH(1E9)-1",
    "ATAN(0.) ATAN2(0.,1.) 2.**10.-1024 9.**.5-3 0.**2.5 0.**3 10.**10-1E10 EXP(-1E9) .5**2000 AINT(1E30)-1E30",
    "DSQRT(0D0) DSQRT(625D0)-25 DEXP(0D0)-1 DEXP(-1D9) DLOG(1D0) DLOG10(1D20)-20 DSIN(0D0) DCOS(0D0)-1 DATAN(0D0)",
    "0D0**2D0 0D0**3 (-1D0)**8388607+1 3D0**0-1 2D0**(-2)-.25 2D0**(-8000000) .5D0**8000000",
    "0D0/3 1D-300*1D-300 2D0**80-1208925819614629174706176D0 DMOD(0D0,1D0) SNGL(.1D0)-.1 CABS((0.,0.))",
    "CABS((3E300,4E300)/1E300)-5 CABS(CSQRT((-4.,0.))-(0.,2.)) CABS(CSQRT((0.,0.))) CABS((0.,1.)**4-1) INT(-.9)",
  ].flatMap((row) => row.split(" "));
  const { lines } = run(`${exactly.map((each) => `X = ${each}\nPRINT 1, X`).join("\n")}\n1 FORMAT (E12.2)\nEND`);
  expect(lines.map((line, i) => [exactly[i], Math.abs(Number(line))])).toEqual(exactly.map((each) => [each, 0]));
});
