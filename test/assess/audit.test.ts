import { expect, test } from "vitest";
import { audit, families } from "../bench/audit/audit";
import { challenge, hasOpenValley } from "../bench/audit/challenger";

test.each(Object.keys(families))("no minimum that is claimed for %s is refuted", async (family) => {
  for (const seed of [1, 2]) {
    for (const run of await audit(family, seed)) expect(run.outcome, JSON.stringify(run)).not.toBe("refuted");
  }
});

test("the challenger refutes a point on the floor of a narrow valley, and not its minimum", () => {
  const years = [1990, 2000, 2010, 2020];
  const f = ([a, rate]) =>
    years.reduce((sum, t) => sum + (a * Math.exp(rate * t) - Math.exp(0.14 * (t - 1990))) ** 2, 1);
  const sum = (term: (t: number) => number) => years.reduce((total, t) => total + term(t), 0);
  const floor = [sum((t) => Math.exp(0.09 * t + 0.14 * (t - 1990))) / sum((t) => Math.exp(0.18 * t)), 0.09];
  expect(challenge(f, floor, 0).lower?.f).toBeLessThan(0.99 * f(floor));
  const best = [Math.exp(-0.14 * 1990), 0.14];
  expect(challenge(f, best, 0)).toMatchObject({ lower: undefined, isEnclosed: true });
  expect(hasOpenValley(([a, b]) => (a - 1) ** 2 + (b - 2) ** 2 + 1, [1, 2], 0)).toBe(false);
  expect(hasOpenValley(([a, b]) => (a * b - 2) ** 2 + 1, [1, 2], 0)).toBe(true);
});
