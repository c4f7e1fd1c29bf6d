import type { BenchContext } from "../report/context";
import { isSolved, solveNamed } from "./runs";

const TOLERANCE = 1e-12;

/** Each problem with its size, and the last tolerance that L-BFGS and PRP+ reach in the paper. */
const problems = [
  { name: "FMINSURF", n: 5625, lbfgs: 1e-10, "cg+": 1e-8 },
  { name: "NONCVXU2", n: 1000, lbfgs: 1e-6, "cg+": 1e-6 },
  { name: "DIXMAANE", n: 6000, lbfgs: 1e-8, "cg+": 1e-8 },
  { name: "FLETCBV2", n: 1000, lbfgs: 1e-8, "cg+": 1e-7 },
  { name: "SCHMVETT", n: 10000, lbfgs: 1e-12, "cg+": 1e-12 },
  { name: "CURLY10", n: 1000, lbfgs: 1e-4, "cg+": 1e-3 },
];

/** The paper does not say where its L-BFGS* starts a search, so both readings are run. */
const methods: { method: string; firstStep?: string }[] = [
  { method: "cg-descent" },
  { method: "lbfgs-hz" },
  { method: "lbfgs-hz", firstStep: "hager-zhang" },
  { method: "lbfgs" },
  { method: "cg+" },
];

/** Table 5.1 of Hager and Zhang (2005): how small a gradient each line search can reach. */
export function run(context: BenchContext): void {
  context.heading(`Runs to ‖g‖∞ ≤ ${TOLERANCE}`);
  context.table(
    [
      "Problem",
      "n",
      "Method",
      "Ends by",
      "Iterations",
      "Evaluations",
      "Least ‖g‖∞",
      "Paper's last tolerance",
    ],
    problems.flatMap((problem) =>
      methods.map(({ method, firstStep }) => {
        let least = Infinity;
        const result = solveNamed(
          problem.name,
          problem.n,
          { method, firstStep, gtol: TOLERANCE },
          { onIteration: ({ gradientNorm }) => void (least = Math.min(least, gradientNorm)) },
        );
        return [
          problem.name,
          problem.n,
          firstStep ? `${method}, first step of ${firstStep}` : method,
          isSolved(result) ? "converging" : result.reason,
          result.iterations,
          result.evaluations.f,
          Math.min(least, result.gradientNorm),
          method === "lbfgs" || method === "cg+" ? problem[method] : TOLERANCE,
        ];
      }),
    ),
  );
}
