import type { Problem } from "../../solver/core/model/problem";
import { problemNamed, type TestProblem } from "../problems";

/** A problem as the solver takes it, with its starting point. */
export interface Case {
  problem: Problem;
  start: Float64Array;
}

export function caseOf(
  f: (x: number[]) => number,
  gradient: (x: number[]) => number[],
  start: number[],
): Case {
  // The objectives only index their argument, so a Float64Array serves as their number[].
  const view = (x: Float64Array): number[] => x as unknown as number[];
  const problem: Problem = {
    n: start.length,
    value: (x) => f(view(x)),
    valueAndGradient(x, g) {
      g.set(gradient(view(x)));
      return f(view(x));
    },
  };
  return { problem, start: Float64Array.from(start) };
}

export function sized({ f, gradient, start }: TestProblem, n: number): Case {
  return caseOf(f, gradient, start(n));
}

export function small(name: string): Case {
  const problem = problemNamed(name);
  return sized(problem, problem.smallN);
}

export function oneVariable(f: (x: number) => number, slope: (x: number) => number, start: number): Case {
  return caseOf(
    ([x]) => f(x),
    ([x]) => [slope(x)],
    [start],
  );
}

/** ½ Σ λᵢ xᵢ² */
export function bowl(curvatures: number[], start: number[]): Case {
  return caseOf(
    (x) => curvatures.reduce((sum, lambda, i) => sum + 0.5 * lambda * x[i] ** 2, 0),
    (x) => curvatures.map((lambda, i) => lambda * x[i]),
    start,
  );
}
