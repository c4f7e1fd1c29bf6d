import type { SolverOptions } from "../../../solver/core/options";
import type { SolveResult } from "../../../solver/core/solve";
import type { BenchContext } from "../report/context";
import { performanceRatios, shareWithin, type Costs } from "../report/profile";
import { isSolved, solveNamed } from "./runs";

const USUAL = [50, 100, 500, 1000, 5000];
const FROM_100 = [100, 500, 1000, 5000];

/** The rows of the paper's Table 1 that we have too. */
const sizes: Record<string, number[]> = {
  ARWHEAD: FROM_100,
  BDQRTIC: FROM_100,
  BROWNAL: [100, 200, 1000],
  BRYBND: [50, 100, 500],
  CHNROSNB: [50],
  COSINE: [100, 1000],
  CRAGGLVY: USUAL,
  ...Object.fromEntries([..."ACDEFGHIJKL"].map((letter) => [`DIXMAAN${letter}`, [90, 300, 1500, 3000]])),
  DIXON3DQ: [100],
  DQRTIC: USUAL,
  EDENSCH: [2000],
  EIGENALS: [110],
  EIGENBLS: [110],
  ENGVAL1: [50, 100, 1000, 5000],
  ERRINROS: [50],
  EXTROSNB: [100, 1000],
  FLETCHCR: [1000],
  FMINSURF: [64, 121, 961, 1024],
  FREUROTH: USUAL,
  HILBERTB: [50],
  LIARWHD: FROM_100,
  MSQRTALS: [100],
  MSQRTBLS: [100],
  NONCVXU2: [100, 1000, 5000],
  NONCVXUN: [100, 1000, 5000],
  NONDIA: [50, 90, 100, 500, 1000, 5000],
  NONDQUAR: [100, 1000, 5000],
  PENALTY1: [50, 100, 500, 1000],
  POWELLSG: [60, 80, 100, 500, 1000, 5000],
  POWER: [50, 75, 100, 500, 1000, 5000],
  QUARTC: FROM_100,
  SCHMVETT: FROM_100,
  SINQUAD: [50, 100],
  SPARSQUR: [50, 100, 1000, 5000],
  SPMSRTLS: [100, 499, 1000, 4999],
  SROSENBR: USUAL,
  TOINTGSS: USUAL,
  TOINTQOR: [50],
  TQUARTIC: USUAL,
  TRIDIA: USUAL,
  VARDIM: [50, 100, 200],
  VAREIGVL: USUAL,
  WOODS: [100, 1000, 4000],
};

/** Each rule, with the paper's failures out of 243 and its share of wins on evaluations and on iterations. */
const published = {
  "gradient-like": { failures: 6, evaluationWins: 0.6, iterationWins: 0.55 },
  hz: { failures: 7, evaluationWins: 0.27, iterationWins: 0.3 },
  mfr: { failures: 50, evaluationWins: 0.18, iterationWins: 0.25 },
  fr: { failures: 74, evaluationWins: 0.08, iterationWins: 0.08 },
};

/** The paper never restarts: an uphill direction ends in its "Case ii". */
const conditions: SolverOptions = {
  lineSearch: "armijo",
  stop: "gradient-like",
  maxIterations: 4000,
  onAscent: "stop",
};

const percent = (share: number): string => `${Math.round(100 * share)}%`;

/** Ours counts the accepted step twice, alone and then with its gradient. The paper counts it once. */
function valuesComputed({ evaluations }: SolveResult): number {
  return evaluations.f - evaluations.g + 1;
}

/** §4 of "A globally convergent gradient-like method based on the Armijo line search". */
export function run(context: BenchContext): void {
  const instances = Object.entries(sizes).flatMap(([name, ns]) => ns.map((n) => ({ name, n })));
  const evaluations: Costs = {};
  const iterations: Costs = {};
  for (const direction of Object.keys(published)) {
    const results = instances.map(({ name, n }) => solveNamed(name, n, { ...conditions, direction }));
    evaluations[direction] = results.map((result) => (isSolved(result) ? valuesComputed(result) : null));
    iterations[direction] = results.map((result) => (isSolved(result) ? result.iterations : null));
  }

  const wins = (costs: Costs, rule: string): string =>
    percent(shareWithin(performanceRatios(costs)[rule], 1));
  context.heading(`Four rules under the Armijo search, on ${instances.length} of the paper's 243 problems`);
  context.table(
    ["Rule", "Failures", "paper", "Fewest evaluations", "paper", "Fewest iterations", "paper"],
    Object.entries(published).map(([rule, paper]) => [
      rule,
      percent(iterations[rule].filter((cost) => cost === null).length / instances.length),
      percent(paper.failures / 243),
      wins(evaluations, rule),
      percent(paper.evaluationWins),
      wins(iterations, rule),
      percent(paper.iterationWins),
    ]),
  );
  context.profile(
    "gradient-like-evaluations",
    "Four rules under the Armijo search: evaluations",
    evaluations,
  );
  context.profile("gradient-like-iterations", "Four rules under the Armijo search: iterations", iterations);
}
