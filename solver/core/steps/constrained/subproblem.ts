import { indicesWhere } from "../../linear/directions";
import { leastDistance, type HalfSpace, type Projection } from "../../linear/least-distance";
import { addScaled, dot, maxNorm } from "../../linear/vectors";
import type { Linearization } from "../../model/region/constraints";

/** What is expected to hold the next step back: as a rule, what held the last one. */
export interface Estimate {
  /** For each row. */
  multipliers: Float64Array;
  /** For each variable that a bound holds, that bound. */
  bounds: Map<number, number>;
}

export interface QuadraticStep extends Estimate {
  direction: Float64Array;
  /** The rows that the step meets exactly. */
  tight: Set<number>;
  /** The least weights of the violations under which the step goes downhill. */
  prices: Float64Array;
}

export interface Subproblem {
  linear: Linearization;
  gradient: Float64Array;
  hessian: readonly Float64Array[];
  sizes: Float64Array;
  estimate: Estimate;
  /** About how far a step may go where nothing curves up, in typical sizes. */
  radius: number;
  /** By how much a row may stay broken when it only repeats others. */
  tolerance(row: number): number;
}

/** A pivot below this share of its diagonal entry is only rounding. */
const LEAST_PIVOT = 1e-12;
/** The curvature to add across the active constraints, as shares of the largest, in the order tried. */
const STIFFENINGS = [0, 0.01, 1, 100, 1e4, 1e6];
/** The most times that one program is solved, and about the most operations that this may take. */
const MOST_RECENTRINGS = 20;
const RECENTRING_WORK = 1e7;
/** Constraints that repeat each other agree in their slopes only where they are met, so this much may be left. */
const REDUNDANT_SHARE = 0.1;

/** Cholesky's L, row by row, for a matrix plus `shift` times the identity. Undefined unless that is positive definite. */
function factor(matrix: readonly Float64Array[], shift: number): Float64Array[] | undefined {
  const lower: Float64Array[] = [];
  for (const [i, source] of matrix.entries()) {
    const row = source.slice(0, i + 1);
    row.set(solveLower(lower, row.subarray(0, i)));
    const pivot = source[i] + shift - dot(row.subarray(0, i), row);
    if (!(pivot > LEAST_PIVOT * (Math.abs(source[i]) + shift))) return undefined;
    row[i] = Math.sqrt(pivot);
    lower.push(row);
  }
  return lower;
}

function solveLower(lower: readonly Float64Array[], b: Float64Array): Float64Array {
  const y = b.slice();
  const first = y.findIndex((entry) => entry !== 0);
  for (let i = first; first >= 0 && i < y.length; i++) {
    const row = lower[i];
    let sum = y[i];
    for (let k = first; k < i; k++) sum -= row[k] * y[k];
    y[i] = sum / row[i];
  }
  return y;
}

function solveUpper(lower: readonly Float64Array[], y: Float64Array): Float64Array {
  const x = y.slice();
  for (let i = x.length - 1; i >= 0; i--) {
    x[i] /= lower[i][i];
    for (let k = 0; k < i; k++) x[k] -= lower[i][k] * x[i];
  }
  return x;
}

interface Convexified {
  lower: Float64Array[];
  /** The curvature that was added across each active constraint. */
  stiffening: number;
  /** True when nothing had to be added. */
  isExact: boolean;
}

/**
 * Factors the Hessian, made positive definite. Curvature across the active constraints changes no step that stays on
 * them, so that is added first. Only what it cannot mend is damped, in proportion to the slope that is left.
 */
function convexify(
  hessian: readonly Float64Array[],
  normals: readonly Float64Array[],
  { slope, damping }: { slope: number; damping: number },
): Convexified | undefined {
  const scale = Math.max(slope, ...hessian.map(maxNorm)) || 1;
  const stiffened = (stiffening: number): Float64Array[] =>
    hessian.map((source, i) => {
      const row = source.slice();
      for (const normal of normals) if (normal[i] !== 0) addScaled(row, row, stiffening * normal[i], normal);
      return row;
    });
  for (const share of normals.length > 0 ? STIFFENINGS : [0]) {
    const lower = factor(stiffened(share * scale), 0);
    if (lower) return { lower, stiffening: share * scale, isExact: share === 0 };
  }
  const matrix = stiffened(scale);
  for (let shift = Math.max(damping, 10 * LEAST_PIVOT * scale); shift < Infinity; shift *= 4) {
    // Half the shift must do, so that the matrix is well clear of singular.
    const lower = factor(matrix, shift / 2) && factor(matrix, shift);
    if (lower) return { lower, stiffening: scale, isExact: false };
  }
  return undefined;
}

/**
 * What was added to the Hessian holds a step back. So the convex program is solved again from where it led, which is
 * the proximal point method on the true one, for as long as the step stays within the radius and gains slope.
 */
function solveQuadratic(
  gradient: Float64Array,
  hessian: readonly Float64Array[],
  { lower, isExact }: Convexified,
  conditions: readonly HalfSpace[],
  radius: number,
): { found: Projection; step: Float64Array; isRecentred: boolean } | undefined {
  let best: ReturnType<typeof solveQuadratic>;
  const rounds = isExact ? 1 : Math.min(MOST_RECENTRINGS, 1 + RECENTRING_WORK / gradient.length ** 3);
  for (let round = 0; round < Math.floor(rounds); round++) {
    const from = best?.step;
    const downhill = gradient.map((slope, k) => -slope - (from ? dot(hessian[k], from) : 0));
    const target = solveLower(lower, downhill);
    if (best) addScaled(target, target, 1, best.found.y);
    const found = leastDistance(target, conditions);
    const step = found && solveUpper(lower, found.y);
    if (!found || !step) break;
    if (from && !(maxNorm(step) <= radius && dot(gradient, step) < dot(gradient, from))) break;
    best = { found, step, isRecentred: round > 0 };
  }
  return best;
}

/** The step that minimizes the quadratic model within the bounds and the linearized constraints, if any meets them. */
export function solveSubproblem(problem: Subproblem): QuadraticStep | undefined {
  const { linear, gradient, hessian, sizes, estimate, radius } = problem;
  const { x, values, constraints } = linear;
  const { box, rows } = constraints;
  const isPinned = (i: number): boolean => box.isFixed(i) || !Number.isFinite(gradient[i]);
  const open = indicesWhere(x.length, (i) => !isPinned(i));
  const scaled = (v: Float64Array, times = 1): Float64Array =>
    Float64Array.from(open, (i) => (Number.isFinite(v[i]) ? times * v[i] * sizes[i] : 0));
  const unit = (k: number, sign: number): Float64Array => new Float64Array(open.length).fill(sign, k, k + 1);
  const normals = rows.map((_, row) => scaled(linear.gradient(row)));
  const lengths = normals.map((normal) => Math.sqrt(dot(normal, normal)));
  const expected = indicesWhere(
    rows.length,
    (row) => lengths[row] > 0 && (rows[row].isEquality || estimate.multipliers[row] > 0),
  );
  const across = [
    ...expected.map((row) => normals[row].map((entry) => entry / lengths[row])),
    ...open.flatMap((i, k) => (estimate.bounds.has(i) ? [unit(k, 1)] : [])),
  ];
  const leftOver = gradient.slice();
  linear.addWeighted(leftOver, estimate.multipliers);
  for (const i of open) if (box.blocks(i, x[i], -leftOver[i])) leftOver[i] = 0;
  const curvature = open.map((i) => scaled(hessian[i], sizes[i]));
  const convex = convexify(curvature, across, {
    slope: maxNorm(scaled(gradient)),
    damping: maxNorm(scaled(leftOver)) / radius,
  });
  if (!convex) return undefined;

  const { lower, stiffening } = convex;
  const distance = Math.max(
    0,
    ...rows
      .map((_, row) => constraints.violation(row, values[row]) / lengths[row] || 0)
      .filter(Number.isFinite),
  );
  const conditions: HalfSpace[] = rows.map(({ isEquality }, row) => ({
    normal: solveLower(lower, normals[row]),
    limit: -values[row],
    isEquality,
    slack: problem.tolerance(row) + REDUNDANT_SHARE * Math.min(distance, 1) * distance * lengths[row],
  }));
  const bounds = open.flatMap((i, k) =>
    [-1, 1].flatMap((sign) => {
      const bound = sign < 0 ? box.lower[i] : box.upper[i];
      if (!Number.isFinite(bound)) return [];
      conditions.push({
        normal: solveLower(lower, unit(k, sign)),
        limit: (sign * (bound - x[i])) / sizes[i],
      });
      return [[i, bound] as const];
    }),
  );
  const solved = solveQuadratic(scaled(gradient), curvature, convex, conditions, radius);
  if (!solved) return undefined;

  const { found, step, isRecentred } = solved;
  const direction = new Float64Array(x.length);
  open.forEach((i, k) => (direction[i] = step[k] * sizes[i]));
  const held = new Map(found.active.filter((k) => k >= rows.length).map((k) => bounds[k - rows.length]));
  for (const [i, bound] of held) direction[i] = bound - x[i];
  const tight = new Set(found.active.filter((k) => k < rows.length));
  const multipliers = found.multipliers.slice(0, rows.length);
  // The curvature that was added across a constraint has taken a share of its multiplier.
  for (const row of expected.filter((one) => tight.has(one) && !isRecentred)) {
    const own = multipliers[row] - (stiffening * values[row]) / lengths[row] ** 2;
    multipliers[row] = rows[row].isEquality ? own : Math.max(own, 0);
  }
  const prices = multipliers.map((own, row) => Math.max(Math.abs(own), Math.abs(found.multipliers[row])));
  return { direction, multipliers, bounds: held, tight, prices };
}
