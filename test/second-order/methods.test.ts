import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fileURLToPath } from "node:url";
import { Box } from "../../solver/core/model/region/box";
import { solve } from "../../solver/core/solve";
import { leastSquares } from "../../solver/library";
import { errorIn } from "../auto/subjects";
import { caseOf, small } from "../core/problems";
import { pathOfCase } from "../diagnose/cases";
import { alarmsOf, diagnosed, subjectOf, subjectOfProblem, subjectOfSource } from "../diagnose/diagnosed";
import { mghProblems, problemNamed } from "../problems";

function traced({ model, objective, options }, more = {}) {
  const records = [];
  const onIteration = (record) => records.push(structuredClone(record));
  return { ...solve(model, objective.start, { ...options, ...more }, { onIteration }), records };
}

const rulesOf = ({ records }) => [...new Set(records.map(({ rule }) => rule))];

describe.each(["levenberg-marquardt", "newton"])("%s", (method) => {
  test.each(mghProblems)("solves $name", async (problem) => {
    const result = traced(await subjectOfProblem(problem, problem.n, "automatic"), { method });
    expect(result.status, result.message).toBe("converged");
    const gaps = problem.minima!.map((least) => Math.abs(result.f - least) / (least || 1e-10));
    expect(Math.min(...gaps), `f = ${result.f}`).toBeLessThan(1e-4);
  });

  test("needs no source, and counts its differences", () => {
    const { problem, start } = small("ROSENBR");
    const { status, x, evaluations, calls } = solve(problem, start, { method });
    expect([status, errorIn(x, [1, 1]) < 1e-9]).toEqual(["converged", true]);
    expect(evaluations.h).toBeGreaterThan(evaluations.f);
    expect(calls).toBeGreaterThanOrEqual(evaluations.f + evaluations.h!);
  });

  test("every trial records its region, and only the last of a step is accepted", async () => {
    const { records } = traced(await subjectOfProblem(problemNamed("MGH_WOOD"), 4, "automatic"), { method });
    expect(records.some(({ trials }) => trials.length > 1)).toBe(true);
    for (const { trials } of records) {
      expect(trials.slice(0, -1).filter(({ accepted }) => accepted)).toEqual([]);
      for (const { region, accepted, conditions } of trials) {
        expect(region.length).toBeLessThanOrEqual(1.31 * region.radius);
        expect(region.predictedChange).toBeLessThan(0);
        expect(conditions.map(({ holds }) => holds)).toEqual([accepted]);
      }
    }
  });

  test("ends on the least point of a quadratic in a box, and never leaves the box", () => {
    const entry = fc.integer({ min: -20, max: 20 }).map((k) => k / 7);
    const vector = fc.array(entry, { minLength: 5, maxLength: 5 });
    fc.assert(
      fc.property(fc.array(vector, { minLength: 3, maxLength: 3 }), vector, (rows, centre) => {
        const sumOf = (row, x) => row.reduce((sum, weight, i) => sum + weight * x[i], 0);
        const gradient = (x) =>
          x.map((v, i) => 2 * (v - centre[i]) + rows.reduce((s, row) => s + 18 * row[i] * sumOf(row, x), 0));
        const value = (x) => {
          expect(Math.max(...x.map(Math.abs))).toBeLessThanOrEqual(0.3);
          return (
            x.reduce((s, v, i) => s + (v - centre[i]) ** 2, 0) +
            rows.reduce((s, row) => s + 9 * sumOf(row, x) ** 2, 0)
          );
        };
        const { problem, start } = caseOf(value, gradient, [0.1, 0.1, 0.1, 0.1, 0.1]);
        const box = new Box(new Float64Array(5).fill(-0.3), new Float64Array(5).fill(0.3));
        const { status, x } = solve({ ...problem, box }, start, { method });
        expect(status).toBe("converged");
        gradient([...x]).forEach((slope, i) => {
          expect(Math.abs(x[i]) === 0.3 ? Math.sign(x[i]) * slope : Math.abs(slope)).toBeLessThan(1e-7);
        });
      }),
      { seed: 1, numRuns: 40 },
    );
  });
});

test("newton follows a slope with no curvature, and calls it unbounded", async () => {
  const subject = await subjectOfSource(
    "/** @start [1, 1] @method newton */\nconst f = ([a, b]) => a + (b - 2) ** 2;",
  );
  expect(traced(subject).status).toBe("unbounded");
});

test("levenberg-marquardt says so when it finds no squares", async () => {
  const source = (body: string) =>
    `/** @start [1, 1] @method levenberg-marquardt */\nconst f = ([a, b]) => ${body};`;
  const { status, findings } = diagnosed(await subjectOfSource(source("Math.cosh(a) + b * b")));
  expect([status, findings]).toMatchObject([
    "converged",
    [{ code: "ignored-tag", fixes: [{ tags: { method: "newton" } }] }],
  ]);
  expect(diagnosed(await subjectOfSource(source("Math.sinh(a) ** 2 + b * b"))).findings).toEqual([]);
});

test("leastSquares takes Gauss–Newton steps on differences of its residuals", () => {
  const rules = new Set<string>();
  const { status, x, calls } = leastSquares(([a, b]) => [10 * (b - a * a), 1 - a], [-1.2, 1], {
    onIteration: ({ rule }) => void rules.add(rule),
  });
  expect([status, errorIn(x, [1, 1]) < 1e-8, rules.has("gauss-newton"), calls < 400]).toEqual([
    "converged",
    true,
    true,
    true,
  ]);
});

describe("auto", () => {
  test("fits a·exp(rate·year) in tens of steps, with no tag", async () => {
    const result = traced(await subjectOf({ file: pathOfCase("fits/years-growth.ts") }));
    expect([result.status, result.records[0].rule]).toEqual(["converged", "gauss-newton"]);
    expect(result.f).toBeCloseTo(2.2303686, 6);
    expect(result.evaluations.f).toBeLessThan(60);
  });

  test("turns to the exact curvature where the residuals are large", async () => {
    const result = traced(await subjectOfProblem(problemNamed("MGH_BROWN_DENNIS"), 4, "automatic"));
    expect(result.records.at(-1).rule).toBe("newton");
    expect(result.evaluations.f).toBeLessThan(40);
  });

  test("leaves a large problem that is easy to L-BFGS", async () => {
    const result = traced(await subjectOfProblem(problemNamed("DIXMAANE"), 3000, "automatic"));
    expect([result.status, ...rulesOf(result)]).toEqual(["converged", "scaled-lbfgs"]);
  });

  test("leaves to L-BFGS an evaluation whose recording would take gigabytes", async () => {
    const subject = await subjectOfProblem(problemNamed("FLETCBV2"), 1000, "automatic");
    const rules = () => rulesOf(traced(subject, { maxIterations: 600 }));
    expect(rules()).toContain("newton");
    Object.assign(subject.model.sourceCode!, { operations: 3e6 });
    expect(rules()).toEqual(["scaled-lbfgs"]);
  });

  test.each(["spline", "pose-graph", "trajectory", "springs"])(
    "solves the large sparse %s in a few hundred evaluations",
    async (name) => {
      const diagnosis = diagnosed(
        await subjectOf({ file: fileURLToPath(new URL(`../problems/sparse/${name}.ts`, import.meta.url)) }),
      );
      expect([diagnosis.status, ...alarmsOf(diagnosis)]).toEqual(["converged"]);
      expect(diagnosis.result!.evaluations.f).toBeLessThan(400);
    },
  );

  test.each(["automatic", "user"])(
    "takes Newton steps on FLETCBV2 with the %s gradient, the same each time",
    async (gradient) => {
      const run = async () => traced(await subjectOfProblem(problemNamed("FLETCBV2"), 2000, gradient));
      const result = await run();
      expect([result.status, ...rulesOf(result)]).toEqual(["converged", "scaled-lbfgs", "newton"]);
      expect(result.evaluations.f).toBeLessThan(1500);
      expect((await run()).x).toEqual(result.x);
    },
  );
});

test("a term that joins 20,000 variables is kept out of the matrix", async () => {
  const subject = await subjectOfSource(`/** @start new Array(20000).fill(0) @method newton */
function f(x: number[]) {
  let [sum, total] = [0, 0];
  for (let i = 0; i < x.length; i++) total += x[i];
  for (let i = 1; i < x.length; i++) sum += (x[i] - x[i - 1] - 1e-4) ** 2;
  return sum + (total / x.length - 3) ** 2;
}`);
  const { status, x, iterations } = traced(subject);
  expect([status, iterations < 12]).toEqual(["converged", true]);
  expect(x[0]).toBeCloseTo(3 - 0.99995, 7);
});

describe.each(["diagonal", "hessian"])("precondition %s", (precondition) => {
  const fit = `const ts = [100, 200, 300, 450, 600, 800];
/** @start [500, 1e-4] */
const f = ([a, k]) => ts.reduce((s, t) => s + (a * (1 - Math.exp(-k * t)) - 240 * (1 - Math.exp(-5.5e-4 * t))) ** 2, 0);`;

  test.each(["cg-descent", "cga", "cg+", "dprp", "mprp", "dyhs", "lbfgs"])(
    "lets %s finish a badly scaled fit",
    async (method) => {
      const { status, x } = traced(await subjectOfSource(fit), {
        method,
        precondition,
        maxEvaluations: 1500,
      });
      expect([status, errorIn(x, [240, 5.5e-4]) < 1e-6]).toEqual(["converged", true]);
    },
  );
});

test("with its own diagonal, a separable quadratic takes one step, and none is the paper's method", async () => {
  const subject = await subjectOfSource(
    "/** @start [1, 1, 1] @method cg-descent */\nconst f = ([a, b, c]) => a * a + 1e4 * b * b + 1e8 * c * c;",
  );
  expect(traced(subject, { precondition: "diagonal", gtol: 1e-6 }).iterations).toBe(1);
  expect(traced(subject, { precondition: "none" }).records).toEqual(traced(subject).records);
});
