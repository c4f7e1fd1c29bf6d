import { describe, expect, test } from "vitest";
import { problemNamed } from "../problems";
import { bowl, caseOf, oneVariable, sized, small } from "./problems";
import { conditionOf, origins, searchOn, traced } from "./traced";

/** The strong form of the conditions, so that a search takes several steps. */
const strict = { method: "dprp", sufficientDecrease: 1e-3, curvature: 1e-3 };

function secant(dphi: (alpha: number) => number, a: number, b: number): number {
  return (a * dphi(b) - b * dphi(a)) / (dphi(b) - dphi(a));
}

describe("the steps of §4", () => {
  test("on a convex slope, S1 falls short and S3 extends the two left ends", () => {
    const dphi = (a: number) => Math.exp(a) - 2;
    const { steps, iteration } = searchOn((a) => Math.exp(a) - 2 * a, dphi, 1.5, strict);
    const c = secant(dphi, 0, 1.5);
    expect(origins(iteration).slice(1, 3)).toEqual(["S1", "S3"]);
    expect(steps.slice(1, 3)).toEqual([expect.closeTo(c, 12), expect.closeTo(secant(dphi, 0, c), 12)]);
  });

  test("on a concave slope, S1 overshoots and S2 extends the two right ends", () => {
    const dphi = (a: number) => Math.log(a + 0.5);
    const { steps, iteration } = searchOn((a) => (a + 0.5) * Math.log(a + 0.5) - a, dphi, 1, strict);
    const c = secant(dphi, 0, 1);
    expect(origins(iteration).slice(1, 3)).toEqual(["S1", "S2"]);
    expect(steps.slice(1, 3)).toEqual([expect.closeTo(c, 12), expect.closeTo(secant(dphi, 1, c), 12)]);
  });

  test("L2 bisects when the secant steps barely shrink the bracket", () => {
    const { steps, iteration } = searchOn(
      (a) => a ** 10 / 10 - a,
      (a) => a ** 9 - 1,
      3,
      strict,
    );
    expect(origins(iteration).slice(1, 3)).toEqual(["S1", "L2"]);
    expect(steps[2]).toBeCloseTo((steps[1] + 3) / 2, 12);
  });

  test("U3 splits at θ when φ is too high yet falling", () => {
    const { steps, iteration } = searchOn(
      (a) => -Math.sin(a),
      (a) => -Math.cos(a),
      5.5,
      { method: "cg-descent", splitPoint: 0.3 },
    );
    expect(origins(iteration)).toEqual(["unit", "U3"]);
    expect(steps[1]).toBeCloseTo(0.3 * 5.5, 12);
  });

  test("the step grows by ρ", () => {
    const { steps } = searchOn(
      (a) => (a - 100) ** 2,
      (a) => 2 * (a - 100),
      1,
      { method: "cg-descent", expansion: 4 },
    );
    expect(steps).toEqual([1, 4, 16].map((step) => expect.closeTo(step, 12)));
  });
});

describe("the first step", () => {
  const first = (subject: ReturnType<typeof bowl>) =>
    traced(subject, { method: "cg-descent", gtol: 0, maxIterations: 1 }).log[0].trials[0].alpha;
  const shifted = (offset: number, start = 0) =>
    oneVariable(
      (x) => (x - 2) ** 2 + offset,
      (x) => 2 * (x - 2),
      start,
    );

  test("comes from x, or else from f, or else is 1", () => {
    expect(first(bowl([1, 10], [4, 2]))).toBeCloseTo((0.01 * 4) / 20, 15);
    expect(first(shifted(4))).toBeCloseTo((0.01 * 8) / 16, 15);
    expect(first(shifted(4, 1e-200))).toBe(first(shifted(4)));
    expect(first(shifted(-4))).toBe(1);
  });

  test("is later the bottom of a parabola, for one value and one gradient per iteration", () => {
    const { log } = traced(bowl([1, 2, 3], [1, 1, 1]), { method: "cg-descent", gtol: 1e-9 });
    expect(log.slice(1).map(origins)).toEqual([
      ["probe", "I1"],
      ["probe", "I1"],
    ]);
    expect(log[1].trials[0]).toMatchObject({ alpha: 0.1 * log[0].step, dphi: null });
  });

  test("is twice the previous step, with no probe, once f changes only by rounding", () => {
    const lifted = caseOf(
      ([x, y]) => 1e15 + x * x + 3 * y * y,
      ([x, y]) => [2 * x, 6 * y],
      [1, 1],
    );
    const { log } = traced(lifted, { method: "cg-descent", gtol: 1e-9 });
    expect(log[1].trials[0]).toMatchObject({ origin: "I2", alpha: 2 * log[0].step });
  });

  test("when it is a guess, only serves to bracket, unless acceptGuess says otherwise", () => {
    const search = (acceptGuess: string) =>
      origins(traced(bowl([1], [1]), { method: "cg-descent", gtol: 1e-9, acceptGuess }).log[0]);
    expect(search("when-bracketed")).toEqual(["I0", "expand", "expand", "expand", "S1"]);
    expect(search("at-once")).toEqual(["I0", "expand", "expand"]);
  });
});

describe("near the minimum", () => {
  const subject = sized(problemNamed("CURLY10"), 60);

  test.each(["cg-descent", "lbfgs-hz", "dprp"])(
    "%s reaches 1e-12 through the approximate conditions",
    (method) => {
      const { log, status } = traced(subject, { method, gtol: 1e-12 });
      const byApproximation = log.filter(
        ({ trials }) => !conditionOf(trials.at(-1)!, "sufficient-decrease")!.holds,
      );
      expect(status).toBe("converged");
      expect(byApproximation.length).toBeGreaterThan(0);
    },
  );

  test.each(["lbfgs", "cg+"])("%s runs out of digits, and says so", (method) => {
    expect(traced(subject, { method, gtol: 1e-12 })).toMatchObject({ status: "stalled", reason: "rounding" });
  });
});

test("a value that cancels to exactly zero is also put down to rounding", () => {
  const result = traced(sized(problemNamed("ARWHEAD"), 5000), { method: "cg+", gtol: 1e-6 });
  expect(result).toMatchObject({ reason: "rounding", f: 0 });
});

test("the exact search ends at a bracket that rounding lets shrink no further", () => {
  const { log, status } = traced(small("SENSORS"), { method: "polak-ribiere", gtol: 1e-9 });
  expect(status).toBe("converged");
  expect(log.some(({ trials }) => conditionOf(trials.at(-1)!, "tight-bracket")?.holds)).toBe(true);
});

test("modified-wolfe keeps the slope under M", () => {
  const phi = (a: number) => Math.cosh(a - 3);
  const dphi = (a: number) => Math.sinh(a - 3);
  const slopeAfter = (slopeCap: number) =>
    Math.abs(searchOn(phi, dphi, 1, { method: "dprp", slopeCap }).iteration.trials.at(-1)!.dphi!);
  expect(slopeAfter(1e30)).toBeGreaterThan(1);
  expect(slopeAfter(1e-3)).toBeLessThanOrEqual(1e-3);
});
