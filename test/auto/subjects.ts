import { finiteDifferences } from "../../solver/core/model/finite-difference";
import type { SolverOptions } from "../../solver/core/options";
import type { SolveResult } from "../../solver/core/solve";
import { solve } from "../../solver/core/solve";
import { caseOf, type Case } from "../core/problems";

export function run({ problem, start }: Case, options: SolverOptions = {}): SolveResult {
  return solve(problem, start, options);
}

/** The largest error in any variable: relative, or absolute where the right value is 0. */
export function errorIn(x: ArrayLike<number>, right: ArrayLike<number>): number {
  return Math.max(...Array.from(right, (value, i) => Math.abs(x[i] - value) / (Math.abs(value) || 1)));
}

export interface Disguise {
  scale?: number;
  offset?: number;
  /** What each variable is multiplied by. */
  units?: number[];
}

/** The same problem in other units: scale × f + offset. */
export function disguised({ problem, start }: Case, { scale = 1, offset = 0, units = [] }: Disguise): Case {
  const unit = (i: number): number => units[i] ?? 1;
  const plain = (x: Float64Array): Float64Array => x.map((value, i) => value / unit(i));
  return {
    start: start.map((value, i) => value * unit(i)),
    problem: {
      n: problem.n,
      value: (x) => scale * problem.value(plain(x)) + offset,
      valueAndGradient(x, g) {
        const f = problem.valueAndGradient(plain(x), g);
        for (let i = 0; i < g.length; i++) g[i] *= scale / unit(i);
        return scale * f + offset;
      },
    },
  };
}

export function byDifferences({ problem, start }: Case): Case {
  return { problem: finiteDifferences(problem, start), start };
}

/** A sum of squares, from each residual with its gradient: [r, ∂r/∂x₁, ∂r/∂x₂, …]. */
export function squares(residuals: (x: number[]) => number[][], start: number[]): Case {
  return caseOf(
    (x) => residuals(x).reduce((sum, [r]) => sum + r * r, 0),
    (x) => {
      const rows = residuals(x);
      return start.map((_, i) => rows.reduce((sum, row) => sum + 2 * row[0] * row[i + 1], 0));
    },
    start,
  );
}

/** Rosenbrock's valley, with walls of any steepness. Its minimizer is (1, 1). */
export function valley(steepness = 100, start = [-1.2, 1]): Case {
  const root = Math.sqrt(steepness);
  return squares(
    ([x, y]) => [
      [root * (y - x * x), -2 * root * x, root],
      [1 - x, -1, 0],
    ],
    start,
  );
}

/** Σ wᵢ (xᵢ − 1.1)², with the variables from the hundredth on tied together so that rounding errors remain. */
export function weighted(weights: number[]): Case {
  const gap = (x: number[], i: number): number => (i > 100 && i < x.length ? x[i] - x[i - 1] - 0.01 : 0);
  return caseOf(
    (x) => weights.reduce((sum, w, i) => sum + w * (x[i] - 1.1) ** 2 + gap(x, i) ** 2, 1),
    (x) => weights.map((w, i) => 2 * (w * (x[i] - 1.1) + gap(x, i) - gap(x, i + 1))),
    weights.map(() => 0),
  );
}

/** Σ |aᵢ·x − bᵢ| for 3n rows that all but every seventh fit x = (1, 2, …, n) exactly, which is then the minimizer. */
export function absoluteFit(n: number): Case & { minimizer: number[] } {
  const minimizer = Array.from({ length: n }, (_, j) => j + 1);
  const rows = Array.from({ length: 3 * n }, (_, i) =>
    minimizer.map((j) => Math.sin((i + 1) ** 2 * j + j * j)),
  );
  const misfit = (x: number[], row: number[], i: number): number =>
    row.reduce((sum, a, j) => sum + a * (x[j] - minimizer[j]), i % 7 === 6 ? 0.5 : 0);
  const subject = caseOf(
    (x) => rows.reduce((sum, row, i) => sum + Math.abs(misfit(x, row, i)), 0),
    (x) => {
      const signs = rows.map((row, i) => Math.sign(misfit(x, row, i)));
      return minimizer.map((_, j) => rows.reduce((sum, row, i) => sum + signs[i] * row[j], 0));
    },
    minimizer.map(() => 0.5),
  );
  return { ...subject, minimizer };
}

/** Numbers in [−0.5, 0.5) that repeat from run to run. */
export function noiseSource(): () => number {
  let state = 1;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647 - 0.5;
}
