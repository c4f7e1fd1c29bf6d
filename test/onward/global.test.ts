import { expect, test } from "vitest";
import { solve } from "../../solver/core/solve";
import { minimize, OptionError } from "../../solver/library";
import { SearchProgress } from "../../solver/trace/minima";
import { diagnosed, subjectOf, subjectOfSource } from "../diagnose/diagnosed";
import { fixtures, reaches } from "./fixtures";
import { run } from "./support";

const wells = ([x, y]: number[]) => (x * x + y - 11) ** 2 + (x + y * y - 7) ** 2 + 2 * x + y;
const wellsBody = "(x[0] ** 2 + x[1] - 11) ** 2 + (x[0] + x[1] ** 2 - 7) ** 2 + 2 * x[0] + x[1]";
const places = (minima) => minima.map(({ x }) => Array.from(x, Math.round));

test.each(fixtures("many-minima"))("$name reaches its lowest minimum", async (fixture) => {
  const { status, message, result } = diagnosed(await subjectOf({ file: fixture.file }));
  expect([status, reaches(result!.f, fixture, 1e-4)], String(result!.f)).toEqual(["converged", true]);
  expect(message).toMatch(/the lowest found/);
  expect(message).not.toMatch(/global/);
  const values = result!.minima!.map(({ f }) => f);
  expect(values).toEqual(values.toSorted((a, b) => a - b));
  expect(values[0]).toBe(result!.f);
  // The cluster can turn and move freely, and its atoms can trade places.
  if (fixture.name === "LJ7.ts")
    expect(values.map((f) => f.toFixed(3))).toEqual(["-16.505", "-15.935", "-15.593", "-15.533"]);
});

test("the library lists each minimum once, with hits that add up, and a seed repeats the search", () => {
  const search = (seed?: number) => minimize(wells, [3, 2], { global: true, seed, lower: -6, upper: 6 });
  const result = search();
  expect(places(result.minima)).toEqual([
    [-4, -3],
    [-3, 3],
    [4, -2],
    [3, 2],
  ]);
  expect(result.minima!.reduce((sum, { hits }) => sum + hits, 0)).toBeLessThanOrEqual(result.starts!);
  expect(search()).toEqual(result);
  expect(search(5).calls).not.toBe(result.calls);
});

test("with maximize the values keep their sign, and the highest comes first", () => {
  const { minima, message, f } = minimize((x: number[]) => -wells(x), [3, 2], {
    global: true,
    maximize: true,
  });
  expect(minima![0].f).toBe(f);
  expect(f).toBeGreaterThan(minima![1].f);
  expect(message).toContain("the highest found");
});

test("no call leaves the bounds, or moves a fixed variable", () => {
  const f = ([x, y, z]: number[]) => {
    if (x < -1 || y < -6 || y > 6 || z !== 2) throw new Error("outside");
    return wells([x, y]) + z;
  };
  let outside = 0;
  const counted = (x: number[]) => {
    try {
      return f(x);
    } catch {
      return (outside++, NaN);
    }
  };
  const { x } = minimize(counted, [3, 2, 2], { global: true, lower: [-1, -6, 2], upper: [Infinity, 6, 2] });
  expect([outside, x.map(Math.round)]).toEqual([0, [4, -2, 2]]);
});

test.each([
  ["x[0] + x[1] >= 0", [-3, 3]],
  ["x[0] == x[1]", [-4, -4]],
])("under %s every minimum is feasible", async (constraint, lowest) => {
  const { status, minima } = await run(`@start [3, 2] @global @subjectTo ${constraint}`, wellsBody);
  expect([status, places(minima)[0]]).toEqual(["converged", lowest]);
  for (const { x } of minima!)
    expect(constraint.includes("==") ? -Math.abs(x[0] - x[1]) : x[0] + x[1]).toBeGreaterThan(-1e-9);
});

test("a function that throws far from the start is searched where it does not", async () => {
  const { status, x } = await run(
    "@start [3, 2] @global",
    `{ if (x[1] < -2.5) throw new Error("no"); return ${wellsBody}; }`,
  );
  expect([status, ...x.map(Math.round)]).toEqual(["converged", -3, 3]);
});

test("a fall without limit elsewhere is not hidden behind the minima", async () => {
  const { status, minima } = await run("@start [1.5] @global", "x[0] ** 3 - 3 * x[0]");
  expect([status, places(minima)]).toEqual(["unbounded", [[1]]]);
});

test("of equal minima, the nearest to the start is the answer", async () => {
  expect((await run("@start [20] @global", "Math.cos(x[0]) + 5")).x[0]).toBeCloseTo(7 * Math.PI, 6);
});

test("a cancelled search keeps the lowest point and its minima, and its progress shows the best so far", async () => {
  const { model, objective, options } = await subjectOfSource(
    `/** @start [3, 2] @global */\nconst f = (x) => ${wellsBody};`,
  );
  const progress = new SearchProgress();
  let [count, lowest] = [0, Infinity];
  const result = solve(model, objective.start, options, {
    onEvaluation: (_, f) => void ([count, lowest] = [count + 1, Math.min(lowest, f)]),
    onIteration: (record) => void progress.see([record]),
    shouldStop: () => count > 600,
  });
  expect(result).toMatchObject({ status: "cancelled", f: expect.closeTo(lowest, 10) });
  expect(result.minima!.length).toBeGreaterThan(2);
  expect(progress.text).toMatch(/^lowest f so far -10\.8\d+, from \d+ starts$/);
});

test("a paper's method makes every descent of its search", async () => {
  const { model, objective } = await subjectOfSource(`/** @start [3, 2] */\nconst f = (x) => ${wellsBody};`);
  const rules = new Set<string>();
  const { x } = solve(
    model,
    objective.start,
    { global: true, method: "cg-descent" },
    { onIteration: ({ rule }) => void rules.add(rule) },
  );
  expect([...rules, ...x.map(Math.round)]).toEqual(["hz", -4, -3]);
});

test.each([{ global: "yes" }, { seed: 1.5 }, { seed: "one" }])("%o is refused", (options) => {
  expect(() => minimize(wells, [1, 1], options as object)).toThrow(OptionError);
});
