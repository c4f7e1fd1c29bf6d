import { describe, expect, test } from "vitest";
import { oneVariable, bowl, caseOf, sized, type Case } from "../core/problems";
import { traced } from "../core/traced";
import { cutestProblems, mghProblems, problemNamed } from "../problems";
import { absoluteFit, disguised, errorIn, run, squares, valley, weighted } from "./subjects";

const rulesOf = (subject: Case) => [...new Set(traced(subject, {}).log.map(({ rule }) => rule))];

describe("right answers", () => {
  test.each(mghProblems)("$name, plain and in other units", (problem) => {
    const subject = sized(problem, problem.n);
    const units = Array.from(subject.start, (_, i) => 10 ** (((5 * i) % 13) - 6));
    for (const disguise of [{}, { scale: 1e-12, units }]) {
      const { status, f, assessment } = run(disguised(subject, disguise));
      const value = f / (disguise.scale ?? 1);
      // Its published start is symmetric, and may lead to a saddle that is listed among its minima.
      const isSaddle = problem.name === "MGH_BIGGS_EXP6" && value > 1e-3;
      expect([status, assessment?.kind]).toEqual(
        isSaddle ? ["stalled", "hidden-fall"] : ["converged", "minimum"],
      );
      expect(
        Math.min(...problem.minima!.map((least) => Math.abs(value - least) / (least || 1e-13))),
      ).toBeLessThan(1e-5);
    }
  });

  test.each(cutestProblems)("$name at a small size", (problem) => {
    const subject = sized(problem, problem.smallN);
    const { status, x, f } = run(subject);
    expect(status).toBe("converged");
    const further = run({ ...subject, start: x }, { method: "cg-descent", gtol: 0, maxIterations: 100 });
    expect(f - further.f).toBeLessThan(1e-12 * (1 + Math.abs(f)));
  });

  test.each<[string, Case, number[]]>([
    [
      "a start far out on a well's tail",
      oneVariable(
        (x) => -Math.exp(-x * x),
        (x) => 2 * x * Math.exp(-x * x),
        19,
      ),
      [0],
    ],
    [
      "a start where steps overflow",
      oneVariable(
        (x) => Math.exp(x) - 2 * x,
        (x) => Math.exp(x) - 2,
        -300,
      ),
      [Math.LN2],
    ],
    [
      "a minimizer by the edge of the domain",
      oneVariable(
        (x) => 1e12 * x - Math.log(x),
        (x) => 1e12 - 1 / x,
        1,
      ),
      [1e-12],
    ],
    [
      "a start that is all but 0",
      squares(
        ([x, y]) => [
          [x - 1, 1, 0],
          [3 * y - 6, 0, 3],
        ],
        [1e-200, 0],
      ),
      [1, 2],
    ],
    [
      "a start beside a saddle",
      squares(
        ([x, y]) => [
          [x - 1, 1, 0],
          [y * y - 1, 0, 2 * y],
        ],
        [3, 1e-14],
      ),
      [1, 1],
    ],
    [
      "a variable on a plateau",
      squares(
        ([x, y]) => [
          [x - 2, 1, 0],
          [0.5 - Math.exp(-y), 0, Math.exp(-y)],
        ],
        [1, 50],
      ),
      [2, Math.LN2],
    ],
    ["a valley with walls of 1e8", valley(1e8), [1, 1]],
  ])("%s", (_name, subject, minimizer) => {
    const { status, x } = run(subject);
    expect(status).toBe("converged");
    expect(errorIn(x, minimizer)).toBeLessThan(1e-8);
  });

  test("a start whose gradient is too large to square", () => {
    const { status, x } = run(
      oneVariable(
        (x) => Math.exp(x) - 2 * x,
        (x) => Math.exp(x) - 2,
        500,
      ),
    );
    expect(status).toBe("converged");
    expect(x[0]).toBeCloseTo(Math.LN2, 9);
  });

  test("a rate is not thrown across the poles beyond 0", () => {
    const doses = [0.02, 0.15, 0.3, 0.45, 0.6, 0.75, 0.9, 1.1];
    const subject = squares(
      ([top, half]) =>
        doses.map((t) => [
          (top * t) / (half + t) - (212 * t) / (0.064 + t),
          t / (half + t),
          (-top * t) / (half + t) ** 2,
        ]),
      [1, 1],
    );
    expect(errorIn(run(subject).x, [212, 0.064])).toBeLessThan(1e-8);
  });

  test.each([5, 400])("one of %i variables that barely matters is brought along by a Newton step", (n) => {
    const subject = weighted(Array.from({ length: n }, (_, i) => (i === 3 ? 1e-30 : 1 + (i % 5))));
    const { status, x } = run(subject);
    expect(status).toBe("converged");
    expect(x[3]).toBeCloseTo(1.1, 5);
  });

  test("an unbounded f is called so", () => {
    expect(
      run(
        caseOf(
          ([x, y]) => x + y * y,
          ([, y]) => [1, 2 * y],
          [1, 1],
        ),
      ).status,
    ).toBe("unbounded");
  });
});

describe("kinks", () => {
  test.each([3, 12])("the minimizer of %i absolute deviations is reached, and the run ends", (n) => {
    const subject = absoluteFit(n);
    const { x, evaluations } = run(subject);
    expect(errorIn(x, subject.minimizer)).toBeLessThan(1e-9);
    expect(evaluations.f).toBeLessThan(5000);
  });

  test("too many variables for a full matrix stall well within the budget", () => {
    const n = 400;
    const jump = (x: number[], i: number) => (i > 0 && i < n ? x[i] - x[i - 1] : 0);
    const data = Array.from({ length: n }, (_, i) => Math.sin(i * i));
    const subject = caseOf(
      (x) => data.reduce((sum, y, i) => sum + (x[i] - y) ** 2 + 2 * Math.abs(jump(x, i)), 0),
      (x) => data.map((y, i) => 2 * (x[i] - y + Math.sign(jump(x, i)) - Math.sign(jump(x, i + 1)))),
      data,
    );
    const { status, evaluations } = run(subject);
    expect(status).toBe("stalled");
    expect(evaluations.f).toBeLessThan(10_000);
  });
});

describe("few evaluations", () => {
  test("a quadratic takes the n steps of conjugate gradients, at one evaluation each", () => {
    const { evaluations } = run(sized(problemNamed("DIXON3DQ"), 500), { gtol: 1e-8 });
    expect(evaluations.f).toBeLessThan(550);
  });

  test("the scales of many variables are learnt from the steps", () => {
    const curvatures = Array.from({ length: 1000 }, (_, i) => 10 ** (i / 100));
    const { status, evaluations } = run(
      bowl(
        curvatures,
        curvatures.map(() => 1),
      ),
    );
    expect(status).toBe("converged");
    expect(evaluations.f).toBeLessThan(1000);
  });

  test("units that show in the start cost next to nothing", () => {
    const subject = sized(problemNamed("SROSENBR"), 1000);
    const units = Array.from(subject.start, (_, i) => 10 ** (4 * Math.sin(i * i)));
    expect(run(disguised(subject, { units })).evaluations.f).toBeLessThan(100);
  });

  test("many variables are not each probed to confirm the minimum", () => {
    const { status, evaluations } = run(sized(problemNamed("ENGVAL1"), 20_000));
    expect(status).toBe("converged");
    expect(evaluations.f).toBeLessThan(100);
  });
});

describe("the records", () => {
  test("name each rule as it takes over", () => {
    expect(rulesOf(valley())).toEqual(["scaled-lbfgs"]);
    expect(rulesOf(absoluteFit(12))).toEqual(expect.arrayContaining(["scaled-lbfgs", "bfgs"]));
    const { log } = traced(weighted(Array.from({ length: 120 }, (_, i) => (i === 3 ? 1e-30 : 1))), {});
    expect(log.find(({ rule }) => rule === "newton")).toMatchObject({
      restart: true,
      restartReason: "stall",
    });
  });

  test("stay in the user's coordinates", () => {
    const subject = disguised(valley(), { units: [1e9, 1e-9] });
    for (const { x, direction, trials } of traced(subject, {}).log) {
      for (const { alpha, phi } of trials) {
        expect(subject.problem.value(Float64Array.from(x, (value, i) => value + alpha * direction[i]))).toBe(
          phi,
        );
      }
    }
  });

  test("are the same every time", () => {
    const subject = sized(problemNamed("FREUROTH"), 200);
    expect(traced(subject, {}).log).toEqual(traced(subject, {}).log);
  });
});
