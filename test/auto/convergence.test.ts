import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { SolverOptions } from "../../solver/core/options";
import { bowl, caseOf, oneVariable, sized, small, type Case } from "../core/problems";
import { problemNamed } from "../problems";
import {
  absoluteFit,
  byDifferences,
  disguised,
  errorIn,
  noiseSource,
  run,
  squares,
  valley,
  weighted,
} from "./subjects";

function expectMinimizer(subject: Case, minimizer: number[], tolerance: number, options?: SolverOptions) {
  const result = run(subject, options);
  expect(result.status).toBe("converged");
  expect(errorIn(result.x, minimizer)).toBeLessThan(tolerance);
  return result;
}

describe("the default test ignores units", () => {
  const power = (most: number) => fc.integer({ min: -most, max: most }).map((exponent) => 10 ** exponent);

  test("of f and of each variable, and a constant added to f", () => {
    fc.assert(
      fc.property(power(30), power(12), power(9), power(9), (scale, offset, first, second) => {
        const units = [first, second];
        expectMinimizer(disguised(valley(), { scale, offset: scale * offset, units }), units, 1e-8);
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  test.each(["cg-descent", "lbfgs", "cga", "dprp"])("under %s", (method) => {
    for (const scale of [1e-12, 1e12])
      expectMinimizer(disguised(valley(), { scale }), [1, 1], 1e-6, { method });
  });

  test("of a variable that sits on a large offset", () => {
    const epoch = 1.7e9;
    const pulse = (t: number) => Math.exp(-((t - epoch - 0.25) ** 2));
    const { status, x } = run(
      oneVariable(
        (t) => -pulse(t),
        (t) => 2 * (t - epoch - 0.25) * pulse(t),
        epoch + 1,
      ),
    );
    expect(status).toBe("converged");
    expect(x[0] - epoch).toBeCloseTo(0.25, 5);
  });
});

describe("converged", () => {
  test("at once, at a start with no slope", () => {
    expect(run(bowl([1, 2], [0, 0]))).toMatchObject({ status: "converged", evaluations: { f: 1 } });
  });

  test.each(["auto", "cg-descent", "lbfgs"])("at a start whose slope is rounding, under %s", (method) => {
    for (const data of [
      [0.1, 0.2, 0.4],
      [0.1, 0.2, -0.3],
    ]) {
      const mean = Number(((data[0] + data[1] + data[2]) / 3).toFixed(15));
      const subject = squares(([x]) => data.map((value) => [x - value, 1]), [mean]);
      expect(expectMinimizer(subject, [mean], 1e-12, { method }).evaluations.f).toBeLessThan(200);
    }
  });

  test.each(["auto", "cg-descent", "gradient-like"])("at x = 0 with f = 0, under %s", (method) => {
    expect(expectMinimizer(bowl([1, 3, 7], [1, 2, 3]), [0, 0, 0], 1e-10, { method }).iterations).toBeLessThan(
      200,
    );
  });

  test.each(["MGH_GAUSSIAN", "MGH_WATSON", "BDQRTIC", "CURLY10", "DIXMAANA"])(
    "again from its own answer to %s",
    (name) => {
      const subject = small(name);
      const start = run(subject).x;
      for (const method of ["auto", "cg-descent"]) {
        const { status, x } = run({ ...subject, start }, { method });
        expect(status).toBe("converged");
        expect(Math.max(...x.map((value, i) => Math.abs(value - start[i])))).toBeLessThan(1e-8);
      }
    },
  );

  test("at singular minima", () => {
    expectMinimizer(small("MGH_POWELL_SINGULAR"), [0, 0, 0, 0], 1e-9);
    expectMinimizer(
      oneVariable(
        (x) => 7 + (x - 1) ** 4,
        (x) => 4 * (x - 1) ** 3,
        1e9,
      ),
      [1],
      1e-7,
    );
  });

  test("far from the start in a long narrow valley: a line through dates in seconds", () => {
    const dates = [0, 1, 2, 3, 4].map((day) => 1.7e9 + 86_400 * day);
    const line = (t: number) => 0.5 * t - 8e8;
    const subject = squares(
      ([slope, intercept]) => dates.map((t) => [slope * t + intercept - line(t), t, 1]),
      [0, 0],
    );
    expectMinimizer(subject, [0.5, -8e8], 1e-8);
  });

  test("on a whole curve of minima", () => {
    const { status, x } = run(
      squares(
        ([a, b]) => [
          [a * b - 1.7, b, a],
          [2 * a * b - 3, 2 * b, 2 * a],
        ],
        [3, 4],
      ),
    );
    expect(status).toBe("converged");
    expect(x[0] * x[1]).toBeCloseTo(1.54, 12);
  });

  test("where cancellation leaves f and its slope only noise", () => {
    const subject = oneVariable(
      (x) => x ** 4 - 4 * x ** 3 + 6 * x ** 2 - 4 * x + 1,
      (x) => 4 * x ** 3 - 12 * x ** 2 + 12 * x - 4,
      3.3,
    );
    expectMinimizer(subject, [1], 1e-3);
  });

  test("on the level floor of a hinge", () => {
    const excess = (x: number) => Math.max(0, x - 1) ** 3;
    const subject = oneVariable(
      (x) => excess(x),
      (x) => 3 * Math.max(0, x - 1) ** 2,
      1.05,
    );
    expect(run(subject)).toMatchObject({ status: "converged", f: 0 });
  });

  test("just where the curvature jumps", () => {
    const stiffness = (x: number) => (x > 0.3 ? 1 : 50);
    const subject = squares(
      ([x, y]) => [
        [stiffness(x) * (x - 0.3), stiffness(x), 0],
        [3 * y - x, -1, 3],
      ],
      [3, 4],
    );
    expectMinimizer(subject, [0.3, 0.1], 1e-8);
  });

  test.each(["auto", "cg-descent", "lbfgs"])("with finite differences, under %s", (method) => {
    expectMinimizer(byDifferences(disguised(valley(), { offset: 3 })), [1, 1], 1e-6, { method });
  });
});

describe("not converged", () => {
  test("at an exact saddle, which the run then leaves", () => {
    const subject = squares(
      ([x, y]) => [
        [x - 1, 1, 0],
        [y * y - 1, 0, 2 * y],
      ],
      [3, 0],
    );
    const { detours, f } = run(subject);
    expect(detours[0].met).toMatchObject({
      status: "stalled",
      assessment: { kind: "hidden-fall", inertia: { positive: 1, negative: 1, zero: 0 } },
    });
    expect(f).toBeLessThan(1e-15);
  });

  test.each(["auto", "cg-descent", "lbfgs", "gradient-like"])(
    "short of the end of a narrow valley, under %s",
    (method) => {
      for (const steepness of [1e8, 1e12, 1e14]) {
        const { status, x } = run(valley(steepness, [0.5, 0.25]), { method, maxEvaluations: 2000 });
        expect(status === "converged").toBe(errorIn(x, [1, 1]) < 1e-5);
      }
    },
  );

  test.each([120, 400])("while one of %i variables lags behind", (n) => {
    const subject = weighted(Array.from({ length: n }, (_, i) => (i === 3 ? 1e-18 : 1 + (i % 5))));
    for (const method of ["lbfgs", "cga"]) {
      const { status, x } = run(subject, { method, maxEvaluations: 1000 });
      expect(x[3]).toBeLessThan(1);
      expect(status).not.toBe("converged");
    }
  });

  test("early, when an offset hides f from a search that needs it", () => {
    for (const offset of [1e9, 1e12, 1e15]) {
      const { status, x } = run(disguised(valley(), { offset }), {
        method: "dprp-armijo",
        maxEvaluations: 2000,
      });
      expect(errorIn(x, [1, 1])).toBeGreaterThan(1e-4);
      expect(status).not.toBe("converged");
    }
  });

  test.each(["auto", "cg-descent", "cg+", "lbfgs"])("where the gradient underflows, under %s", (method) => {
    expect(
      run(
        oneVariable(
          (x) => Math.exp(-x),
          (x) => -Math.exp(-x),
          1,
        ),
        { method },
      ).status,
    ).not.toBe("converged");
  });

  test("along an asymptote", () => {
    expect(
      run(
        oneVariable(
          (x) => 1 + Math.exp(-x),
          (x) => -Math.exp(-x),
          1,
        ),
      ).status,
    ).toBe("unbounded");
    // A straight line is fitted ever better as both parameters of a saturation curve grow.
    const saturation = squares(
      ([top, half]) =>
        [1, 2, 3].map((t) => [
          (top * t) / (half + t) - t ** 1.1,
          t / (half + t),
          (-top * t) / (half + t) ** 2,
        ]),
      [1, 1],
    );
    expect(run(saturation).status).not.toBe("converged");
  });

  test("at the zero of a wrong gradient", () => {
    const subject = caseOf(
      ([x, y]) => (x - 1) ** 2 + 3 * y * y,
      ([x, y]) => [2 * (x - 1.2) + 0.1 * y, 6.1 * y + Math.sin(x)],
      [5, 0.3],
    );
    const { status, evaluations } = run(subject);
    expect(status).toBe("failed");
    expect(evaluations.f).toBeLessThan(3000);
  });

  test.each(["auto", "cg-descent", "lbfgs"])("in noise, under %s", (method) => {
    const noise = noiseSource();
    const subject = caseOf(
      ([x, y]) => (x - 1) ** 2 + 5 * (y - 2) ** 2 + 1e-3 * noise(),
      ([x, y]) => [2 * (x - 1) + 1e-3 * noise(), 10 * (y - 2) + 1e-3 * noise()],
      [3, 3],
    );
    const { status, evaluations } = run(subject, { method });
    expect(["stalled", "failed"]).toContain(status);
    expect(evaluations.f).toBeLessThan(2000);
  });

  test.each(["cg-descent", "lbfgs", "cga"])("on a crease above the minimum, under %s", (method) => {
    const subject = absoluteFit(6);
    const { status, x } = run(subject, { method, maxEvaluations: 3000 });
    expect(status !== "converged" || errorIn(x, subject.minimizer) < 1e-6).toBe(true);
  });
});

test("gtol means the gradient and nothing else", () => {
  const early = run(disguised(valley(), { scale: 1e-12 }), { gtol: 1e-6 });
  expect(early).toMatchObject({ status: "converged", iterations: 0 });
  expect(run(valley(), { gtol: 1e-3 }).gradientNorm).toBeLessThanOrEqual(1e-3);
  expect(run(small("MGH_BARD"), { gtol: 1e-30 }).status).toBe("stalled");
});

test.each([50, 1000])("two of %i variables that the first step leaves on a tail still come down", (n) => {
  const { status, x } = run(sized(problemNamed("TOINTGSS"), n));
  expect(status).toBe("converged");
  expect(Math.max(...x.map(Math.abs))).toBeLessThan(1e-6);
});
