/** Arithmetic far more precise than the machine's: BigInt in fixed point, with functions from their series. */

const BITS = 1400n;
export const ONE = 1n << BITS;

export const abs = (x) => (x < 0n ? -x : x);
export const times = (x, y) => (x * y) / ONE;
export const over = (x, y) => (x * ONE) / y;
const length = (x) => abs(x).toString(2).length;

/** The sum of a series, from its first term and the rule for the next. It is good to 400 bits after the first term. */
function series(first, next, weight = (term, _n) => term) {
  let sum = 0n;
  for (let term = first, n = 0n; abs(term) > abs(first) >> 400n; term = next(term, ++n)) sum += weight(term, n);
  return sum;
}

const oddSeries = (x, square) =>
  series(
    x,
    (term) => times(term, square),
    (term, n) => term / (2n * n + 1n),
  );
const atanh = (x) => oddSeries(x, times(x, x));
const LN2 = 2n * atanh(ONE / 3n);

export function sqrt(x) {
  const square = x * ONE;
  let root = 1n << BigInt(Math.ceil(length(square) / 2));
  while (root * root > square) root = (root + square / root) / 2n;
  return root;
}

export function atan(x) {
  if (abs(x) < ONE / 8n) return oddSeries(x, -times(x, x));
  return 2n * atan(over(x, ONE + sqrt(ONE + times(x, x))));
}

export const PI = 4n * atan(ONE);
export const exp = (x) => series(ONE, (term, n) => times(term, x % LN2) / n) << (x / LN2);

export function log(x) {
  const power = BigInt(length(x + x / 2n)) - BITS - 1n;
  const near1 = x >> power;
  return 2n * atanh(over(near1 - ONE, near1 + ONE)) + power * LN2;
}

export function sin(x) {
  const angle = x % (2n * PI);
  const square = times(angle, angle);
  return series(angle, (term, n) => -times(term, square) / (2n * n * (2n * n + 1n)));
}

export const cos = (x) => sin(x + PI / 2n);
export const sinh = (x) => (exp(x) - exp(-x)) / 2n;
export const cosh = (x) => (exp(x) + exp(-x)) / 2n;

export function atan2(y, x) {
  if (x === 0n) return y < 0n ? -PI / 2n : PI / 2n;
  return atan(over(y, x)) + (x > 0n ? 0n : y < 0n ? -PI : PI);
}

/** The value of the last place of a floating point number near `x` that has so many bits. */
export const lastPlace = (x, bits) => 1n << BigInt(Math.max(0, length(x) - bits));

/** The nearest such number; a tie goes away from zero. */
export function rounded(x, bits) {
  const unit = lastPlace(x, bits);
  return ((abs(x) + unit / 2n) / unit) * unit * (x < 0n ? -1n : 1n);
}

/** A JavaScript number between 1e-200 and 1e200, or zero. */
export const fromNumber = (x) => (BigInt(Math.round(x * 2 ** (52 - magnitude(x)))) * ONE) << BigInt(magnitude(x) - 52);
const magnitude = (x) => (x === 0 ? 0 : Math.floor(Math.log2(Math.abs(x))));

/** The octal digits of a real (36 bits) or a double precision number (84), which must hold `x` exactly. */
export function toOctal(x, bits) {
  const digits = (bits + 12) / 3;
  if (x === 0n) return "0".repeat(digits);
  const exponent = length(x) - Number(BITS);
  const word = (BigInt(exponent + (exponent < 0 ? 0o1777 : 0o2000)) << BigInt(bits)) | (abs(x) / lastPlace(x, bits));
  return (x < 0n ? BigInt.asUintN(bits + 12, ~word) : word).toString(8).padStart(digits, "0");
}

export function fromOctal(text) {
  const bits = BigInt(text.length * 3 - 12);
  const negative = text[0] >= "4";
  const word = BigInt.asUintN(text.length * 3, negative ? ~BigInt(`0o${text}`) : BigInt(`0o${text}`));
  const field = word >> bits;
  const size = BigInt.asUintN(Number(bits), word) << (BITS + field - (field < 0o2000n ? 0o1777n : 0o2000n) - bits);
  return negative ? -size : size;
}
