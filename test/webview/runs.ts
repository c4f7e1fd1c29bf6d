import type { SolverOptions } from "../../solver/core/options";
import type { Problem } from "../../solver/core/model/problem";
import type { IterationRecord } from "../../solver/core/terms/records";
import { solve } from "../../solver/core/solve";

function valueAndGradient([x, y]: Float64Array, gradient: Float64Array) {
  gradient[0] = -400 * x * (y - x * x) - 2 * (1 - x);
  gradient[1] = 200 * (y - x * x);
  return 100 * (y - x * x) ** 2 + (1 - x) ** 2 + 1;
}

/** Rosenbrock's valley, raised by 1 so that rounding shows in f. */
export const valley: Problem = {
  n: 2,
  value: (x) => valueAndGradient(x, new Float64Array(2)),
  valueAndGradient,
};

/** Lowest at 1, and not finite below 0. */
export const barrier: Problem = {
  n: 1,
  value: ([x]) => x - Math.log(x),
  valueAndGradient(point, gradient) {
    gradient[0] = 1 - 1 / point[0];
    return this.value(point);
  },
};

/** A real run, with its iterations as a trace holds them. */
export function record(options: SolverOptions, problem = valley, start = [-1.2, 1]) {
  const iterations: IterationRecord[] = [];
  const result = solve(problem, Float64Array.from(start), options, {
    onIteration: (iteration, { x, direction }) =>
      void iterations.push({ ...structuredClone(iteration), x: [...x], direction: [...direction] }),
  });
  return { iterations, result };
}
