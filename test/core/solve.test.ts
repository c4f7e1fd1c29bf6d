import { describe, expect, test } from "vitest";
import { catalog } from "../../solver/core/catalog";
import type { SolveResult } from "../../solver/core/solve";
import { solve } from "../../solver/core/solve";
import { largest } from "../problems/measures";
import { bowl, caseOf, oneVariable, small, type Case } from "./problems";
import { evaluate, traced } from "./traced";

const rosenbrock = small("ROSENBR");

/** The same problem, keeping each value that it returns. `before` runs ahead of each call. */
function watched({ problem, start }: Case, before: (x: Float64Array) => void = () => {}) {
  const values: number[] = [];
  let gradients = 0;
  const keep = (f: number) => (values.push(f), f);
  const watcher: Case["problem"] = {
    n: problem.n,
    value: (x) => (before(x), keep(problem.value(x))),
    valueAndGradient: (x, g) => (before(x), gradients++, keep(problem.valueAndGradient(x, g))),
  };
  return { problem: watcher, start, values, counts: () => ({ f: values.length, g: gradients }) };
}

function expectConsistent(subject: Case, { x, f, gradient, gradientNorm }: SolveResult): void {
  const truth = evaluate(subject, x);
  expect({ f, g: [...gradient], gradientNorm }).toEqual({ ...truth, gradientNorm: largest(truth.g) });
}

const pairs = catalog.methods
  .filter(({ name, lineSearch }) => name !== "auto" && lineSearch !== "trust-region" && lineSearch !== "none")
  .map(({ name }) => ({ method: name }));

describe.each([...pairs, { lineSearch: "goldstein" }])("%o", (method) => {
  const options = { ...method, gtol: 1e-7 };

  test("returns the best point seen, wherever the evaluation limit falls", () => {
    for (let maxEvaluations = 1; maxEvaluations <= 40; maxEvaluations++) {
      const subject = watched(rosenbrock);
      const result = solve(subject.problem, subject.start, { ...options, maxEvaluations });
      expect(result.reason).toBe("max-evaluations");
      expect(result.evaluations).toEqual(subject.counts());
      expect([maxEvaluations - 1, maxEvaluations]).toContain(result.evaluations.f);
      expect(result.f).toBe(Math.min(...subject.values));
      expectConsistent(rosenbrock, result);
    }
  });

  test("keeps the best point when the function throws or the run is cancelled", () => {
    for (let last = 1; last <= 25; last += 3) {
      const error = new Error("out of range");
      const visited = new Set<string>();
      const thrower = watched(rosenbrock, (x) => {
        if (visited.size >= last && !visited.has(x.join())) throw error;
        visited.add(x.join());
      });
      const threw = solve(thrower.problem, thrower.start, options);
      expect(threw).toMatchObject({ status: "failed", reason: "threw", f: Math.min(...thrower.values) });
      expect(threw.thrown!.error).toBe(error);
      expectConsistent(rosenbrock, threw);

      const subject = watched(rosenbrock);
      const cancelled = solve(subject.problem, subject.start, options, {
        shouldStop: () => subject.values.length >= last,
      });
      expect(cancelled).toMatchObject({ status: "cancelled", f: Math.min(...subject.values) });
      expect(subject.values.length).toBeLessThanOrEqual(last + 1);
    }
  });

  test("replays bit for bit, and leaves the start alone", () => {
    const run = () => traced(rosenbrock, { ...options, maxIterations: 15 });
    expect(run()).toEqual(run());
    expect([...rosenbrock.start]).toEqual([-1.2, 1]);
  });

  test.each([NaN, Infinity, -Infinity])("steps back from %f", (outside) => {
    // The barrier is so weak that the slope gives no warning of the edge.
    const fenced = caseOf(
      ([x, y]) => (x > 0 && y > 0 ? 30 * x + 20 * y - Math.log(x) - Math.log(y) : outside),
      ([x, y]) => [30 - 1 / x, 20 - 1 / y],
      [3, 5],
    );
    const { log, status, x } = traced(fenced, { ...method, gtol: 1e-3, restart: "every-n" });
    expect(log.some(({ trials }) => trials.some(({ phi }) => !Number.isFinite(phi)))).toBe(true);
    expect(status).toBe("converged");
    expect([...x]).toEqual([expect.closeTo(1 / 30, 4), expect.closeTo(1 / 20, 4)]);
  });

  test("steps back from a gradient that is not finite, though the value is", () => {
    const subject = caseOf(
      ([x, y]) => x * x + 5 * y * y,
      ([x, y]) => [2 * x, y < -1e-3 ? NaN : 10 * y],
      [0.1, 0.3],
    );
    const result = traced(subject, options);
    expect(result.f).toBeLessThan(1e-2);
    expectConsistent(subject, result);
  });

  test.each([
    [
      "a plane",
      caseOf(
        ([x, y]) => x + 2 * y,
        () => [1, 2],
        [0, 0],
      ),
    ],
    [
      "a dome",
      caseOf(
        ([x, y]) => -x * x - y * y,
        ([x, y]) => [-2 * x, -2 * y],
        [1, 2],
      ),
    ],
    [
      "an exponential",
      oneVariable(
        (x) => -Math.exp(x),
        (x) => -Math.exp(x),
        0,
      ),
    ],
  ])("sees that %s is unbounded", (_, subject) => {
    const result = traced(subject, options);
    expect(result.status).toBe("unbounded");
    expect(result.evaluations.f).toBeLessThan(20_000);
    expectConsistent(subject, result);
  });

  test("gives up on a gradient of the wrong sign, without leaving the start for a worse point", () => {
    const subject = caseOf(
      ([x, y]) => x * x + y * y,
      ([x, y]) => [-2 * x, -2 * y],
      [1, 2],
    );
    const result = traced(subject, options);
    expect(result).toMatchObject({ status: "failed", reason: "line-search-failed", f: 5 });
    expect(result.lastSearch!.record.trials.length).toBeGreaterThan(0);
    expect(result.evaluations.f).toBeLessThan(500);
  });

  test("ends by itself when asked for a gradient of exactly zero", () => {
    const subject = small("ENGVAL1");
    const result = solve(subject.problem, subject.start, { ...method, gtol: 0 });
    expect(result.status).toBe("stalled");
    expectConsistent(subject, result);
  });
});

describe("the start", () => {
  test.each([
    [() => NaN, () => 1, "f is NaN at the start."],
    [() => 1, () => -Infinity, "The gradient holds Infinity at the start."],
    [() => 1, () => 1e200, "The gradient at the start is too large to work with (1e+200)."],
  ])("ends the run if it is not finite", (f, slope, message) => {
    const result = traced(oneVariable(f, slope, 3), { method: "cg-descent" });
    expect(result).toMatchObject({
      reason: "not-finite-start",
      message,
      iterations: 0,
      lastSearch: undefined,
    });
    expect([...result.x]).toEqual([3]);
  });

  test("is returned when the function throws there", () => {
    const fail = () => {
      throw Object.create(null);
    };
    const result = traced(oneVariable(fail, fail, 3), {});
    expect(result).toMatchObject({ reason: "threw", message: "The function threw.", f: NaN });
    expect([[...result.x], [...result.thrown!.x]]).toEqual([[3], [3]]);
  });

  test("may already be the answer", () => {
    expect(traced(bowl([1, 2], [0, 0]), { gtol: 0 })).toMatchObject({ status: "converged", iterations: 0 });
  });

  test("must have the problem's size", () => {
    expect(() => solve(rosenbrock.problem, new Float64Array(3))).toThrow("3 values, but the problem has 2");
  });
});

test("a run that converges above a point that it has seen goes on from that point", () => {
  // The first trial, x = −9, falls into a deep well but is too long for Armijo's c₁ = 0.45.
  const well = (x: number) => Math.exp(-((x + 9.2) ** 2));
  const subject = oneVariable(
    (x) => 5 * x * x * (1 - well(x)) ** 4 - 10 * well(x),
    (x) => 10 * x * (1 - well(x)) ** 4 + (20 * x * x * (1 - well(x)) ** 3 + 10) * 2 * (x + 9.2) * well(x),
    1,
  );
  const { log, status, f } = traced(subject, {
    method: "gradient-like",
    sufficientDecrease: 0.45,
    gtol: 1e-6,
  });
  expect(log.find(({ restartReason }) => restartReason === "better-point")!.x).toEqual([
    expect.closeTo(-9, 9),
  ]);
  expect({ status, f }).toEqual({ status: "converged", f: expect.closeTo(-10, 9) });
});

test("a line that leaves the domain before its minimum does not end the run", () => {
  const subject = caseOf(
    ([x, y]) => (y < -0.02 ? NaN : x * x + 10 * y * y),
    ([x, y]) => [2 * x, 20 * y],
    [10, 0.1],
  );
  const { log, status } = traced(subject, { method: "cg+", gtol: 1e-8 });
  expect(log[0].step).toBe(0);
  expect(log[1].restartReason).toBe("stall");
  expect(log[1].f).toBeLessThan(log[0].f);
  expect(status).toBe("converged");
});

test("when the gradient throws at the lowest point, the next best is returned", () => {
  const subject = oneVariable(
    (x) => x * x,
    (x) => (x === 3 ? 6 : JSON.parse("")),
    3,
  );
  const result = traced(subject, { method: "fr" });
  expect(result).toMatchObject({ reason: "threw", f: 9, gradientNorm: 6 });
  expect([...result.thrown!.x]).toEqual([0]);
});

test("a first step too short to move x is not blamed on rounding while f is far from flat", () => {
  // The first step crosses a fall of 1e130, so the curvature that it measures is absurd for the second.
  const result = traced(oneVariable(Math.cosh, Math.sinh, 300), { method: "gradient-like", gtol: 1e-6 });
  expect(result.reason).toBe("line-search-failed");
});

test.each([
  ["far away", (x: number) => -Math.log(x), (x: number) => -1 / x, "still falling"],
  ["at a pole", Math.log, (x: number) => 1 / x, "-Infinity"],
])("a logarithm's slow fall %s is unbounded too", (_, f, slope, words) => {
  // The guard makes the pole reachable: a trial that lands beyond it is −Infinity as well.
  const subject = oneVariable((x) => f(Math.max(x, 0)), slope, 1);
  const { status, message } = traced(subject, { method: "cg-descent", gtol: 0 });
  expect({ status, message }).toEqual({ status: "unbounded", message: expect.stringContaining(words) });
});

test("a huge fall to a real minimum is not taken for an endless one", () => {
  const subject = oneVariable(
    (x) => x * x - 2e20 * x,
    (x) => 2 * x - 2e20,
    0,
  );
  expect(traced(subject, { method: "cg-descent", gtol: 1e6 })).toMatchObject({ status: "converged" });
});

test("the last search is the last one reported, with its line", () => {
  const { log, lastSearch, reason } = traced(rosenbrock, { method: "cg-descent", gtol: 0, maxIterations: 7 });
  const { record, x, direction } = lastSearch!;
  expect(reason).toBe("max-iterations");
  expect({ ...record, x: [...x], direction: [...direction] }).toEqual(log[6]);
});

test("the solver's arrays and records are made once, not at each iteration", () => {
  const { problem, start } = small("GENROSE");
  const seen = new Set<object>();
  let madeByLastIteration = 0;
  const watcher = {
    n: problem.n,
    value: (x: Float64Array) => (seen.add(x), problem.value(x)),
    valueAndGradient: (x: Float64Array, g: Float64Array) => (
      seen.add(x).add(g),
      problem.valueAndGradient(x, g)
    ),
  };
  const { iterations } = solve(
    watcher,
    start,
    { method: "cg-descent", gtol: 1e-9 },
    {
      onIteration(record, line) {
        madeByLastIteration = seen.add(record).add(record.trials[0]).add(line.direction).size;
      },
    },
  );
  expect(iterations).toBeGreaterThan(50);
  expect(madeByLastIteration).toBeLessThanOrEqual(13);
});
