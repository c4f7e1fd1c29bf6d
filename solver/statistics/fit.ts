import { difference, multiplied, typicalSizes, withValue } from "../core/linear/directions";
import { dot } from "../core/linear/vectors";
import type { Probe } from "../core/model/probe";
import { SecondOrder, sweepTangents } from "../core/model/tape/second-order";
import { innerSum, squaredTerms } from "../core/model/tape/squares";
import type { Tape } from "../core/model/tape/tape";

/** A difference spans this share of the distance over which the variable alone changes f by its scale… */
const STEP = 1e-4;
/** …and this share where the gradient is itself made of differences. */
const COARSE_STEP = 1e-2;
/** As shares of the variable's size. */
const STEP_RANGE = { least: 1e-10, most: 1e-4 };

/** A minimum, with what is known of it. */
export interface Optimum {
  probe: Probe;
  x: Float64Array;
  f: number;
  start: Float64Array;
  /** |Hᵢᵢ| */
  diagonal: Float64Array;
}

/** A linear map from moves to images, with the inner product in which their squared lengths are information. */
export interface Information {
  /** Of a unit move of one variable. Undefined where it cannot be had. */
  imageOf(variable: number): Float64Array | undefined;
  product(a: Direction, b: Direction): number;
  /** The share of its squared length that a direction must keep, apart from the earlier ones, to be real. */
  tolerance: number;
}

export interface Direction {
  move: Float64Array;
  image: Float64Array;
}

/** f as a sum of squares, or as an increasing function of one. Its information is JᵀJ. */
export interface Squares extends Information {
  count: number;
  /** Σ r² at the optimum, and a bound on its rounding. */
  sum: number;
  rounding: number;
  sumAt(x: Float64Array, f: number): number;
}

const ofImages = (a: Direction, b: Direction): number => dot(a.image, b.image);

/** A central difference of a vector, or a one-sided one beside a bound. `scale` is a change in f that matters. */
function differenceAlong(
  { x, start, diagonal }: Optimum,
  i: number,
  { scale, share }: { scale: number; share: number },
  read: (x: Float64Array) => Float64Array | undefined,
): Float64Array | undefined {
  const size = typicalSizes(x, start)[i];
  const natural = share * Math.sqrt(scale / diagonal[i]);
  const step = Math.max(
    STEP_RANGE.least * Math.abs(x[i]),
    Math.min(natural || Infinity, (STEP_RANGE.most * size * share) / STEP),
  );
  const sides = [x[i] + step, x[i] - step].map((value) => ({ value, vector: read(withValue(x, i, value)) }));
  const [ahead, behind] = sides.map((side) => (side.vector ? side : { value: x[i], vector: read(x) }));
  if (!ahead.vector || !behind.vector || ahead.value === behind.value) return undefined;
  return multiplied(difference(ahead.vector, behind.vector), 1 / (ahead.value - behind.value));
}

function residualsIn(
  tape: Tape,
): { weighted(values: Float64Array): Float64Array; total: number } | undefined {
  const total = innerSum(tape);
  const terms = squaredTerms(tape, total);
  if (!terms) return undefined;
  const roots = terms.map(({ weight }) => Math.sqrt(weight));
  const weighted = (values: Float64Array): Float64Array => {
    const vector = new Float64Array(terms.length);
    for (let k = 0; k < terms.length; k++) vector[k] = roots[k] * values[terms[k].residual];
    return vector;
  };
  return { weighted, total };
}

/** The squares that a recording shows, if f is made of any. */
export function recordedSquares({ probe }: Optimum, tape: Tape): Squares | undefined {
  const found = residualsIn(tape);
  if (!found) return undefined;
  const r = found.weighted(tape.value);
  const sum = dot(r, r);
  const tangent = new Float64Array(tape.length);
  const isPlain = found.total === tape.result;
  const offset = tape.value[tape.result] - sum;
  return {
    count: r.length,
    sum,
    rounding: tape.roundingBound() / tape.adjoint[found.total] || 0,
    tolerance: 1e-22,
    product: ofImages,
    imageOf(i) {
      const column = found.weighted(
        sweepTangents(tape, tape, withValue(new Float64Array(tape.n), i, 1), tangent),
      );
      return column.every(Number.isFinite) ? column : undefined;
    },
    sumAt(x, f) {
      if (isPlain) return f - offset;
      const there = probe.record(x);
      const residuals = there && residualsIn(there)?.weighted(there.value);
      return residuals ? dot(residuals, residuals) : NaN;
    },
  };
}

/** The squares of residuals that the function returns. */
export function returnedSquares(
  optimum: Optimum,
  residualsAt: (x: Float64Array) => Float64Array | undefined,
): Squares | undefined {
  const { x, f, diagonal } = optimum;
  const count = residualsAt(x)?.length;
  if (count === undefined) return undefined;
  const variation = x.reduce((sum, value, i) => sum + diagonal[i] * value * value, 0);
  const rounding = (100 * Number.EPSILON) ** 2 * variation;
  return {
    count,
    sum: f,
    rounding,
    tolerance: 1e-13,
    product: ofImages,
    imageOf: (i) =>
      differenceAlong(optimum, i, { scale: Math.max(f, 1e-6 * variation), share: STEP }, residualsAt),
    sumAt: (_x, value) => value,
  };
}

/** The Hessian: exact with a recording, and else from differences of the gradient. */
export function observedInformation(optimum: Optimum, tape: Tape | undefined): Information {
  const { probe, x } = optimum;
  const secondOrder = tape && new SecondOrder(tape);
  const share = probe.model.approximateGradient ? COARSE_STEP : STEP;
  return {
    tolerance: tape ? 1e-12 : share ** 2 / 100,
    product: (a, b) => (dot(a.move, b.image) + dot(b.move, a.image)) / 2,
    imageOf: (i) =>
      secondOrder?.product(withValue(new Float64Array(x.length), i, 1)) ??
      differenceAlong(optimum, i, { scale: 1, share }, (y) => probe.valueAndGradient(y)?.gradient),
  };
}
