import { describe, expect, test } from "vitest";
import { solve } from "../../solver/core/solve";
import { descendWithin } from "../../solver/core/within";
import { minimize } from "../../solver/library";
import { alarmsOf, diagnosed, subjectOf, subjectOfSource } from "../diagnose/diagnosed";
import { fixtures, reaches } from "./fixtures";
import { run } from "./support";

const fits = fixtures("fits", "../cases/fits");

test.each(fits.filter(({ noMinimum }) => !noMinimum))("$name reaches its minimum", async (fit) => {
  const diagnosis = diagnosed(
    await subjectOf({ file: fit.file }, fit.hasOtherMinima ? { global: "true" } : {}),
  );
  expect([diagnosis.status, alarmsOf(diagnosis)]).toEqual(["converged", []]);
  expect(reaches(diagnosis.result!.f, fit, 1e-6), String(diagnosis.result!.f)).toBe(true);
});

test.each(fits.filter(({ noMinimum }) => noMinimum))(
  "$name is soon called unbounded",
  async ({ name, file }) => {
    const { status, result } = diagnosed(await subjectOf({ file }));
    expect(status).toBe("unbounded");
    expect(result!.evaluations.f).toBeLessThan(name === "merging-rates.ts" ? 3000 : 1000);
  },
);

test("a path to infinity is tried again from elsewhere, and stays as a note", async () => {
  const { status, x, findings } = await run(
    "@start [6]",
    "Math.exp(-x[0]) - 3 * Math.exp(-30 * (x[0] - 0.5) ** 2)",
  );
  expect([status, x[0]]).toEqual(["converged", expect.closeTo(0.5, 1)]);
  expect(findings.map(({ severity }) => severity)).toEqual(["info"]);
});

test("a restart far out on a tail does not pass for a minimum", async () => {
  const body = `Array.from({ length: 40 }, (_, i) => 480 + i).reduce((s, t) =>
    s + (x[0] * Math.exp(-0.5 * ((t - x[1]) / x[2]) ** 2) - 7 * Math.exp(-0.5 * ((t - 500) / 4) ** 2)) ** 2, 0)`;
  const { status, f } = await run("@start [1, 1, 1]", body);
  expect(status === "converged").toBe(f < 1e-9);
});

test("a smooth, healthy run is one descent, with not a call more", async () => {
  const source = "/** @start [-1.2, 1] */\nconst f = ([x, y]) => 100 * (y - x * x) ** 2 + (1 - x) ** 2;";
  const [whole, one] = await Promise.all(
    [solve, descendWithin].map(async (method) => {
      const { model, objective } = await subjectOfSource(source);
      const { x, calls, evaluations } = method(model, objective.start);
      return { x, calls, evaluations };
    }),
  );
  expect(whole).toEqual(one);
});

describe("among steps", () => {
  const bowl = "(x[0] - 3) ** 2 + 10 * (x[1] - x[0] / 2) ** 2 + 0.1 * x[0] * x[1]";
  const smooth = minimize(new Function("x", `return ${bowl};`) as (x: number[]) => number, [0, 0]);

  test.each([2, 4, 6])(
    "a value with %d decimals is found to the resolution that the run names",
    async (digits) => {
      const { status, x, assessment, message, codes } = await run(
        "@start [0, 0]",
        `Math.round(1e${digits} * (${bowl})) / 1e${digits}`,
      );
      expect([status, codes[0]]).toEqual(["converged", "flat info"]);
      const { resolution } = assessment;
      expect(Math.abs(Math.log10(resolution.f) + digits)).toBeLessThan(0.3);
      x.forEach((value, i) => expect(Math.abs(value - smooth.x[i])).toBeLessThan(2 * resolution.x[i]));
      expect(message).toContain("changes in steps of about");
    },
  );

  test("a minimum on a bound is exactly on it", async () => {
    const { status, x } = await run("@start [1, 1] @upper { 0: 2 }", `Math.round(1e4 * (${bowl})) / 1e4`);
    expect([status, x[0], x[1]]).toEqual(["converged", 2, expect.closeTo(0.99, 2)]);
  });

  test("steps as large as the answer confirm nothing", async () => {
    const { status, f } = await run(
      "@start [10.3, 2]",
      "(Math.ceil(x[0]) - 40) ** 2 + 0.01 * (x[0] - 12.4) ** 2 + (x[1] - 3) ** 2",
    );
    expect([status, f]).toEqual(["stalled", expect.closeTo(7.0756, 4)]);
  });

  test("a rounded saddle is left", () => {
    const { f } = minimize(([a, b]) => Number((a * a + (b * b - 1) ** 2).toFixed(3)), [1, 0]);
    expect(f).toBeLessThan(0.002);
  });
});

describe.each([
  ["kinks", "@start [3, 5]", "Math.abs(x[0] ** 2 - x[1]) + Math.abs(x[0] - 1) / 9"],
  ["steps", "@start [3, 5]", "Math.round(1e4 * (x[0] ** 2 + (x[1] - 1) ** 2)) / 1e4"],
  ["a plateau", "@start [40, 40]", "Math.min(25, (x[0] - 1) ** 2 + (x[1] - 2) ** 2)"],
  [
    "many minima",
    "@start [3, 5] @global",
    "Math.sin(3 * x[0]) + Math.cos(2 * x[1]) + (x[0] ** 2 + x[1] ** 2) / 20",
  ],
])("a run of several legs over %s", (_, tags, body) => {
  const load = (overrides = {}) => subjectOfSource(`/** ${tags} */\nconst f = (x) => ${body};`, overrides);

  test("numbers its iterations and counts its evaluations as one", async () => {
    const { model, objective, options } = await load();
    const log: number[][] = [];
    let evaluations = 0;
    const result = solve(model, objective.start, options, {
      onEvaluation: () => evaluations++,
      onIteration: ({ k, evaluations: { f } }) => log.push([k, f - evaluations]),
    });
    expect(log).toEqual(Array.from({ length: result.iterations }, (_, k) => [k, 0]));
    expect(result.evaluations.f).toBe(evaluations);
  });

  test("keeps to each limit, wherever that falls, and keeps a point with its value", async () => {
    for (const limit of [3, 10, 20, 30, 45, 70, 100, 150, 400]) {
      for (const name of ["maxEvaluations", "maxIterations", "maxCalls"]) {
        const { model, objective, options, calls } = await load({ [name]: limit });
        const { evaluations, iterations, f, x, status, message } = solve(model, objective.start, options);
        const used = { maxEvaluations: evaluations.f, maxIterations: iterations, maxCalls: calls.count }[
          name
        ];
        expect(used).toBeLessThanOrEqual(limit);
        if (status === "limit") expect(message).toContain(`limit of ${limit} `);
        calls.liftLimit();
        expect(model.value(x)).toBe(f);
      }
    }
  });
});

describe("nelder-mead", () => {
  const rosenbrock = ([x, y]: number[]) => 100 * (y - x * x) ** 2 + (1 - x) ** 2;
  const method = "nelder-mead";

  test("converges by values alone, with each of its moves", () => {
    const origins = new Set<string>();
    const result = minimize(rosenbrock, [-1.2, 1], {
      method,
      onIteration: ({ trials }) => void origins.add(trials[0].origin),
    });
    expect(result).toMatchObject({ status: "converged", x: [expect.closeTo(1, 7), expect.closeTo(1, 7)] });
    expect(result.evaluations.g).toBe(1);
    expect([...origins].sort()).toEqual(["contract-inside", "contract-outside", "expand-simplex", "reflect"]);
  });

  test("begins with the points that the paper's rules give", () => {
    const seen: number[] = [];
    minimize((x: number) => (seen.push(x), (x - 20) ** 2), 10, {
      method,
      maxIterations: 3,
      gradient: (x) => 2 * (x - 20),
    });
    // The simplex 10, 11 expands to 13 and 17. Then 21 is reflected, and its expansion 25 is worse.
    expect(seen.join()).toContain("11,12,13,15,17,21,25");
  });

  test("stays in the bounds, and holds a fixed variable", () => {
    const f = ([a, b, c]: number[]) => (a > 0.5 || c !== 7 ? NaN : rosenbrock([a, b]) + c);
    const result = minimize(f, [0.5, 1, 7], { method, lower: [-2, -2, 7], upper: [0.5, 9, 7] });
    expect(result).toMatchObject({ status: "converged", x: [0.5, expect.closeTo(0.25, 6), 7] });
  });

  test("sees that a plane is unbounded, and steps back from NaN", () => {
    expect(minimize(([a, b]: number[]) => a + 2 * b, [0, 0], { method }).status).toBe("unbounded");
    expect(minimize((a: number) => 30 * a - Math.log(a), 3, { method }).x).toEqual([
      expect.closeTo(1 / 30, 7),
    ]);
  });

  test("a simplex that collapses short of the minimum has not converged", () => {
    const f = (x: number[]) => Math.max(...x.map((value, i) => Math.abs(value - i)));
    const result = minimize(f, Array(12).fill(20), { method });
    expect(result.f).toBeGreaterThan(0.01);
    expect(result.status).not.toBe("converged");
  });
});
