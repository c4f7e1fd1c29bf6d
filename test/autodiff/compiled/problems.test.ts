import { expect, test } from "vitest";
import { loadObjective } from "../../../solver/objective/load-objective";
import { allProblems } from "../../problems";
import { expectClose, gradientAt } from "../support";
import { compiledProblem } from "./support";

test.each(allProblems)("$name compiles and agrees with its hand-written gradient", async (problem) => {
  const start = problem.start(problem.smallN);
  const request = { file: problem.file, function: problem.functionName, start: JSON.stringify(start) };
  const compiled = compiledProblem(await loadObjective(request));
  for (const x of [
    start,
    start.map((value, i) => value * (1 + 0.1 * Math.sin(i + 1)) + 0.01 * Math.cos(i)),
  ]) {
    const { f, gradient } = gradientAt(compiled, x);
    expect(f).toBe(problem.f(x));
    expectClose(gradient, problem.gradient(x), 1e-11);
  }
});
