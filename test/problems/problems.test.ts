import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { allProblems, problemNamed, type TestProblem } from ".";
import { probeNear } from "./measures";

/** A fourth-order central difference in variable i, with a bound on its rounding error. */
function difference(f: TestProblem["f"], x: number[], i: number) {
  const h = 1e-4 * Math.max(Math.abs(x[i]), 0.1);
  const at = (step: number) => f(x.with(i, x[i] + step));
  const slope = (8 * (at(h) - at(-h)) - (at(2 * h) - at(-2 * h))) / (12 * h);
  return { slope, noise: (20 * Number.EPSILON * Math.abs(f(x))) / h };
}

function expectGradientAt({ f, gradient }: TestProblem, x: number[]) {
  const g = gradient(x);
  expect(g).toHaveLength(x.length);
  g.forEach((gi, i) => {
    const { slope, noise } = difference(f, x, i);
    expect(Math.abs(gi - slope), `component ${i}`).toBeLessThan(1e-7 * Math.abs(slope) + noise);
  });
}

describe.each(allProblems)("$name", (problem) => {
  const { f, gradient, functionName } = problem;
  const probe = probeNear(problem.start(problem.smallN));

  test("has a gradient that matches differences", () => {
    expect(probe).toHaveLength(problem.smallN);
    expectGradientAt(problem, probe);
    expectGradientAt(
      problem,
      probe.map((xi, i) => xi * (1 + 0.3 * Math.cos(i))),
    );
  });

  test("gives the same results for a Float64Array, and leaves it unchanged", () => {
    const typed = Float64Array.from(probe) as unknown as number[];
    expect(f(typed)).toBe(f(probe));
    expect(gradient(typed)).toStrictEqual(gradient(probe));
    expect([...typed]).toEqual(probe);
  });

  test("is a top-level function, tagged with its published size", () => {
    expect(readFileSync(problem.file, "utf8")).toContain(
      `@start ${functionName}Start(${problem.n})\n */\nexport function ${functionName}(x: number[])`,
    );
  });
});

test("an unknown name is an error", () => {
  expect(() => problemNamed("CHAINWOO")).toThrow('No test problem is named "CHAINWOO".');
});
