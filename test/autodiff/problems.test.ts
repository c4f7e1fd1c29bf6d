import { expect, test } from "vitest";
import { createAutodiff } from "../../solver/autodiff";
import { loadObjective } from "../../solver/objective/load-objective";
import { allProblems } from "../problems";
import { generalOnly, gradientAt } from "./support";

const general = createAutodiff(generalOnly);
const chosen = createAutodiff();

test.each(allProblems)("$name agrees with its hand-written gradient, with no fallback", async (problem) => {
  const start = problem.start(problem.smallN);
  const objective = await loadObjective({
    file: problem.file,
    function: problem.functionName,
    start: JSON.stringify(start),
    instrumenter: general.instrumenter,
  });
  const nearby = start.map((value, i) => value + 0.01 * Math.sin(i + 1) * (Math.abs(value) || 1));
  for (const autodiff of [general, chosen]) {
    const automatic = autodiff.differentiate(objective, "automatic");
    for (const x of [start, nearby]) {
      const { f, gradient } = gradientAt(automatic, x);
      const expected = problem.gradient(x);
      expect(automatic.findings).toEqual([]);
      expect(automatic.source).toBe("automatic");
      expect(f).toBe(problem.f(x));
      const error = Math.hypot(...gradient.map((value, i) => value - expected[i]));
      expect(error).toBeLessThanOrEqual(1e-10 * Math.hypot(...expected));
    }
  }
});
