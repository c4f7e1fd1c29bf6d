import { expect, test } from "vitest";
import { mghProblems, problemNamed, type TestProblem } from ".";
import { dot, probeNear } from "./measures";

/** Plain BFGS with backtracking, so that the problems are checked without the solver they are meant to judge. */
function lowestValueFrom({ f, gradient }: TestProblem, start: number[], reach = 0.1) {
  let x = start;
  let g = gradient(x);
  const firstStep = reach / Math.max(1, Math.hypot(...g));
  let inverse = x.map((_, i) => x.map((_, j) => (i === j ? firstStep : 0)));
  for (let iteration = 0; iteration < 2000; iteration++) {
    const value = f(x);
    let s = inverse.map((row) => -dot(row, g));
    const moved = () => x.map((xi, i) => xi + s[i]);
    for (let cuts = 0; !(f(moved()) < value + 1e-4 * Math.min(0, dot(g, s))); cuts++) {
      if (cuts === 60) return value;
      s = s.map((si) => si / 2);
    }
    x = moved();
    const y = gradient(x).map((gi, i) => gi - g[i]);
    g = gradient(x);
    if (dot(s, y) > 0) inverse = updated(inverse, s, y);
  }
  return f(x);
}

function updated(inverse: number[][], s: number[], y: number[]) {
  const hy = inverse.map((row) => dot(row, y));
  const sy = dot(s, y);
  const weight = 1 + dot(y, hy) / sy;
  return inverse.map((row, i) =>
    row.map((h, j) => h + (weight * s[i] * s[j] - hy[i] * s[j] - s[i] * hy[j]) / sy),
  );
}

/** The paper cuts its values off after six digits. */
function expectPublished(value: number, published: number) {
  expect(Math.abs(value - published), `${value} against ${published}`).toBeLessThan(1e-5 * published + 1e-20);
}

/** Where there are several minima, a start that leads to each. */
const startsByMinimum: Record<string, number[][]> = {
  MGH_FREUDENSTEIN_ROTH: [
    [6, 3],
    [11, -1],
  ],
  MGH_BARD: [
    [1, 1, 1],
    [1, -1e9, -1e9],
  ],
  MGH_KOWALIK_OSBORNE: [
    [0.25, 0.39, 0.415, 0.39],
    [1e9, -14.076, -45.257e9, -28.232e9],
  ],
  MGH_BIGGS_EXP6: [
    [1, 9, 1, 4, 4, 2],
    [1.7, 17.7, 1.2, 5.2, 1.7, 1.2],
  ],
  MGH_TRIGONOMETRIC: [new Array(10).fill(0.001), new Array(10).fill(0.1)],
};

const cases = mghProblems.flatMap((problem) =>
  problem.minima!.map((minimum, i) => ({
    name: problem.name,
    minimum,
    start: startsByMinimum[problem.name]?.[i] ?? problem.start(problem.n),
  })),
);

test.each(cases)("$name descends to $minimum", ({ name, minimum, start }) => {
  expectPublished(lowestValueFrom(problemNamed(name), start), minimum);
});

// A minimum of zero says little about a formula, so these are also checked where the paper puts it.
test.each([
  ["MGH_FREUDENSTEIN_ROTH", [5, 4]],
  ["MGH_POWELL_BADLY_SCALED", [1.0981593296997e-5, 9.106146739867]],
  ["MGH_BROWN_BADLY_SCALED", [1e6, 2e-6]],
  ["MGH_BEALE", [3, 0.5]],
  ["MGH_HELICAL_VALLEY", [1, 0, 0]],
  ["MGH_GULF", [50, 25, 1.5]],
  ["MGH_BOX3D", [1, 10, 1]],
  ["MGH_POWELL_SINGULAR", [0, 0, 0, 0]],
  ["MGH_WOOD", [1, 1, 1, 1]],
  ["MGH_BIGGS_EXP6", [1, 10, 1, 5, 4, 3]],
])("%s is zero at %j", (name, minimizer) => {
  expectPublished(problemNamed(name).f(minimizer), 0);
});

test.each([
  ["MGH_WATSON", 6, 2.28767e-3],
  ["MGH_PENALTY2", 4, 9.37629e-6],
  ["MGH_CHEBYQUAD", 9, 0],
  ["MGH_CHEBYQUAD", 10, 6.50395e-3],
  ["PENALTY1", 10, 7.08765e-5],
])("%s in %i variables descends to %d", (name, n, minimum) => {
  const problem = problemNamed(name);
  expectPublished(lowestValueFrom(problem, problem.start(n)), minimum);
});

test("MGH_WATSON in 12 variables descends to 4.72238e-10", () => {
  const watson = problemNamed("MGH_WATSON");
  // Backtracking never lengthens a step, and short ones stall on a plateau at 2.66e-9.
  expectPublished(lowestValueFrom(watson, watson.start(12), 1e8), 4.72238e-10);
});

test.each([
  ["MGH_FREUDENSTEIN_ROTH", "FREUROTH"],
  ["MGH_POWELL_SINGULAR", "POWELLSG"],
  ["MGH_WOOD", "WOODS"],
])("%s is one block of %s", (name, extendedName) => {
  const { f, start, n } = problemNamed(name);
  const extended = problemNamed(extendedName);
  const x = probeNear(start(n));
  expect(start(n)).toEqual(extended.start(n));
  expect(f(x) / extended.f(x)).toBeCloseTo(1, 13);
});
