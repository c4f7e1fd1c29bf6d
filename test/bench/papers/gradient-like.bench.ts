import type { BenchContext } from "../report/context";
import { performanceRatios, shareWithin, type Costs } from "../report/profile";
import { median } from "../report/statistics";
import { percent } from "../report/table";
import { costsOf, table1, table2 } from "./gradient-like-setup";

/** Each rule, with the paper's failures out of 243 and its share of wins on evaluations and on iterations. */
const published = {
  "gradient-like": { failures: 6, evaluationWins: 0.6, iterationWins: 0.55 },
  "hz-plain": { failures: 7, evaluationWins: 0.27, iterationWins: 0.3 },
  mfr: { failures: 50, evaluationWins: 0.18, iterationWins: 0.25 },
  fr: { failures: 74, evaluationWins: 0.08, iterationWins: 0.08 },
};
const rules = Object.keys(published);

const under = (lineSearch: string) =>
  Object.fromEntries(rules.map((direction) => [direction, { direction, lineSearch }]));
const wins = (costs: Costs, rule: string): string => percent(shareWithin(performanceRatios(costs)[rule], 1));
const solved = (costs: (number | null)[]): number[] => costs.filter((cost) => cost !== null);

function reportTable1(context: BenchContext): void {
  const { evaluations, iterations } = costsOf(under("armijo"), table1);
  context.heading(`Four rules under the Armijo search, on ${table1.length} of the paper's 243 problems`);
  context.table(
    ["Rule", "Failures", "paper", "Fewest evaluations", "paper", "Fewest iterations", "paper"],
    Object.entries(published).map(([rule, paper]) => [
      rule,
      percent(1 - solved(iterations[rule]).length / table1.length),
      percent(paper.failures / 243),
      wins(evaluations, rule),
      percent(paper.evaluationWins),
      wins(iterations, rule),
      percent(paper.iterationWins),
    ]),
  );
  const title = "Four rules under the Armijo search";
  context.profile("gradient-like-evaluations", `${title}: evaluations`, evaluations);
  context.profile("gradient-like-iterations", `${title}: iterations`, iterations);
}

function reportQuadratics(context: BenchContext): void {
  context.heading(`${table2.length} of the paper's 15 convex quadratics`);
  context.table(
    ["Search", "Rule", "Solved", "Fewest evaluations", "Fewest iterations", "Median iterations"],
    ["armijo", "exact"].flatMap((lineSearch) => {
      const { evaluations, iterations } = costsOf(under(lineSearch), table2);
      return rules.map((rule) => [
        lineSearch,
        rule,
        solved(iterations[rule]).length,
        wins(evaluations, rule),
        wins(iterations, rule),
        median(iterations[rule].map((count) => count ?? Infinity)),
      ]);
    }),
  );
}

/** §4 of "A globally convergent gradient-like method based on the Armijo line search". */
export function run(context: BenchContext): void {
  reportTable1(context);
  reportQuadratics(context);
}
