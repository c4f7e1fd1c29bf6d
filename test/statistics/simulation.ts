import { leastSquares, minimize } from "../../solver/library";
import { Dice } from "../bench/audit/families";

/** Whether each of a simulated fit's 95% intervals holds the truth: every variable's ±, then any profile. */
export type Experiment = (dice: Dice, profile?: number) => boolean[];

function covers({ x, statistics }, truth: number[], critical: number): boolean[] {
  const covered = truth.map((value, i) => Math.abs(x[i] - value) <= critical * statistics.standardErrors[i]);
  if (!statistics.profile) return covered;
  const { index, interval } = statistics.profile;
  return [...covered, interval[0] <= truth[index] && truth[index] <= interval[1]];
}

export const experiments: Record<string, Experiment> = {
  "a decay to a floor, 23 points"(dice, profile) {
    const truth = [5, 0.4, 1];
    const model = (t: number, [a, rate, floor]: number[]) => a * Math.exp(-rate * t) + floor;
    const x = Array.from({ length: 23 }, (_, i) => i / 2);
    const y = x.map((t) => model(t, truth) + 0.1 * dice.normal());
    // Student's t with 20 degrees of freedom.
    return covers(leastSquares(model, [4, 0.5, 0.5], { data: { x, y }, profile }), truth, 2.086);
  },
  "a Weibull likelihood, 100 lifetimes"(dice, profile) {
    const truth = [1.7, 30];
    const lives = Array.from(
      { length: 100 },
      () => truth[1] * (-Math.log(dice.between(1e-12, 1))) ** (1 / truth[0]),
    );
    const logLikelihood = ([shape, scale]: number[]) =>
      lives.reduce(
        (sum, t) => sum + Math.log(shape / scale) + (shape - 1) * Math.log(t / scale) - (t / scale) ** shape,
        0,
      );
    return covers(
      minimize(logLikelihood, [1.5, 25], { maximize: true, likelihood: true, profile }),
      truth,
      1.96,
    );
  },
};

/** The share of so many seeded runs in which each interval held the truth. */
export function coverageOf(experiment: Experiment, runs: number, profile?: number): number[] {
  const dice = new Dice(17);
  const outcomes = Array.from({ length: runs }, () => experiment(dice, profile));
  return outcomes[0].map((_, k) => outcomes.filter((outcome) => outcome[k]).length / runs);
}
