import type { SolverOptions } from "../../../solver/core/options";
import type { Costs } from "../report/profile";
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
  DQDRTIC: USUAL,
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

export const table1 = Object.entries(sizes).flatMap(([name, ns]) => ns.map((n) => ({ name, n })));

/** The convex quadratics of its Table 2, but for TESTQUAD. */
export const table2 = table1.filter(({ name }) =>
  ["DIXON3DQ", "DQDRTIC", "HILBERTB", "TOINTQOR", "TRIDIA"].includes(name),
);

/** The paper never restarts: an uphill direction ends in its "Case ii". */
const conditions: SolverOptions = {
  lineSearch: "armijo",
  stop: "gradient-like",
  maxIterations: 4000,
  onAscent: "stop",
};

/** What each of the named variants takes on each problem, under the conditions of §4. */
export function costsOf(
  variants: Record<string, SolverOptions>,
  problems: typeof table1,
): { evaluations: Costs; iterations: Costs } {
  const [evaluations, iterations]: Costs[] = [{}, {}];
  for (const [label, options] of Object.entries(variants)) {
    const results = problems.map(({ name, n }) => {
      const result = solveNamed(name, n, { ...conditions, ...options });
      if (!isSolved(result)) return null;
      const { f, g } = result.evaluations;
      // Our Armijo searches count the accepted step twice, alone and then with its gradient. The paper counts it once.
      return { values: options.lineSearch === "exact" ? f : f - g + 1, iterations: result.iterations };
    });
    evaluations[label] = results.map((result) => result && result.values);
    iterations[label] = results.map((result) => result && result.iterations);
  }
  return { evaluations, iterations };
}
