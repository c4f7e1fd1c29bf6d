import { describe, expect, test } from "vitest";
import { bowl, small } from "./problems";
import { conditionOf, origins, searchOn, traced, type Iteration } from "./traced";

describe("the example of §1, f = 0.55x² from x = 1", () => {
  const subject = bowl([1.1], [1]);
  // The first Barzilai–Borwein step is 1. It meets (1.5) with equality, so ω₂ allows for rounding.
  const stepOfOne = { firstStep: "barzilai-borwein", curvature: 0.1 + 1e-12, gtol: 1e-12 };
  const plain = { ...stepOfOne, direction: "prp", lineSearch: "more-thuente" };

  test("a strong Wolfe step sends PRP uphill, and the run restarts", () => {
    const { log, status } = traced(subject, plain);
    expect(log[0].step).toBe(1);
    expect(log[1].slope).toBeCloseTo(0.00121, 12);
    expect(log[1].beta).toBeCloseTo(0.11, 12);
    expect(log[1].searchSlope).toBeCloseTo(-0.0121, 12);
    expect(log[1]).toMatchObject({ restart: true, restartReason: "ascent" });
    expect(status).toBe("converged");
  });

  test("or stops, with the uphill direction on record", () => {
    const { log, status, reason, message, x } = traced(subject, { ...plain, onAscent: "stop" });
    expect({ status, reason }).toEqual({ status: "failed", reason: "not-descent" });
    expect(message).toContain("0.00121");
    expect(log[1]).toMatchObject({ slope: expect.closeTo(0.00121, 12), restart: false, step: 0, trials: [] });
    expect(x[0]).toBeCloseTo(-0.1, 12);
  });

  test("cga turns that step down", () => {
    const { log, status } = traced(subject, { ...stepOfOne, method: "cga", onAscent: "stop" });
    const [first] = log[0].trials;
    expect(first).toMatchObject({ alpha: 1, accepted: false });
    expect(first.conditions.filter(({ holds }) => !holds)).toMatchObject([
      { name: "next-descent", left: expect.closeTo(0.00121, 12) },
    ]);
    expect(status).toBe("converged");
  });
});

test("cga solves HIMMELBB, by testing for convergence inside the search", () => {
  const { log, status } = traced(small("HIMMELBB"), { method: "cga", stop: "armand", onAscent: "stop" });
  expect(status).toBe("converged");
  expect(conditionOf(log.at(-1)!.trials.at(-1)!, "stopping-test")?.holds).toBe(true);
});

/** The right side of Step 2.4 at each trial of Phase I, from the trials alone. */
function expectedBounds({ f, searchSlope, trials }: Iteration, omega1: number): number[] {
  const knots = [{ alpha: 0, dphi: searchSlope }];
  return trials.map(({ alpha, phi, dphi }) => {
    const ends = [...knots.slice(1).map((knot) => knot.alpha), alpha];
    const pieces = knots.map(
      (knot, l) => (ends[l] - knot.alpha) * Math.max(...knots.slice(0, l + 1).map((earlier) => earlier.dphi)),
    );
    const bound = f + omega1 * pieces.reduce((sum, piece) => sum + piece);
    if (phi <= bound) knots.push({ alpha, dphi: dphi! });
    return bound;
  });
}

test("Phase I relaxes its bound again and again, and accepts a step that Wolfe's bound would not", () => {
  const options = { method: "cga", sufficientDecrease: 0.37, curvature: 0.38 };
  // A steep start, a long shallow slope, and a floor that lies far above the first Wolfe line.
  const dphi = (a: number) => -0.6 * Math.exp(-a) - 0.4 / (1 + Math.exp(a - 8));
  const phi = (a: number) => 0.6 * Math.exp(-a) + 0.4 * Math.log1p(Math.exp(8 - a));
  const { steps, iteration } = searchOn(phi, dphi, 0.2, { ...options, direction: "steepest" });
  const bounds = iteration.trials.map((trial) => conditionOf(trial, "relaxed-decrease")!);
  expect(origins(iteration).filter((origin) => origin === "phase1-forward").length).toBeGreaterThan(1);
  expect(bounds.map(({ right }) => right)).toEqual(
    expectedBounds(iteration, 0.37).map((b) => expect.closeTo(b, 12)),
  );
  const alpha = steps.at(-1)!;
  expect(iteration.step).toBeGreaterThan(0);
  expect(phi(alpha)).toBeGreaterThan(phi(0) + 0.37 * alpha * dphi(0));
  expect(phi(alpha)).toBeLessThanOrEqual(phi(0) + 0.37 * 0.38 * alpha * dphi(0)); // Proposition 2.4
});

test("Phase I never again goes past a rejected step with a rising slope (Step 2.5)", () => {
  const { iteration } = searchOn(
    (a) => a ** 10 / 10 - a,
    (a) => a ** 9 - 1,
    1.6,
    { method: "cga", direction: "steepest" },
  );
  const [first, , forward] = iteration.trials;
  expect(origins(iteration).slice(0, 3)).toEqual(["unit", "phase1-back", "phase1-forward"]);
  expect(forward.bracket[1]).toBe(first.alpha);
});

test("Phase II closes in on a bracketed minimum as Lemma 2.2 says", () => {
  const phi = (a: number) => Math.hypot(a - 1, 1e-3) + 0.8 * (a - 1);
  const dphi = (a: number) => (a - 1) / Math.hypot(a - 1, 1e-3) + 0.8;
  const margin = 0.1;
  const { steps, iteration } = searchOn(phi, dphi, 1.05, { method: "cga", interpolationMargin: margin });
  const phaseTwo = iteration.trials.slice(1);
  expect(new Set(origins(iteration).slice(1))).toEqual(new Set(["phase2-inside", "phase2-back"]));
  let lowest = iteration.trials[0].phi;
  for (const trial of phaseTwo) {
    const [low, high] = trial.bracket;
    expect(Math.abs((trial.alpha - low) / (high - low) - 0.5)).toBeLessThanOrEqual(0.5 - margin + 1e-9);
    expect(conditionOf(trial, "no-increase")!.right).toBe(lowest);
    lowest = Math.min(lowest, trial.phi);
  }
  expect(Math.abs(dphi(steps.at(-1)!))).toBeLessThanOrEqual(0.1 * -dphi(0));
});

describe("the quadratic check of §4", () => {
  test("goes on to the exact minimum of a parabola", () => {
    const { steps, iteration } = searchOn(
      (a) => (a - 1) ** 2,
      (a) => 2 * (a - 1),
      0.995,
      { method: "cga", gtol: 1e-12 },
    );
    expect(origins(iteration)).toEqual(["unit", "quadratic-check"]);
    expect(steps[1]).toBeCloseTo(1, 14);
  });

  test("keeps an acceptable first step on any other curve", () => {
    const { steps } = searchOn(
      (a) => Math.cosh(a - 1),
      (a) => Math.sinh(a - 1),
      0.995,
      { method: "cga" },
    );
    expect(steps).toHaveLength(1);
  });
});
