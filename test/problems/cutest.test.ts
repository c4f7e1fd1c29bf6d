import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import reference from "./data/reference.json";
import { cutestProblems, problemNamed, type TestProblem } from ".";
import { dot, largest, probeNear } from "./measures";

type Values = typeof reference.problems.ARGLINA.atX0;

function expectValues(problem: TestProblem, x: number[], expected: Values) {
  const g = problem.gradient(x);
  const v = x.map((_, i) => Math.cos(i + 1));
  // MOREBV and FLETCBV2 start almost at a minimizer, where the gradient is left over from cancellation.
  const gradientTolerance = 1e-11 * expected.gnorm2 + 1e-14;
  expect(Math.abs(problem.f(x) / expected.f - 1)).toBeLessThan(1e-9);
  expect(Math.abs(Math.sqrt(dot(g, g)) - expected.gnorm2)).toBeLessThan(gradientTolerance);
  expect(Math.abs(largest(g) - expected.gnormInf)).toBeLessThan(gradientTolerance);
  expect(Math.abs(dot(g, v) - expected.gDotV)).toBeLessThan(gradientTolerance);
}

test("the CUTEst problems are those of the reference", () => {
  expect(cutestProblems.map(({ name }) => name)).toEqual(Object.keys(reference.problems));
});

describe.each(Object.entries(reference.problems))("%s", (name, expected) => {
  const problem = problemNamed(name);
  const start = problem.start(problem.n);

  test("has the reference size and start", () => {
    expect(start).toHaveLength(expected.n);
    const ends = [...expected.x0First4, ...expected.x0Last2].map((xi) => expect.closeTo(xi, 14));
    expect([...start.slice(0, 4), ...start.slice(-2)]).toEqual(ends);
  });
  test("has the reference values at the start", () => expectValues(problem, start, expected.atX0));
  test("has the reference values at the probe", () =>
    expectValues(problem, probeNear(start), expected.atProbe));
});

const otherSizesOfLi = readFileSync(new URL("data/li-table2.csv", import.meta.url), "utf8")
  .split("\n")
  .map((line) => line.split(","))
  .map(([, name, n]) => ({ name, n: Number(n) }))
  .filter(({ name, n }) => cutestProblems.some((problem) => problem.name === name && problem.n !== n));

test.each(otherSizesOfLi)("$name also works at Li's size, $n", ({ name, n }) => {
  const { start, f, gradient } = problemNamed(name);
  const x = probeNear(start(n));
  const g = gradient(x);
  const h = 1e-5 / largest(g);
  const along = (step: number) => f(x.map((xi, i) => xi + step * g[i]));
  expect(x).toHaveLength(n);
  expect((along(h) - along(-h)) / (2 * h) / dot(g, g)).toBeCloseTo(1, 6);
});

test("ROSENBR and HIMMELBB have their known starting values", () => {
  const startValue = ({ f, start, n }: TestProblem) => f(start(n));
  expect(startValue(problemNamed("ROSENBR"))).toBeCloseTo(24.2, 12);
  expect(startValue(problemNamed("HIMMELBB"))).toBeCloseTo(26656.13, 2);
});
