/** A number as the unevaluated sum of two doubles, with about 31 digits (Dekker, 1971). */
export type DoubleDouble = readonly [high: number, low: number];

export const wide = (value: number): DoubleDouble => [value, 0];

const ONE = wide(1);
const LN2: DoubleDouble = [Math.LN2, 2.3190468138462996e-17];
const HALF_PI: DoubleDouble = [Math.PI / 2, 6.123233995736766e-17];
/** 2²⁷ + 1 */
const SPLITTER = 134217729;
/** A series ends at the first term that is this small beside its sum. */
const LAST_DIGIT = 1e-33;

function twoSum(a: number, b: number): DoubleDouble {
  const sum = a + b;
  const part = sum - a;
  return [sum, a - (sum - part) + (b - part)];
}

function twoProduct(a: number, b: number): DoubleDouble {
  const product = a * b;
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const [aLow, bLow] = [a - aHigh, b - bHigh];
  return [product, aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow];
}

export const negate = (a: DoubleDouble): DoubleDouble => [-a[0], -a[1]];

export function add(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  const highs = twoSum(a[0], b[0]);
  const lows = twoSum(a[1], b[1]);
  const first = twoSum(highs[0], highs[1] + lows[0]);
  return twoSum(first[0], first[1] + lows[1]);
}

export const subtract = (a: DoubleDouble, b: DoubleDouble): DoubleDouble => add(a, negate(b));

export function multiply(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  const product = twoProduct(a[0], b[0]);
  return twoSum(product[0], product[1] + (a[0] * b[1] + a[1] * b[0]));
}

export function divide(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  const quotient = a[0] / b[0];
  return twoSum(quotient, subtract(a, multiply(b, wide(quotient)))[0] / b[0]);
}

/** One Newton step on forward(y) = a doubles the digits of a guess. `slope` is dy/da. */
export function invert(
  forward: (y: DoubleDouble) => DoubleDouble,
  a: DoubleDouble,
  guess: number,
  slope: number,
): DoubleDouble {
  return twoSum(guess, subtract(a, forward(wide(guess)))[0] * slope);
}

export function sqrt(a: DoubleDouble): DoubleDouble {
  const root = Math.sqrt(a[0]);
  return root === 0 ? a : invert((y) => multiply(y, y), a, root, 0.5 / root);
}

/** Σ of terms, each of which is the one before times `ratio` over `divisor(k)`. */
function series(first: DoubleDouble, ratio: DoubleDouble, divisor: (k: number) => number): DoubleDouble {
  let sum = first;
  for (let k = 1, term = first; Math.abs(term[0]) > LAST_DIGIT * Math.abs(sum[0]); k++) {
    term = divide(multiply(term, ratio), wide(divisor(k)));
    sum = add(sum, term);
  }
  return sum;
}

export function expm1(a: DoubleDouble): DoubleDouble {
  return Math.abs(a[0]) < 0.5 ? series(a, a, (k) => k + 1) : subtract(exp(a), ONE);
}

export function exp(a: DoubleDouble): DoubleDouble {
  const doublings = Math.round(a[0] / Math.LN2);
  if (!(Math.abs(doublings) < 1000)) return wide(Math.exp(a[0]));
  const [high, low] = add(ONE, expm1(subtract(a, multiply(LN2, wide(doublings)))));
  return [high * 2 ** doublings, low * 2 ** doublings];
}

export function log1p(a: DoubleDouble): DoubleDouble {
  return Math.abs(a[0]) < 0.5 ? invert(expm1, a, Math.log1p(a[0]), 1 / (1 + a[0])) : log(add(ONE, a));
}

export function log(a: DoubleDouble): DoubleDouble {
  const isNearOne = Math.abs(a[0] - 1) < 0.25;
  return isNearOne ? log1p(subtract(a, ONE)) : invert(exp, a, Math.log(a[0]), 1 / a[0]);
}

/** sin(a + quarterTurns × π/2) */
function turnedSine(a: DoubleDouble, quarterTurns: number): DoubleDouble {
  const quarters = Math.round(a[0] / HALF_PI[0]);
  if (!Number.isSafeInteger(quarters)) return wide(NaN);
  const rest = subtract(a, multiply(HALF_PI, wide(quarters)));
  const quadrant = (((quarters + quarterTurns) % 4) + 4) % 4;
  const ratio = negate(multiply(rest, rest));
  const value =
    quadrant % 2 === 0
      ? series(rest, ratio, (k) => 2 * k * (2 * k + 1))
      : series(ONE, ratio, (k) => (2 * k - 1) * 2 * k);
  return quadrant < 2 ? value : negate(value);
}

export const sin = (a: DoubleDouble): DoubleDouble => turnedSine(a, 0);
export const cos = (a: DoubleDouble): DoubleDouble => turnedSine(a, 1);

export function power(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  if (b[1] !== 0 || !Number.isSafeInteger(b[0])) return exp(multiply(b, log(a)));
  let result = ONE;
  for (let rest = Math.abs(b[0]), base = a; rest > 0; rest = Math.floor(rest / 2)) {
    if (rest % 2 === 1) result = multiply(result, base);
    base = multiply(base, base);
  }
  return b[0] < 0 ? divide(ONE, result) : result;
}
