import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { directions } from "../../solver/core/steps/line-search/directions";
import { describeMethod, type SolverOptions } from "../../solver/core/options";
import type { ParameterValues } from "../../solver/core/terms/parameters";
import type { InnerProducts, RunContext } from "../../solver/core/steps/line-search/parts";
import { Point } from "../../solver/core/model/point";
import { measureStep } from "../../solver/core/steps/line-search/passes";
import { dot } from "../problems/measures";
import { bowl, small } from "./problems";
import { evaluate, norm, traced } from "./traced";

interface Turn {
  g0: number[];
  g: number[];
  d: number[];
}

const minus = (a: number[], b: number[]) => a.map((ai, i) => ai - b[i]);

/** Applies a rule to a made-up step. */
function turn(direction: string, { g0, g, d }: Turn, options: SolverOptions = {}) {
  const n = d.length;
  const parameters = describeMethod({ direction, ...options }).parameters as ParameterValues;
  const rule = directions[direction].create(parameters, { n } as RunContext);
  const [from, to] = [new Point(n), new Point(n)];
  from.g.set(g0);
  to.g.set(g);
  const vector = Float64Array.from(d);
  const products = { g0g0: dot(g0, g0), dg0: dot(d, g0), dd: dot(d, d) } as InnerProducts;
  measureStep(from, to, vector, products);
  const step = { from, to, alpha: 1, direction: { vector, slope: products.dg0, dd: products.dd }, products };
  const predicted = rule.nextSlope?.(step);
  const beta = rule.advance(step);
  return { beta, predicted, next: [...vector], ...step.direction };
}

const vector = fc
  .tuple(
    fc.array(fc.integer({ min: -1000, max: 1000 }), { minLength: 4, maxLength: 4 }),
    fc.integer({ min: -4, max: 2 }),
  )
  .map(([entries, exponent]) => entries.map((entry) => entry * 10 ** exponent))
  .filter((entries) => norm(entries) > 0);

/** Any step at all along a descent direction: no line search constrains the new gradient. */
const anyTurn = fc
  .record({ g0: vector, g: vector, d: vector })
  .filter(({ g0, g, d }) => dot(g0, d) < 0 && Math.abs(dot(d, minus(g, g0))) > 1e-6 * norm(d) * norm(g0));

function forAll<T>(arbitrary: fc.Arbitrary<T>, check: (value: T) => void): void {
  fc.assert(
    fc.property(arbitrary, (value) => void check(value)),
    { seed: 1, numRuns: 200 },
  );
}

/** The rounding error that g·d may carry. */
const slack = (g: number[], next: number[]) => 1e-9 * norm(g) * (norm(g) + norm(next));

describe("β, worked by hand", () => {
  // y = (−1, −3): g·y = 5, ‖y‖² = 10, ‖g‖² = 5, ‖g₀‖² = 5, d·g = −1, d·g₀ = −7, d·y = 6, ‖d‖² = 10.
  const step = { g0: [2, 1], g: [1, -2], d: [-3, -1] };
  // y = (−3, 1): g·y = 5, ‖y‖² = 10, ‖g‖² = 2, ‖g₀‖² = 4, d·g = 4, d·g₀ = −6, d·y = 10, ‖d‖² = 10.
  const overshoot = { g0: [2, 0], g: [-1, 1], d: [-3, 1] };
  // y = (−1, 0.5): g·y = −0.75, ‖g‖² = 1.25, ‖g₀‖² = 4, d·g = −2.5, d·g₀ = −6, d·y = 3.5.
  const short = { g0: [2, 0], g: [1, 0.5], d: [-3, 1] };

  test.each([
    ["hz", step, (5 + 20 / 6) / 6],
    ["dprp", step, 1 + (1.3 * 10) / 25],
    ["gradient-like", step, 0.002 * Math.sqrt(0.5)],
    ["dy", step, 5 / 6],
    ["hs", short, -0.75 / 3.5],
    ["prp", short, -0.75 / 4],
    ["mprp", short, -0.75 / 4],
    ["prp+", short, 0],
    ["prp+", overshoot, 1],
    ["fr", short, 1.25 / 4],
    ["mfr", short, 1.25 / 4],
    ["cd", short, 1.25 / 6],
    ["ls", short, -0.75 / 6],
    ["dyhs", short, 0],
    ["dyhs", overshoot, 0.2],
    ["dyhs", { g0: [2, 0], g: [0.5, 2], d: [-2, 0] }, 3.25 / 3],
  ])("%s", (name, given, beta) => {
    expect(turn(name, given).beta).toBeCloseTo(beta, 14);
  });

  test.each(["hz", "dprp"])("%s is truncated at −1 / (‖d‖ min(η, ‖g₀‖))", (name) => {
    const far = { g0: [2, 0], g: [-40, 30], d: [-300, 0] };
    expect(turn(name, far).beta).toBeCloseTo(
      Math.max(turn(name, far, { truncation: 1e-9 }).beta!, -1 / 3),
      14,
    );
    expect(turn(name, far, { truncation: 1 }).beta).toBeCloseTo(-1 / 300, 14);
    expect(turn(name, far, { truncation: 5 }).beta).toBeCloseTo(-1 / 600, 14);
  });

  test("mprp subtracts θy, and mfr scales g by θ", () => {
    expect(turn("mprp", step).next).toEqual([expect.closeTo(-1 - 3 - 0.2), expect.closeTo(2 - 1 - 0.6)]);
    expect(turn("mfr", step).next).toEqual([expect.closeTo(-1.2 - 3), expect.closeTo(2.4 - 1)]);
  });
});

describe("guarantees, for any step", () => {
  test.each([
    ["hz", {}, 7 / 8],
    ["dprp", {}, 1 - 1 / 5.2],
    ["dprp", { dprpWeight: 0.3 }, 1 - 1 / 1.2],
    ["gradient-like", {}, 0.998],
    ["gradient-like", { gradientLikeWeight: 0.9 }, 0.1],
  ])("%s %o has g·d ≤ −%f‖g‖²", (name, options, bound) => {
    expect(describeMethod({ direction: name, ...options }).descentBound).toBeCloseTo(bound, 14);
    forAll(anyTurn, (step) => {
      const { next } = turn(name, step, options);
      expect(dot(step.g, next)).toBeLessThanOrEqual(-bound * dot(step.g, step.g) + slack(step.g, next));
    });
  });

  test("gradient-like has ‖d‖ ≤ (1 + τ)‖g‖", () => {
    forAll(anyTurn, (step) => {
      expect(norm(turn("gradient-like", step).next)).toBeLessThanOrEqual(1.002 * norm(step.g) * (1 + 1e-12));
    });
  });

  test.each(["mprp", "mfr", "steepest"])("%s has g·d = −‖g‖²", (name) => {
    forAll(anyTurn, (step) => {
      // mfr's identity is inherited from the previous iteration.
      const d = step.d.map((di) => (di * dot(step.g0, step.g0)) / -dot(step.g0, step.d));
      const { next } = turn(name, { ...step, d });
      expect(Math.abs(dot(step.g, next) + dot(step.g, step.g))).toBeLessThanOrEqual(slack(step.g, next));
    });
  });

  test.each(["dy", "dyhs"])("%s descends under the Wolfe curvature condition", (name) => {
    const wolfeTurn = anyTurn.filter(({ g0, g, d }) => dot(g, d) >= 0.9 * dot(g0, d));
    forAll(wolfeTurn, (step) => expect(dot(step.g, turn(name, step).next)).toBeLessThan(0));
  });

  test("lbfgs descends, even after a step of negative curvature", () => {
    forAll(anyTurn, (step) => expect(dot(step.g, turn("lbfgs", step).next)).toBeLessThan(0));
  });

  test.each(Object.keys(directions))(
    "%s reports the slope and length of the direction that it wrote",
    (name) => {
      forAll(anyTurn, (step) => {
        const { next, slope, dd, predicted = slope } = turn(name, step);
        expect(Math.abs(slope - dot(step.g, next))).toBeLessThanOrEqual(slack(step.g, next));
        expect(Math.abs(predicted - slope)).toBeLessThanOrEqual(slack(step.g, next));
        expect(Math.abs(dd - dot(next, next))).toBeLessThanOrEqual(1e-12 * dd);
      });
    },
  );
});

test("lbfgs gives the direction of the dense BFGS update over its last pairs", () => {
  const subject = small("GENROSE");
  const memory = 3;
  const { log } = traced(subject, { method: "lbfgs", memory, gtol: 0, maxIterations: 10 });
  const gradients = log.map(({ x }) => evaluate(subject, x).g);
  const pairs = log
    .slice(1)
    .map(({ x }, k) => ({ s: minus(x, log[k].x), y: minus(gradients[k + 1], gradients[k]) }));
  expect(pairs).toHaveLength(9);
  pairs.forEach((newest, k) => {
    const scale = dot(newest.s, newest.y) / dot(newest.y, newest.y);
    let H = newest.s.map((_, i) => newest.s.map((_, j) => (i === j ? scale : 0)));
    for (const { s, y } of pairs.slice(0, k + 1).slice(-memory)) {
      const Hy = H.map((row) => dot(row, y));
      const sy = dot(s, y);
      H = H.map((row, i) =>
        row.map((h, j) => h + ((1 + dot(y, Hy) / sy) * s[i] * s[j] - Hy[i] * s[j] - s[i] * Hy[j]) / sy),
      );
    }
    const expected = H.map((row) => -dot(row, gradients[k + 1]));
    expect(norm(minus(log[k + 1].direction, expected))).toBeLessThan(1e-9 * norm(expected));
  });
});

describe("with the exact search, a quadratic takes n steps", () => {
  const subject = bowl([1, 2, 4, 7, 11, 16], [3, -1, 2, 1, -2, 1]);
  const steps = (direction: string) =>
    traced(subject, { direction, lineSearch: "exact", gtol: 1e-9 }).iterations;

  test.each(["prp", "prp+", "fr", "hs", "cd", "ls", "dy", "dyhs", "hz", "dprp", "mprp", "mfr", "lbfgs"])(
    "%s",
    (direction) => expect(steps(direction)).toBe(6),
  );

  test("but not for steepest descent", () => expect(steps("steepest")).toBeGreaterThan(50));
});
