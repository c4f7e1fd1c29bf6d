/**
 * The partial derivatives of the operations, with the conventions of docs/gradients.md. Each takes the
 * operands and then the result, which is often the cheapest way to the derivative.
 */
export type UnaryPartial = (a: number, result: number) => number;
export type BinaryPartial = (a: number, b: number, result: number) => number;

const zero = (): number => 0;
const one = (): number => 1;

/** The Math functions of one argument, by name. */
export const unaryPartials = {
  abs: (a) => Math.sign(a),
  acos: (a) => -1 / Math.sqrt((1 - a) * (1 + a)),
  acosh: (a) => 1 / (Math.sqrt(a - 1) * Math.sqrt(a + 1)),
  asin: (a) => 1 / Math.sqrt((1 - a) * (1 + a)),
  asinh: (a) => 1 / Math.hypot(a, 1),
  atan: (a) => 1 / (1 + a * a),
  atanh: (a) => 1 / ((1 - a) * (1 + a)),
  cbrt: (_a, result) => 1 / (3 * result * result),
  ceil: zero,
  cos: (a) => -Math.sin(a),
  cosh: (a) => Math.sinh(a),
  exp: (_a, result) => result,
  expm1: (a) => Math.exp(a),
  floor: zero,
  // Rounding to a shorter float is an error in the value, like all other rounding, and no staircase.
  fround: one,
  f16round: one,
  log: (a) => 1 / a,
  log10: (a) => Math.LOG10E / a,
  log1p: (a) => 1 / (1 + a),
  log2: (a) => Math.LOG2E / a,
  round: zero,
  sign: zero,
  sin: (a) => Math.cos(a),
  sinh: (a) => Math.cosh(a),
  sqrt: (_a, result) => 0.5 / Math.abs(result),
  tan: (_a, result) => 1 + result * result,
  // 1 − tanh² would lose every digit in the tails.
  tanh: (a) => 1 / Math.cosh(a) ** 2,
  trunc: zero,
} satisfies Record<string, UnaryPartial>;

/** ∂(a ** b)/∂a. It takes no logarithm, so a negative base with a constant exponent is fine. */
function powerByBase(a: number, b: number): number {
  if (b === 2) return 2 * a;
  return b === 0 ? 0 : b * a ** (b - 1);
}

/** ∂(a ** b)/∂b. It is 0 for 0 ** b with b > 0, and NaN for a negative base. */
function powerByExponent(a: number, _b: number, result: number): number {
  return result === 0 && a >= 0 ? 0 : result * Math.log(a);
}

/** The operators, and the Math functions of two arguments: the partials by the left and the right operand. */
export const binaryPartials = {
  "+": [one, one],
  "-": [one, () => -1],
  "*": [(_a, b) => b, (a) => a],
  "/": [(_a, b) => 1 / b, (_a, b, result) => -result / b],
  "%": [one, (a, b, result) => -Math.round((a - result) / b)],
  "**": [powerByBase, powerByExponent],
  pow: [powerByBase, powerByExponent],
  atan2: [(a, b) => overSquaredLength(b, a), (a, b) => -overSquaredLength(a, b)],
} satisfies Record<string, [BinaryPartial, BinaryPartial]>;

/** a / (a² + b²) without overflow, and 0 at the origin. */
function overSquaredLength(a: number, b: number): number {
  const length = Math.hypot(a, b);
  return length === 0 ? 0 : a / length / length;
}
