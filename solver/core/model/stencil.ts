import { along, scattered } from "../linear/directions";
import { eigenpairs, type Eigenpair } from "../linear/eigen";
import { addScaled, dot } from "../linear/vectors";

/** NaN where f has no value. */
export type Value = (x: Float64Array) => number;

/** The windows in which steps are measured: how many, their samples, and their place along a direction of the frame. */
const WINDOWS = { count: 3, samples: 12, from: 0.6, width: 0.3 };
/** The share of a step that the samples of a window span, on average, once a cubic is taken from them. */
const SPANNED = 0.75;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Σ cₖ axisₖ */
export function combined(axes: readonly Float64Array[], coefficients: ArrayLike<number>): Float64Array {
  const sum = new Float64Array(axes[0].length);
  axes.forEach((axis, k) => addScaled(sum, sum, coefficients[k], axis));
  return sum;
}

/**
 * The quadratic through values of f on a stencil that is wide enough to span many of its steps. Its coordinates are
 * multiples of the frame's axes. It takes n² + 3n values.
 */
export class Stencil {
  readonly gradient: Float64Array;
  /** The curvature's principal directions, each with the slope along it. Empty when a value was not finite. */
  readonly modes: (Eigenpair & { slope: number })[] = [];
  /** For each axis, the second differences over half of it and over all of it. A parabola has them as 1 to 4. */
  readonly bends: { inner: number; outer: number }[] = [];

  constructor(value: Value, x: Float64Array, f: number, axes: readonly Float64Array[]) {
    const bothWays = (move: Float64Array, t: number): { rise: number; bend: number } => {
      const [ahead, behind] = [t, -t].map((step) => value(along(x, move, step)) - f);
      return { rise: ahead - behind, bend: ahead + behind };
    };
    const rows = axes.map(() => new Float64Array(axes.length));
    this.gradient = new Float64Array(axes.length);
    axes.forEach((axis, i) => {
      const [inner, outer] = [bothWays(axis, 0.5), bothWays(axis, 1)];
      // Richardson's step removes the cubic term, which over so wide a stencil would move the minimizer.
      this.gradient[i] = (8 * inner.rise - outer.rise) / 6;
      this.bends.push({ inner: inner.bend, outer: outer.bend });
      rows[i][i] = outer.bend;
    });
    if (!this.gradient.every(Number.isFinite)) return;
    for (let i = 0; i < axes.length; i++) {
      for (let j = 0; j < i; j++) {
        const { bend } = bothWays(along(axes[i], axes[j], 1), Math.SQRT1_2);
        rows[i][j] = rows[j][i] = bend - (rows[i][i] + rows[j][j]) / 2;
        if (!Number.isFinite(bend)) return;
      }
    }
    this.modes = eigenpairs(rows).map((pair) => ({ ...pair, slope: dot(pair.vector, this.gradient) }));
  }

  /** The fall to the bottom of the quadratic. Infinite when it has none. */
  get predictedReduction(): number {
    return this.modes.reduce(
      (sum, { slope, value }) => sum + (value > 0 ? (slope * slope) / (2 * value) : Infinity),
      0,
    );
  }
}

/** What is left of some values when the best cubic is taken from them. */
function offCubic(places: Float64Array, values: Float64Array): Float64Array {
  const basis: Float64Array[] = [];
  const remainder = (v: Float64Array): Float64Array =>
    basis.reduce((rest, earlier) => along(rest, earlier, -dot(rest, earlier) / dot(earlier, earlier)), v);
  for (const power of [0, 1, 2, 3]) basis.push(remainder(places.map((t) => t ** power)));
  return remainder(values);
}

/**
 * The height of f's steps, or of whatever else no smooth curve follows. It is read on the slopes around x, since
 * at a minimum the steps are too wide to meet. The median of several windows leaves out one that holds a kink.
 */
export function stepsAround(value: Value, x: Float64Array, axes: readonly Float64Array[]): number {
  // Evenly spaced samples of a staircase can line up.
  const places = Float64Array.from(
    { length: WINDOWS.samples },
    (_, k) => (((k + 1) ** 2 * GOLDEN) % 1) - 0.5,
  );
  const heights = Array.from({ length: WINDOWS.count }, (_, seed) => {
    const mixture = scattered(axes.length, 30 + seed);
    const direction = combined(axes, mixture);
    const side = (seed % 2 === 0 ? 1 : -1) / Math.sqrt(dot(mixture, mixture));
    const values = places.map((t) =>
      value(along(x, direction, side * (WINDOWS.from + WINDOWS.width * (t + 0.5)))),
    );
    const rest = offCubic(
      places,
      values.map((one) => one - values[0]),
    );
    return (Math.max(...rest) - Math.min(...rest)) / SPANNED || 0;
  });
  return heights.sort((a, b) => a - b)[WINDOWS.count >> 1];
}
