import { describe, expect, test } from "vitest";
import type { SolverOptions } from "../../solver/core/options";
import { dot, largest } from "../problems/measures";
import { caseOf, small } from "./problems";
import { evaluate, norm, traced } from "./traced";

describe("a run stops at the first iterate that passes", () => {
  const subject = small("ENGVAL1");
  const startNorm = norm(evaluate(subject, subject.start).g);

  test.each<[SolverOptions, (f: number, g: number[]) => boolean]>([
    [{ gtol: 1e-3 }, (_, g) => largest(g) <= 1e-3],
    [{ gtol: 1e-3, stop: "armand", stopTolerance: 1 }, (_, g) => largest(g) <= 1e-3],
    [{ stop: "hager-zhang" }, (_, g) => largest(g) <= 1e-6],
    [{ stop: "li", stopTolerance: 1e-4 }, (_, g) => largest(g) < 1e-4],
    [{ stop: "armand" }, (f, g) => largest(g) < 1e-6 * (1 + Math.abs(f))],
    [{ stop: "gradient-like" }, (_, g) => norm(g) <= 1e-6 * startNorm],
  ])("%o", (options, passes) => {
    const { log, x, status } = traced(subject, { direction: "steepest", ...options });
    const verdicts = [...log.map((iteration) => iteration.x), x]
      .map((point) => evaluate(subject, point))
      .map(({ f, g }) => passes(f, g));
    expect(status).toBe("converged");
    expect(verdicts).toEqual([...log.map(() => false), true]);
  });
});

function lifted(offset: number) {
  return caseOf(
    ([x, y]) => offset + x * x + 30 * y * y,
    ([x, y]) => [2 * x, 60 * y],
    [1, 1],
  );
}

test("Armand's test waits for the first step", () => {
  expect(traced(lifted(1e9), { method: "cga", stop: "armand" })).toMatchObject({
    status: "converged",
    iterations: 1,
  });
});

test("Hager and Zhang's (5.1b) ends the run without calling it converged", () => {
  const result = traced(lifted(1e25), { method: "cg-descent", stop: "hager-zhang" });
  expect(result).toMatchObject({ status: "stalled", reason: "no-progress", iterations: 1 });
});

describe("restarts", () => {
  const subject = small("GENROSE");
  const run = (options: SolverOptions) =>
    traced(subject, { method: "cg-descent", gtol: 0, maxIterations: 40, ...options }).log;
  const restartsOf = (options: SolverOptions) =>
    run(options).flatMap(({ k, restart }) => (restart ? [k] : []));

  test("there are none unless asked for", () => expect(restartsOf({})).toEqual([]));

  test("every-n comes every n iterations, or as often as asked", () => {
    const { n } = subject.problem;
    expect(restartsOf({ restart: "every-n" }).slice(0, 2)).toEqual([n, 2 * n]);
    expect(restartsOf({ restart: "every-n", restartEvery: 15 })).toEqual([15, 30]);
  });

  test("Powell's comes when successive gradients are far from orthogonal, and goes down the gradient", () => {
    const log = run({ restart: "powell" });
    const gradients = log.map(({ x }) => evaluate(subject, x).g);
    const due = gradients.map((g, k) => k > 0 && Math.abs(dot(g, gradients[k - 1])) >= 0.2 * dot(g, g));
    expect(new Set(due.slice(1))).toEqual(new Set([true, false]));
    expect(log.map(({ restartReason }) => restartReason)).toEqual(
      due.map((isDue) => (isDue ? "powell" : null)),
    );
    for (const { k, direction } of log.filter(({ restart }) => restart)) {
      expect(direction).toEqual(gradients[k].map((gi) => -gi));
    }
  });

  test("a β that divides by zero gives way to the gradient", () => {
    const plane = caseOf(
      ([x]) => x,
      () => [1],
      [0],
    );
    const { log } = traced(plane, { direction: "hs", lineSearch: "armijo", gtol: 0, maxIterations: 2 });
    expect(log[1]).toMatchObject({ restartReason: "breakdown", beta: NaN, direction: [-1] });
  });
});
