import type { Problem } from "../../../solver/core/model/problem";
import type { SolveResult } from "../../../solver/core/solve";
import { solve } from "../../../solver/core/solve";
import type { TestProblem } from "../../problems";

export const EVALUATION_LIMIT = 20_000;

/** Whether a point with this f, ‖g‖∞ and g ends a run. */
export type Goal = (f: number, gradientNorm: number, gradient: number[]) => boolean;

/** The test of Armand's Table 2. A huge f passes it too, as some of his starts do, and that does not count. */
export const armandsTest: Goal = (f, gradientNorm) => f < 1e9 && gradientNorm < 1e-6 * (1 + Math.abs(f));

/**
 * Counts evaluations and applies one stopping test from outside, so that every solver is judged alike. A point
 * counts only if it is the lowest so far, to within rounding: a wild trial step can pass a relative test.
 */
export class Referee implements Problem {
  readonly n: number;
  evaluations = 0;
  solved = false;
  f = Infinity;

  constructor(
    private readonly problem: Pick<TestProblem, "f" | "gradient">,
    readonly start: number[],
    private readonly goal: Goal,
  ) {
    this.n = start.length;
  }

  get finished(): boolean {
    return this.solved || this.evaluations >= EVALUATION_LIMIT;
  }

  value(x: ArrayLike<number>): number {
    return this.valueAndGradient(x, new Float64Array(this.n));
  }

  valueAndGradient(x: ArrayLike<number>, gradient: Float64Array | number[]): number {
    const f = this.problem.f(x as number[]);
    const slopes = this.problem.gradient(x as number[]);
    let gradientNorm = 0;
    for (let i = 0; i < this.n; i++) {
      gradient[i] = slopes[i];
      gradientNorm = Math.max(gradientNorm, Math.abs(slopes[i]));
    }
    if (this.finished) return f;
    this.evaluations++;
    if (f <= this.f + 1e-12 * Math.abs(this.f)) {
      this.f = f;
      this.solved = this.evaluations > 1 && this.goal(f, gradientNorm, slopes);
    }
    return f;
  }
}

/** Runs `auto` with its own stopping test off. */
export function runAuto(referee: Referee): SolveResult {
  return solve(
    referee,
    Float64Array.from(referee.start),
    { gtol: 0 },
    { shouldStop: () => referee.finished },
  );
}
