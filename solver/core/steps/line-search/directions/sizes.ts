import type { Direction } from "../parts";
import type { Point } from "../../../model/point";
import { dot, maxNorm } from "../../../linear/vectors";

/** Up to this many variables, the size of each is taken to tell its units. */
export const FEW_VARIABLES = 10;
/** The first step changes no variable by more than this share of its size. Bolder ones land on plateaus. */
const FIRST_MOVE = 0.1;
/** A smaller size would underflow when it is squared and multiplied. */
const LEAST_SIZE = 1e-50;
/** The variance of log |x| above which sizes may be units: they then differ by a factor of 20 or so. */
const WIDE_SPREAD = 2;

/** Whether small variables have steep slopes, as they do when their sizes come from their units. */
function slopesMirrorSizes({ x, g }: Point): boolean {
  let count = 0;
  let sumX = 0;
  let sumG = 0;
  let sumXX = 0;
  let sumXG = 0;
  // A sample is enough, and logarithms are slow. The stride is odd so as to meet both of paired variables.
  const stride = 2 * Math.floor(x.length / 200) + 1;
  for (let i = 0; i < x.length; i += stride) {
    if (x[i] === 0 || g[i] === 0) continue;
    const logX = Math.log(Math.abs(x[i]));
    const logG = Math.log(Math.abs(g[i]));
    count++;
    sumX += logX;
    sumG += logG;
    sumXX += logX * logX;
    sumXG += logX * logG;
  }
  const variance = sumXX / count - (sumX / count) ** 2;
  const covariance = sumXG / count - (sumX / count) * (sumG / count);
  return variance > WIDE_SPREAD && covariance < -variance / 2;
}

/**
 * Writes the square of a typical size for each variable. A few variables are usually different quantities, each started at a
 * value of the right order. Many are usually alike, and one that starts near 0 does so by chance.
 */
export function guessSquaredSizes(point: Point, squares: Float64Array): void {
  const { x } = point;
  const largest = Math.max(maxNorm(x) || 1, LEAST_SIZE);
  const trust = slopesMirrorSizes(point) ? 1 : Math.min(1, (FEW_VARIABLES / x.length) ** 2);
  squares.fill(largest * largest);
  if (trust < 0.01) return;
  for (let i = 0; i < x.length; i++) {
    const size = Math.max(Math.abs(x[i]) || Math.min(largest, 1), LEAST_SIZE);
    squares[i] *= (size / largest) ** (2 * trust);
  }
}

/** Writes d = −γ × squares × g, the steepest descent in units of the sizes, and returns γ. */
export function descendBySizes({ g }: Point, squares: Float64Array, direction: Direction): number {
  const d = direction.vector;
  let steepest = 0;
  for (let i = 0; i < d.length; i++) steepest = Math.max(steepest, Math.abs(g[i]) * Math.sqrt(squares[i]));
  const factor = FIRST_MOVE / steepest;
  for (let i = 0; i < d.length; i++) d[i] = -factor * g[i] * squares[i];
  direction.slope = dot(g, d);
  direction.dd = dot(d, d);
  return factor;
}
