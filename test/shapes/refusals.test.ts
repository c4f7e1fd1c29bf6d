import { describe, expect, test } from "vitest";
import { BadReturnError } from "../../solver/objective/objective";
import { loadShape, refusalOf } from "./support";

const zero = { start: "[0, 0]" };
const nested =
  "function fit(rows) { if (rows.length === 0) return; const cost = (p) => MISFIT(rows); cost([0, 0]); }";
const withData = "const cost = (p, rows) => MISFIT(rows);";
const model = "const cost = (t, p) => p[0] * t + p[1];";

test.each([
  [nested, { via: "fit()" }, "`@via fit()` threw: Cannot read"],
  [nested, { via: "fit(pionts)" }, "Did you mean `points`?"],
  [nested, { via: "fit([])" }, "never arrives at fit.cost"],
  [nested, { via: "new Promise(() => {})" }, "never settles"],
  [`${nested} fit(points);`, { via: "1" }, "try without @via"],
  [nested, { via: "fit(" }, "is not an expression"],
  [nested, { via: "" }, "@via needs a value"],
  [nested, { via: "fit(points)", start: "await 1" }, "the program is held"],
  ["function L() {} L.prototype.cost = function (p) { return this.k; };", zero, "needs a `this`"],
  [withData, { ...zero, given: "{ row: points }" }, 'no parameter of cost. Did you mean "rows"?'],
  [withData, { ...zero, given: "{ rows: pints }" }, "pints is not defined"],
  [withData, { ...zero, given: "{ rows: points.all }" }, "`rows` is undefined"],
  [withData, { ...zero, given: "points" }, "must name the parameters"],
  [withData, { ...zero, given: "{ p: 1, rows: 1 }" }, "no parameter to vary"],
  ["const cost = ({ a, rows }) => a;", { start: "1", given: "{ rows: 1 }" }, "all data or all variables"],
  ["const cost = (name) => name.length; cost('a');", {}, "That start is from its first call"],
  [model, { ...zero, data: "{ x: [1, 2], y: [1] }" }, "`x` has 2 values and `y` has 1"],
  [model, { ...zero, data: "{ x: [1], y: [1], sigma: [1, 1] }" }, "`sigma` has 2"],
  [model, { ...zero, data: "{ x: [1, NaN], y: [1, 2] }" }, "`x[1]` is NaN"],
  [model, { ...zero, data: "{ x: [[1, NaN]], y: [1] }" }, "`x[0][1]` is NaN"],
  [model, { ...zero, data: "{ x: [1, 2], y: [1, NaN] }" }, "`y[1]` is NaN"],
  [model, { ...zero, data: "{ x: [1], y: ['1'] }" }, '`y[0]` is the string "1"'],
  [model, { ...zero, data: "{ x: [1], y: [1], sigma: 0 }" }, "`sigma` is 0"],
  [model, { ...zero, data: "{ x: [1], y: [1], sigma: [-1] }" }, "`sigma[0]` is -1"],
  [model, { ...zero, data: "{ x: [1], y: [1], sigmas: [1] }" }, 'Did you mean "sigma"?'],
  [model, { ...zero, data: "{ x: [], y: [] }" }, "no points"],
  [model, { ...zero, data: "{ x: [1] }" }, "no `y`"],
  [model, { ...zero, data: "points" }, "must be { x, y }"],
  [model, { ...zero, data: "{}", maximize: "" }, "worst fit"],
  [model, { ...zero, data: "{}", residuals: "" }, "exclude each other"],
  [
    "const cost = (ts: number[], p: number[]) => ts;",
    { ...zero, data: "{ x: [1], y: [1] }" },
    "one x at a time",
  ],
])("%s with %j is refused", async (source, request, message) => {
  expect((await refusalOf(source, { function: "cost", ...request })).message).toContain(message);
});

test.each([
  ["(p) => (p[0] > 0 ? [p[0]] : [p[0], 1])", "returned 1 residual, where it had returned 2"],
  ["(p) => (p[0] > 0 ? [] : [p[0]])", "returned 0 residuals"],
  ["(p) => (p[0] > 0 ? [[1]] : [p[0]])", "as residual 0"],
  ["(p) => (p[0] > 0 ? 1 : [p[0]])", "must be an array"],
])("the residuals of %s are refused where they change, by every tier", async (code, message) => {
  const { objective, autodiff } = await loadShape(`const cost = ${code};`, { start: "[-1]", residuals: "" });
  const problem = autodiff.differentiate(objective);
  expect(() => objective.value(Float64Array.of(1))).toThrow(message);
  expect(() => problem.valueAndGradient(Float64Array.of(1), new Float64Array(1))).toThrow(message);
});

describe("what is offered works", () => {
  test.each([
    [nested, { via: "fit(points)" }],
    [
      "function fit(rows: number[][], solve: Function, k: number) { const cost = (p: number[]) => MISFIT(rows); return solve(cost, [0, 0]); }",
      { via: "fit(points, (f, start) => f(start), 1)" },
    ],
    [
      "class Line { constructor(private rows: number[][]) {} cost(p: number[]) { return MISFIT(this.rows); } }",
      { via: "new Line(points).cost([1, 1])" },
    ],
    [
      "class Line { fit(rows) { const cost = (p) => MISFIT(rows); cost([0, 0]); } }",
      { via: "new Line().fit(points)" },
    ],
    [
      "class Line { static fit(rows) { const cost = (p) => MISFIT(rows); cost([0, 0]); } }",
      { via: "Line.fit(points)" },
    ],
    [
      "exports.fit = function (rows) { const cost = (p) => MISFIT(rows); cost([0, 0]); };",
      { via: "exports.fit(points)" },
    ],
    [
      `const names = ["a"]; /** @start [0, 0] */ const cost = (p: number[], rows: number[][]) => MISFIT(rows);`,
      { given: "{ rows: points }" },
    ],
    [
      "const cost = (rows: number[][], p: number[]) => MISFIT(rows);",
      { start: "[1, 1]", given: "{ rows: points }" },
    ],
    [
      "const ys = [1, 2], xs = [3, 4]; const cost = (p, xs, ys) => p[0] * xs[0] + p[1] - ys[0];",
      { start: "[1, 1]", given: "{ xs: xs, ys: ys }" },
    ],
    ["/** @start [0, 0] */ function cost(p, g) { g[0] = 1; return p[0] + p[1]; }", { gradient: "g" }],
    [
      "const ts = [1, 2], ys = [3, 4]; const cost = (t: number, p: number[]) => p[0] * t + p[1];",
      { start: "[1, 1]", data: "{ x: ts, y: ys }" },
    ],
    [
      "function fit(all: number[][]) { const cost = (p: number[], rows: number[][]) => MISFIT(rows); } fit([[0, 1]]);",
      { start: "[1, 1]", given: "{ rows: all }" },
    ],
  ])("for %s", async (source, tags) => {
    expect((await refusalOf(source, { function: "cost" })).details.fixes[0].tags).toEqual(tags);
    const { objective } = await loadShape(source, { function: "cost", ...tags });
    expect([objective.n, Number.isFinite(objective.value(objective.start))]).toEqual([2, true]);
  });

  test.each([
    ["const cost = (p) => points.map(([t, y]) => p[0] * t + p[1] - y);", "residuals"],
    ["const cost = (p) => (t) => p[0] * t + p[1];", "data"],
  ])("for what %s returns", async (source, tag) => {
    const { objective } = await loadShape(source, zero);
    const error = await Promise.resolve()
      .then(() => objective.value(objective.start))
      .catch((thrown) => thrown);
    expect(error).toBeInstanceOf(BadReturnError);
    const [{ tags }] = error.remedy.fixes;
    expect(Object.keys(tags)).toEqual([tag]);
    const fixed = (await loadShape(source, { ...zero, ...tags })).objective;
    expect(fixed.value(Float64Array.of(1.98, 1.03))).toBeCloseTo(0.018, 12);
  });
});

describe("a statement that needs a host's global", () => {
  const cost = "/** @start [0, 0] */ const cost = (p) => MISFIT(points);";

  test.each([
    ["document.title = 'a';", [2]],
    ["describe('a', () => {});", [2]],
    [
      "const canvas = document.body;\nconst { width, style: [a] } = canvas;\nif (canvas) points.length = 0;\nconst k = 2 * width;",
      [2, 3, 4, 5],
    ],
    ["export class Plot extends HTMLElement {}\nnew Plot();", [2, 3]],
    ["const text = await Promise.resolve(window.name);", [2]],
    ["function draw() { return document.body; }\nfor (const point of points) draw();", [3]],
    ["if (typeof window !== 'undefined') window.a = 1;", []],
  ])("%j is skipped", async (page, lines) => {
    const { objective, warnings } = await loadShape(`${page}\n${cost}`);
    expect(objective.value(Float64Array.of(1.98, 1.03))).toBeCloseTo(0.018, 12);
    expect(warnings.map(({ line }) => line)).toEqual(lines);
  });

  test("leaves nothing that could pass for data", async () => {
    const page = "const k = Number(document.title);";
    const { objective } = await loadShape(`${page} const cost = (t) => t * k;`, { start: "1" });
    expect(() => objective.value(objective.start)).toThrow(
      "`k` has no value, because line 2 needs `document`",
    );
    const tested = await refusalOf(`${page} const scale = () => (k ? 2 : 1), cost = (t) => t * scale();`, {
      function: "cost",
      start: "1",
    });
    expect(tested.message).toContain("`k` has no value");
  });

  test.each(["pionts.length;", "length + 1;", "null.a;"])("is not %s", async (statement) => {
    expect(await refusalOf(`${statement}\n${cost}`)).toBeInstanceOf(Error);
  });
});
