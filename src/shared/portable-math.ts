/**
 * Powers and logarithms that give the same bits on every engine and processor. The language leaves the rounding of
 * `**`, `Math.exp` and their kin open, and releases of Node differ in it. These use only + - * /, which IEEE 754 fixes.
 */

/** 1/1, 1/3, 1/5, ...: ln m = 2 (s + s³/3 + s⁵/5 + ...), where s = (m - 1) / (m + 1). */
const LOG_SERIES = Float64Array.from({ length: 11 }, (_, term) => 1 / (2 * term + 1));
/** 1/0!, 1/1!, 1/2!, ... */
const EXP_SERIES = new Float64Array(14).fill(1);
for (let term = 2; term < EXP_SERIES.length; term++) EXP_SERIES[term] = EXP_SERIES[term - 1] / term;

const EXPONENT_BIAS = 1023;
const SMALLEST_NORMAL = 2.2250738585072014e-308;
/** Beyond this, a power of two is 0 or infinite. */
const EXPONENT_RANGE = 1100;
const double = new DataView(new ArrayBuffer(8));

function polynomial(coefficients: Float64Array, x: number): number {
  let sum = 0;
  for (let term = coefficients.length - 1; term >= 0; term--) sum = sum * x + coefficients[term];
  return sum;
}

function powerBySquaring(base: number, exponent: number): number {
  let product = 1;
  for (let rest = Math.abs(exponent), square = base; rest > 0; rest = Math.floor(rest / 2), square *= square) {
    if (rest % 2 === 1) product *= square;
  }
  return exponent < 0 ? 1 / product : product;
}

/** Exact for powers of two. */
export function log2(x: number): number {
  if (x === 0) return -Infinity;
  if (!(x > 0)) return NaN;
  if (x === Infinity) return x;
  if (x < SMALLEST_NORMAL) return log2(x * 2 ** 64) - 64;
  double.setFloat64(0, x);
  const head = double.getUint16(0);
  double.setUint16(0, (EXPONENT_BIAS << 4) | (head & 0xf));
  // x = m 2^exponent. The series converges fastest with m between 1/√2 and √2.
  const carry = double.getFloat64(0) > Math.SQRT2 ? 1 : 0;
  const m = double.getFloat64(0) / (1 + carry);
  const s = (m - 1) / (m + 1);
  return (head >> 4) - EXPONENT_BIAS + carry + 2 * s * polynomial(LOG_SERIES, s * s) * Math.LOG2E;
}

function exp2(x: number): number {
  if (Math.abs(x) > EXPONENT_RANGE) return x > 0 ? Infinity : 0;
  const whole = Math.round(x);
  const half = whole >> 1;
  // The power of two comes in halves, since it may overflow where the result does not.
  return polynomial(EXP_SERIES, (x - whole) * Math.LN2) * powerBySquaring(2, half) * powerBySquaring(2, whole - half);
}

export function log(x: number): number {
  return log2(x) * Math.LN2;
}

export function exp(x: number): number {
  return exp2(x * Math.LOG2E);
}

/** A whole exponent costs a few multiplications, and gives an exact power of two. */
export function pow(base: number, exponent: number): number {
  return Number.isInteger(exponent) ? powerBySquaring(base, exponent) : exp2(exponent * log2(base));
}
