import { expect, test } from "vitest";
import type { SolverOptions } from "../../solver/core/options";
import { dot } from "../problems/measures";
import { small } from "./problems";
import { evaluate, traced, type Iteration } from "./traced";

const subject = small("ROSENBR");

function barzilaiBorwein(before: Iteration, now: Iteration): number {
  const [g0, g] = [before, now].map(({ x }) => evaluate(subject, x).g);
  const s = now.x.map((xi, i) => xi - before.x[i]);
  const sy = dot(s, g) - dot(s, g0);
  return sy > 1e-8 ? dot(s, s) / sy : 1;
}

const unitLength = 1 / Math.hypot(215.6, 88);

test.each<[SolverOptions, number, (before: Iteration, now: Iteration) => number]>([
  [{ method: "cga" }, unitLength, (before, now) => (before.step * before.gradientNorm2) / now.gradientNorm2],
  [{ method: "cg+" }, unitLength, (before, now) => (before.step * before.slope) / now.slope],
  [{ method: "lbfgs" }, unitLength, () => 1],
  [{ method: "lbfgs-hz" }, unitLength, () => 1],
  [{ method: "mfr" }, 1, barzilaiBorwein],
  [{ method: "gradient-like" }, 1, barzilaiBorwein],
  [{ method: "dprp-armijo" }, 0.3, () => 0.3],
  [{ method: "dprp-armijo", backtrack: 0.4 }, 0.4, () => 0.4],
])("each search of %o starts where its paper says", (options, atFirst, later) => {
  const { log } = traced(subject, { ...options, gtol: 1e-5, maxIterations: 100 });
  const expected = log.map((now, k) => (k === 0 ? atFirst : later(log[k - 1], now)));
  expect(log.length).toBeGreaterThan(15);
  expect(log.map(({ trials }, k) => trials[0].alpha / expected[k])).toEqual(
    log.map(() => expect.closeTo(1, 6)),
  );
});

test("backtracking tries the powers of ρ in turn", () => {
  const [{ trials }] = traced(subject, { method: "fr", backtrack: 0.25, maxIterations: 1, gtol: 0 }).log;
  expect(trials.map(({ alpha }) => alpha)).toEqual([0, 1, 2, 3, 4, 5].map((power) => 0.25 ** power));
});
