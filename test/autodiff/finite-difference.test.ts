import { expect, test } from "vitest";
import { finiteDifferences } from "../../solver/core/model/finite-difference";
import { allProblems } from "../problems";
import { expectClose, gradientAt } from "./support";

function differences(value: (x: Float64Array) => number, x: number[], start = x) {
  return gradientAt(finiteDifferences({ n: x.length, value }, start), x).gradient;
}

const fail = () => {
  throw new RangeError("outside the domain");
};

test.each<[string, (x: Float64Array) => number, number[], number[], number[]?]>([
  [
    "1e-9 beside 1e9",
    ([a, b]) => Math.exp(a * b) + Math.log(b),
    [1e9, 1e-9],
    [1e-9 * Math.E, 1e9 * Math.E + 1e9],
  ],
  ["zero", ([a, b]) => Math.exp(a) + Math.sin(2 * b), [0, 0], [1, 2]],
  ["zero, on a scale of 1e-9", ([a]) => Math.exp(1e9 * a), [0], [1e9]],
  ["a tiny value on a scale of 1", ([a]) => Math.exp(a), [1e-14], [1]],
  ["a huge value on a scale of 1", ([a]) => Math.exp(a - 1e6), [1e6], [1]],
  ["a start far from the point", ([a]) => Math.sin(a), [1], [Math.cos(1)], [1e9]],
  ["close to a barrier", ([a]) => -Math.log(1 - a), [1 - 2 ** -23], [2 ** 23]],
  ["close to a barrier at zero", ([a]) => -Math.log(a), [1e-12], [-1e12], [1]],
  ["on the edge of the domain", ([a, b]) => (a < 1 || b > 0 ? NaN : a * a + Math.exp(b)), [1, 0], [2, 1]],
  ["beside a throw", ([a]) => (a < 1 ? fail() : a * a), [1], [2]],
  ["a value that is zero but for noise", ([a]) => a + 1e-15 * Math.cos(1e30 * a), [0], [1]],
  ["an offset of 1e9", ([a]) => 1e9 + Math.sin(a), [1], [Math.cos(1)]],
])("each component is right at %s", (_name, value, x, expected, start) => {
  differences(value, x, start).forEach((slope, i) => expect(slope / expected[i]).toBeCloseTo(1, 3));
});

test("after the first, a well-scaled point costs 2n + 1 evaluations and keeps nine digits", () => {
  let calls = 0;
  const problem = finiteDifferences(
    { n: 2, value: ([a, b]) => (calls++, Math.exp(a) * Math.sin(b)) },
    [0.5, 2],
  );
  gradientAt(problem, [0.4, 2]);
  calls = 0;
  const { gradient } = gradientAt(problem, [0.5, 2]);
  expect(calls).toBe(5);
  expectClose(gradient, [Math.exp(0.5) * Math.sin(2), Math.exp(0.5) * Math.cos(2)], 1e-9);
});

test.each([4, 6, 8, 10])(
  "the step outgrows a rounding to %i decimals that a smooth term disguises",
  (decimals) => {
    const rows = [5.1, 3.4, 2.5, 1.9];
    const misfit = ([a, k, c]) => rows.reduce((sum, y, t) => sum + (a * Math.exp(-k * t) + c - y) ** 2, 0);
    const penalty = (x) => 0.001 * x.reduce((sum, value) => sum + value * value, 0);
    for (const x of [
      [1, 1, 0],
      [3, 0.2, 2],
      [0.3, 2, -1],
    ]) {
      const exact = differences((point) => misfit(point) + penalty(point), x);
      const rounded = differences((point) => Number(misfit(point).toFixed(decimals)) + penalty(point), x);
      expectClose(rounded, exact, 3 * 10 ** (-decimals / 2));
    }
  },
);

test("truncation does not move a minimizer", () => {
  // A plain central difference gives h²/6 = 6e-12 here.
  const [slope] = differences(([a]) => Math.expm1(a - 1) - (a - 1), [1], [1]);
  expect(Math.abs(slope)).toBeLessThan(1e-14);
});

test("there is no gradient where there is no value", () => {
  expect(differences(([a]) => Math.log(a), [-1])).toEqual([NaN]);
});

test.each(allProblems)("$name keeps six digits at its start", (problem) => {
  const x = problem.start(problem.smallN);
  expectClose(
    differences((point) => problem.f([...point]), x),
    problem.gradient(x),
    1e-6,
  );
});
