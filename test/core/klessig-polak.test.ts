import { describe, expect, test } from "vitest";
import { MAX_RECORDED_TRIALS } from "../../solver/core/steps/line-search/trial-log";
import { dot } from "../problems/measures";
import { bowl, caseOf, small } from "./problems";
import { along, conditionOf, evaluate, norm, traced, type Iteration } from "./traced";

const cos = (degrees: number) => Math.cos((degrees * Math.PI) / 180);
const deltaOf = ({ trials }: Iteration) => conditionOf(trials.at(-1)!, "cosine")!.right;
const rosenbrock = small("ROSENBR");

test.each([
  [{}, 0.8, 0.8],
  [{ cosineShrink: 0.5, descentCosineShrink: 0.9 }, 0.5, 0.9],
])("δ and ρ shrink only as Step 16 says, with %o", (options, deltaFactor, rhoFactor) => {
  const { log } = traced(rosenbrock, { method: "klessig-polak-1", gtol: 1e-6, ...options });
  let [delta, rho, shrinks] = [cos(85), cos(5), 0];
  for (const iteration of log) {
    const { g } = evaluate(rosenbrock, iteration.x);
    if (-dot(g, iteration.direction) < rho * norm(g) * norm(iteration.direction)) {
      delta *= deltaFactor;
      rho *= rhoFactor;
      shrinks++;
    }
    expect(deltaOf(iteration)).toBe(delta);
  }
  expect(shrinks).toBeGreaterThan(2);
  expect(shrinks).toBeLessThan(log.length - 2);
});

test("each inner step is the first βʲ that passes (3.4), and Step 13 ends the search at once", () => {
  const { log } = traced(rosenbrock, { method: "klessig-polak-1", gtol: 1e-6 });
  for (const iteration of log.slice(0, -1)) {
    const length = norm(iteration.direction);
    const at = (x: number) => along(rosenbrock, iteration, x / length);
    const expected: number[] = [];
    let x = 0;
    do {
      const { phi, dphi } = at(x);
      const slope = dphi / length;
      let factor = 1;
      for (; at(x - factor * slope).phi - phi + (factor / 2) * slope ** 2 > 0; factor *= 0.6) {
        expected.push(x - factor * slope);
      }
      expected.push((x -= factor * slope));
    } while (Math.abs(at(x).dphi) / length / norm(at(x).g) > deltaOf(iteration));
    expect(iteration.trials.map(({ alpha }) => alpha * length)).toEqual(
      expected.map((x) => expect.closeTo(x, 9)),
    );
  }
});

test("an uphill direction is searched backwards, and is no failure", () => {
  const loose = { method: "klessig-polak-1", cosineTolerance: 0.99, cosineShrink: 0.99, onAscent: "stop" };
  const { log, status } = traced(rosenbrock, { ...loose, gtol: 1e-4 });
  const uphill = log.filter(({ slope }) => slope > 0);
  expect(uphill.length).toBeGreaterThan(0);
  expect(uphill.every(({ step, restart }) => step < 0 && !restart)).toBe(true);
  expect(status).toBe("converged");
});

test("a flat function is slow, until the evaluation limit ends the run", () => {
  const options = { method: "klessig-polak-1", gtol: 1e-12, maxEvaluations: 3000 };
  const { log, reason, f } = traced(bowl([1e-6, 2e-6], [1, 1]), options);
  expect(reason).toBe("max-evaluations");
  expect(log[0].trials).toHaveLength(MAX_RECORDED_TRIALS);
  expect(log[0].trials.at(-1)!.phi).toBe(f);
});

describe("version II", () => {
  // Strongly convex, not quadratic, and with f = 0 at x = 0, so that rounding hides nothing.
  const weights = [1, 4, 9];
  const total = (x: number[]) => x[0] + x[1] + x[2];
  const convex = caseOf(
    (x) =>
      weights.reduce((sum, w, i) => sum + (w * x[i] ** 2) / 2, 0) +
      total(x) ** 2 * (1 + total(x) + total(x) ** 2),
    (x) => weights.map((w, i) => w * x[i] + total(x) * (2 + 3 * total(x) + 4 * total(x) ** 2)),
    [1, -0.5, 0.8],
  );
  const run = (method: string) => traced(convex, { method, gtol: 1e-20 }).log;
  /** ‖z‖ after n more steps over ‖z‖², at each multiple of n. */
  const quotients = (log: Iteration[]) =>
    log
      .filter(({ k }) => k % 3 === 0 && k + 3 < log.length)
      .map(({ k, x }) => norm(log[k + 3].x) / norm(x) ** 2);

  test("restarts every ν steps and caps δ by ‖g‖", () => {
    const { log } = traced(convex, { method: "klessig-polak-2", restartEvery: 4, gtol: 1e-9 });
    expect(log.map(({ restart }) => restart)).toEqual(log.map(({ k }) => k > 0 && k % 4 === 0));
    expect(log.every((iteration) => deltaOf(iteration) <= iteration.gradientNorm2)).toBe(true);
    expect(deltaOf(log.at(-1)!)).toBe(log.at(-1)!.gradientNorm2);
  });

  test("goes by the slopes once f has no digits left for (3.4)", () => {
    const { log, status } = traced(small("TOINTQOR"), { method: "klessig-polak-2", gtol: 1e-6 });
    expect(status).toBe("converged");
    expect(conditionOf(log.at(-1)!.trials.at(-1)!, "stops-short")?.holds).toBe(true);
  });

  test("converges n-step quadratically (1.14), where version I does not", () => {
    const second = quotients(run("klessig-polak-2"));
    expect(second.length).toBeGreaterThanOrEqual(3);
    expect(Math.max(...second)).toBeLessThan(10);
    expect(Math.max(...quotients(run("klessig-polak-1")))).toBeGreaterThan(1e6);
  });
});
