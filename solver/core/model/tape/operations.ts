/** f″ of a function of one argument, from the argument a, the result r and the slope d. */
type SecondDerivative = (a: number, r: number, d: number) => number;

const curved: Record<string, SecondDerivative> = {
  acos: (a, _r, d) => a * d * d * d,
  acosh: (a, _r, d) => -a * d * d * d,
  asin: (a, _r, d) => a * d * d * d,
  asinh: (a, _r, d) => -a * d * d * d,
  atan: (a, _r, d) => -2 * a * d * d,
  atanh: (a, _r, d) => 2 * a * d * d,
  cbrt: (a, _r, d) => (-2 * d) / (3 * a),
  cos: (_a, r) => -r,
  cosh: (_a, r) => r,
  exp: (_a, r) => r,
  expm1: (_a, _r, d) => d,
  log: (a, _r, d) => -d / a,
  log10: (a, _r, d) => -d / a,
  log1p: (_a, _r, d) => -d * d,
  log2: (a, _r, d) => -d / a,
  sin: (_a, r) => -r,
  sinh: (_a, r) => r,
  sqrt: (a, _r, d) => -d / (2 * a),
  tan: (_a, r, d) => 2 * r * d,
  tanh: (_a, r, d) => -2 * r * d,
};

/** The Math functions that are constant between their steps. */
export const staircases: readonly string[] = ["ceil", "floor", "round", "sign", "trunc"];

const otherFunctions = ["abs", "atan2", "f16round", "fround", "hypot", "max", "min", "pow"];

/** The last step of a Math.hypot of many arguments: a root that has, like it, no slope at 0. */
export const norm = "norm";

/** A tape holds an operation as its place in this list. */
export const operationNames: readonly string[] = [
  ...["input", "+", "-", "*", "/", "%", "**", "neg", norm],
  ...[...Object.keys(curved), ...staircases, ...otherFunctions].map((name) => `Math.${name}`),
];

export const operationCodes = new Map(operationNames.map((name, code) => [name, code]));

const stairs = new Set(staircases.map((name) => `Math.${name}`));
const cornered = new Set([
  "%",
  norm,
  ..."abs atan2 cbrt hypot max min sqrt".split(" ").map((name) => `Math.${name}`),
]);
const tailed = new Set(["Math.exp", "Math.expm1", "Math.tanh", "Math.atan", "Math.cosh"]);
const shortFloats: Record<string, number> = { "Math.fround": 2 ** -24, "Math.f16round": 2 ** -11 };

export const isStairs = (name: string): boolean => stairs.has(name);
export const isExtremum = (name: string): boolean => name === "Math.max" || name === "Math.min";
export const isPower = (name: string): boolean => name === "**" || name === "Math.pow";
export const isLogarithm = (name: string): boolean => name.startsWith("Math.log");
export const isShortFloat = (name: string): boolean => name in shortFloats;
/** Whether it has a corner, a step or a tip. A power has one too, unless its exponent is whole. */
export const maySwitch = (name: string): boolean => stairs.has(name) || cornered.has(name);
/** Whether the function, or a sigmoid built on it, levels off. */
export const hasTail = (name: string): boolean => tailed.has(name);

/** By code, the most that rounding changes a result, as a share of it. */
export const unitRoundoffs = Float64Array.from(
  operationNames,
  (name) => shortFloats[name] ?? Number.EPSILON / 2,
);

/** From the operands, the result and its partials: ∂²/∂a², ∂²/∂a∂b and ∂²/∂b². */
type SecondPartials = (a: number, b: number, r: number, byA: number, byB: number) => [number, number, number];

const power: SecondPartials = (a, b, r, _byA, byB) => {
  const byBase = b === 2 ? 2 : b === 0 || b === 1 ? 0 : b * (b - 1) * a ** (b - 2);
  return byB === 0 ? [byBase, r / a, 0] : [byBase, (r + b * byB) / a, (byB * byB) / r];
};

const ofTwo: Record<string, SecondPartials> = {
  "*": () => [0, 1, 0],
  "/": (_a, b, _r, _byA, byB) => [0, -1 / (b * b), (-2 * byB) / b],
  "**": power,
  "Math.pow": power,
  "Math.atan2": (a, b) => {
    const [u, v] = [a / (a * a + b * b), b / (a * a + b * b)];
    return [-2 * u * v, u * u - v * v, 2 * u * v];
  },
  "Math.hypot": (a, b, r) => [(b / r) ** 2 / r, (-(a / r) * (b / r)) / r, (a / r) ** 2 / r],
};

/** By code. Undefined for an operation that is linear wherever it is smooth. */
export const secondPartials = operationNames.map((name): SecondPartials | undefined => {
  const ofOne = name === norm ? curved.sqrt : curved[name.slice("Math.".length)];
  return ofOne ? (a, _b, r, byA) => [ofOne(a, r, byA), 0, 0] : ofTwo[name];
});
