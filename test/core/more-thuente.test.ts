import { describe, expect, test } from "vitest";
import { catalog } from "../../solver/core/catalog";
import { bowl, small } from "./problems";
import { conditionOf, searchOn, traced } from "./traced";

type Curve = (alpha: number) => number;

function wiggly(): [Curve, Curve] {
  const [beta, l] = [0.01, 39];
  const base: Curve = (a) =>
    Math.abs(a - 1) >= beta ? Math.abs(a - 1) : (a - 1) ** 2 / (2 * beta) + beta / 2;
  return [
    (a) => base(a) + ((2 * (1 - beta)) / (l * Math.PI)) * Math.sin((l * Math.PI * a) / 2),
    (a) => Math.max(-1, Math.min(1, (a - 1) / beta)) + (1 - beta) * Math.cos((l * Math.PI * a) / 2),
  ];
}

function yanaiOzawaKaneko(b1: number, b2: number): [Curve, Curve] {
  const [g1, g2] = [b1, b2].map((b) => Math.hypot(1, b) - b);
  return [
    (a) => g1 * Math.hypot(1 - a, b2) + g2 * Math.hypot(a, b1),
    (a) => (g1 * (a - 1)) / Math.hypot(1 - a, b2) + (g2 * a) / Math.hypot(a, b1),
  ];
}

const FIRST_STEPS = [1e-3, 1e-1, 1e1, 1e3];

/** The six functions of Moré and Thuente (1994), with μ, η and the trials that their tables count from each start. */
const functions: { curves: [Curve, Curve]; mu: number; eta: number; trials: number[] }[] = [
  {
    curves: [(a) => -a / (a * a + 2), (a) => (a * a - 2) / (a * a + 2) ** 2],
    mu: 0.001,
    eta: 0.1,
    trials: [6, 3, 1, 4],
  },
  {
    curves: [
      (a) => (a + 0.004) ** 5 - 2 * (a + 0.004) ** 4,
      (a) => 5 * (a + 0.004) ** 4 - 8 * (a + 0.004) ** 3,
    ],
    mu: 0.1,
    eta: 0.1,
    trials: [12, 8, 8, 11],
  },
  { curves: wiggly(), mu: 0.1, eta: 0.1, trials: [12, 12, 10, 13] },
  { curves: yanaiOzawaKaneko(0.001, 0.001), mu: 0.001, eta: 0.001, trials: [4, 1, 3, 4] },
  { curves: yanaiOzawaKaneko(0.01, 0.001), mu: 0.001, eta: 0.001, trials: [6, 3, 7, 8] },
  { curves: yanaiOzawaKaneko(0.001, 0.01), mu: 0.001, eta: 0.001, trials: [13, 11, 8, 11] },
];

describe.each(functions)("test function %$", ({ curves: [phi, dphi], mu, eta, trials }) => {
  test("more-thuente meets the strong Wolfe conditions in the published number of trials", () => {
    const options = { lineSearch: "more-thuente", sufficientDecrease: mu, curvature: eta };
    const searches = FIRST_STEPS.map((first) => searchOn(phi, dphi, first, options).steps);
    for (const alpha of searches.map((steps) => steps.at(-1)!)) {
      expect(phi(alpha)).toBeLessThanOrEqual(phi(0) + mu * alpha * dphi(0));
      expect(Math.abs(dphi(alpha))).toBeLessThanOrEqual(eta * -dphi(0));
    }
    expect(searches.map((steps) => steps.length)).toEqual(trials);
  });

  // In one variable the cosine of klessig-polak is always ±1.
  const searches = catalog.lineSearches.map(({ name }) => name).filter((name) => name !== "klessig-polak");
  test.each(searches)("%s accepts a lower step from every start", (lineSearch) => {
    for (const first of FIRST_STEPS) {
      const { steps, iteration } = searchOn(phi, dphi, first, { lineSearch });
      expect(iteration.step).toBeGreaterThan(0);
      expect(phi(steps.at(-1)!)).toBeLessThan(phi(0));
    }
  });
});

test("a lower step that misses the decrease condition sends the search to the minimum of ψ", () => {
  // ψ′(α) = 2(α − 1) − μφ′(0) is zero at α = 1 − μ.
  const options = { lineSearch: "more-thuente", sufficientDecrease: 0.4, curvature: 0.9 };
  const { steps } = searchOn(
    (a) => (a - 1) ** 2,
    (a) => 2 * (a - 1),
    1.5,
    options,
  );
  expect(steps).toEqual([expect.closeTo(1.5, 12), expect.closeTo(0.6, 12)]);
});

describe("cg+", () => {
  test("searches on past a strong Wolfe step until the next direction descends", () => {
    const { log, status } = traced(small("ROSENBR"), { method: "cg+", gtol: 1e-8, minTrials: 1 });
    const passedOver = log
      .flatMap(({ trials }) => trials)
      .filter((trial) => trial.conditions.every(({ name, holds }) => holds === (name !== "next-descent")))
      .filter((trial) => conditionOf(trial, "next-descent"));
    expect(passedOver.length).toBeGreaterThan(0);
    expect(passedOver.some((trial) => trial.accepted)).toBe(false);
    expect(log.every(({ slope, restart }) => slope < 0 && !restart)).toBe(true);
    expect(status).toBe("converged");
  });

  test("always interpolates, and so finishes a quadratic in n steps", () => {
    const curvatures = [1, 2, 4, 7, 11, 16, 22, 29];
    const run = (minTrials: number) =>
      traced(bowl(curvatures, Array(8).fill(1)), { method: "cg+", gtol: 1e-9, curvature: 0.5, minTrials });
    expect(run(2).iterations).toBe(8);
    expect(run(1).iterations).toBeGreaterThan(8);
  });
});
