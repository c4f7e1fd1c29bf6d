import { describe, expect, test } from "vitest";
import { solve } from "../../solver/core/solve";
import { expectClose, gradientAt, highOrderGradient } from "../autodiff/support";
import { bestLine, loadShape } from "./support";

const columns = "x: points.map(([t]) => t), y: points.map(([, y]) => y)";
const zero = { start: "[0, 0]" };
const js = { file: "fit.js" };

/** Each fits the same line. All compile, unless they say `tape`. */
const forms = {
  "a closure": ["function fit(rows) { const cost = (p) => MISFIT(rows); cost([1, 1]); } fit(points);"],
  "a hoisted declaration": [
    "function fit(rows) { cost([1, 1]); function cost(p) { return MISFIT(rows); } } fit(points);",
    js,
  ],
  "a closure three deep": [
    "const a = (rows) => () => { { const b = () => { const cost = (p) => MISFIT(rows); return cost([0, 0]); }; b(); } }; a(points)();",
  ],
  "a closure in a loop": [
    "for (const rows of [points, [[0, 0]]]) { const cost = (p) => MISFIT(rows); cost([0, 0]); }",
  ],
  "a closure in a callback of map": [
    "[points].map((rows) => { const cost = (p) => MISFIT(rows); return cost([0, 0]); });",
  ],
  "a closure after an await": [
    "async function fit() { const rows = await Promise.resolve(points); const cost = (p) => MISFIT(rows); cost([0, 0]); } fit();",
  ],
  "a closure with helpers and a counter beside it": [
    `function fit(rows: number[][], weight = 2) {
      let calls = 0;
      const predict = (p: number[], t: number) => p[0] * t + p[1];
      function miss(p: number[], [t, y]: number[]) { return predict(p, t) - y; }
      /** @start rows[0].map(() => weight) */
      const cost = (p: number[]) => { calls++; let sum = 0; for (const row of rows) sum += weight * miss(p, row) ** 2; return sum; };
      return cost;
    }
    fit(points);`,
  ],
  "a closure over a model that was passed in": [
    "function fit(model, rows) { const cost = (p) => rows.reduce((s, [t, y]) => s + (model(t, p) - y) ** 2, 0); cost([0, 0]); } fit((t, p) => p[0] * t + p[1], points);",
  ],
  "a closure whose helper reads a hidden variable": [
    "function fit(rows) { const helper = (p) => MISFIT(rows); { const rows = []; const cost = (p) => helper(p) + rows.length; cost([0, 0]); } } fit(points);",
    { tape: true },
  ],
  "a closure with scratch space": [
    "function fit(rows) { const misses = new Float64Array(4); const cost = (p) => { rows.forEach(([t, y], i) => { misses[i] = p[0] * t + p[1] - y; }); return misses.reduce((s, r) => s + r * r, 0); }; cost(new Float64Array(2)); } fit(points);",
  ],
  "a closure that is never called": [
    "function make(rows) { return function cost(p) { return MISFIT(rows); }; } make(points);",
    zero,
  ],
  "the closure that @via gives": [
    "function make(rows) { return function cost(p) { return MISFIT(rows); }; } const all = [make([]), make(points)];",
    { ...zero, via: "all[1]" },
  ],
  "a closure that the file calls with other data than @via": [
    "function fit(rows) { const cost = (p) => MISFIT(rows); cost([0, 0]); } fit([[0, 5]]);",
    { via: "fit(points)" },
  ],
  "a computed constant": ["const make = (rows) => (p) => MISFIT(rows); const cost = make(points);", zero],
  "a nested computed constant": [
    "function make(rows) { const f = (p) => MISFIT(rows); return f; } function fit() { const cost = make(points); cost([0, 0]); } fit();",
  ],
  "a function in a namespace": [
    "namespace Fit { const rows = points; export function cost(p: number[]) { return MISFIT(rows); } }",
    zero,
  ],
  "a method": [
    "class Line { constructor(private rows: number[][]) {} cost(p: number[]) { return MISFIT(this.rows); } } new Line(points).cost([0, 0]);",
  ],
  "a method that is never called": [
    "class Line { rows = points; /** @start this.rows[0] */ cost(p) { return MISFIT(this.rows); } } class Sub extends Line {} new Sub();",
  ],
  "a method without this, of a class without instances": [
    "class Line { cost(p) { return MISFIT(points); } }",
    zero,
  ],
  "an overloaded method": [
    "class Line { /** @start [0, 0] */ cost(p: number[]): number; cost(p: any) { return MISFIT(points); } }",
  ],
  "a method that uses super": [
    "class A { base(p) { return MISFIT(points); } } class B extends A { cost(p) { return super.base(p); } } new B().cost([0, 0]);",
    { tape: true },
  ],
  "a private method": [
    "class Line { #rows = points; #cost(p) { return MISFIT(this.#rows); } fit() { this.#cost([0, 0]); } } new Line().fit();",
    { function: "#cost", tape: true },
  ],
  "a static method": [
    "class Line { static rows = points; static cost(p) { return MISFIT(this.rows); } }",
    zero,
  ],
  "a class field": [
    "class Line { constructor(private rows: number[][]) {} cost = (p: number[]) => MISFIT(this.rows); } new Line(points);",
    zero,
  ],
  "a closure from a getter": [
    "class Line { rows = points; get loss() { const cost = (p) => MISFIT(this.rows); return cost; } } new Line().loss([0, 0]);",
  ],
  "a method of an object": ["const line = { rows: points, cost(p) { return MISFIT(this.rows); } };", zero],
  "a method with a computed name": [
    'const line = { rows: points, ["co" + "st"](p) { return MISFIT(this.rows); } };',
    { ...zero, line: 2 },
  ],
  "a function assigned to an object": [
    "const line = { rows: points }; line.cost = function (p) { return MISFIT(this.rows); };",
    { ...zero, ...js },
  ],
  "a function assigned to window": [
    "window.cost = function (p) { return MISFIT(points); };",
    { ...zero, ...js },
  ],
  "a top-level function that is called with a this": [
    "function cost(p) { return MISFIT(this.rows); } cost.call({ rows: points }, [0, 0]);",
    { ...zero, ...js },
  ],
  "a method of module.exports": [
    "module.exports = { rows: points, cost: function (p) { return MISFIT(this.rows); } };",
    { ...zero, file: "fit.cjs" },
  ],
  "a method of a prototype": [
    "function Line(rows) { this.rows = rows; } Line.prototype.cost = function (p) { return MISFIT(this.rows); }; new Line(points).cost([0, 0]);",
    { ...js, function: "Line.cost" },
  ],
  "a top-level function and its call": [
    "function cost(p, rows) { return MISFIT(rows); } const start = [1, 1]; cost(start, points); start[0] = NaN;",
  ],
  "a start with the data of a call": ["const cost = (p, rows) => MISFIT(rows); cost([1, 1], points);", zero],
  "a call with numbers alone": [
    "function cost(a, b) { const p = [a, b]; return MISFIT(points); } cost(1, 1);",
  ],
  "a start that covers every parameter": [
    "function cost(w, b) { const p = [w[0], b]; return MISFIT(points); } cost([1], 5);",
    { start: "[[0], 0]" },
  ],
  "a start that leaves a default value as it is": [
    "function cost(p, rows = points) { return MISFIT(rows); } cost([1, 1], []);",
    zero,
  ],
  "an instance as the variables": [
    "class Line { a = 0; b = 0; at(t) { return this.a * t + this.b; } } const cost = (line, rows) => rows.reduce((s, [t, y]) => s + (line.at(t) - y) ** 2, 0); cost(new Line(), points);",
    { tape: true },
  ],
  "@given before the variables": [
    "function cost(rows, a, b) { const p = [a, b]; return MISFIT(rows); }",
    { start: "a = 0, b = 0", given: "rows = points" },
  ],
  "@given for a destructured parameter": [
    "const cost = (p, { rows, scale }) => scale * MISFIT(rows);",
    { ...zero, given: "{ rows: points, scale: 3 }" },
  ],
  "@given over a call": [
    "function fit(all) { /** @given { rows: all } */ const cost = (p, rows) => MISFIT(rows); cost([0, 0], []); } fit(points);",
  ],
  "@residuals": [
    "const cost = (p) => points.map(([t, y]) => p[0] * t + p[1] - y);",
    { ...zero, residuals: "" },
  ],
  "@residuals in a typed array that is reused": [
    "const out = new Float64Array(4); function cost(p) { for (let i = 0; i < 4; i++) out[i] = p[0] * points[i][0] + p[1] - points[i][1]; return out; }",
    { ...zero, residuals: "" },
  ],
  "a model of x and p": ["const cost = (t, p) => p[0] * t + p[1];", { ...zero, data: `{ ${columns} }` }],
  "a model of p and x": [
    "const cost = (p: number[], t: number) => p[0] * t + p[1];",
    { ...zero, data: `{ ${columns}, sigma: 0.5 }` },
  ],
  "a model of x and numbers": [
    "const cost = (t, a, b) => a * t + b;",
    { ...zero, data: `{ ${columns}, sigma: [2, 2, 2, 2] }` },
  ],
  "a curried model": ["const cost = (a, b) => (t) => a * t + b;", { ...zero, data: `{ ${columns} }` }],
  "a model of rows": [
    "const cost = ([t, one], p) => p[0] * t + p[1] * one;",
    { ...zero, data: "{ x: points.map(([t]) => [t, 1]), y: points.map(([, y]) => y) }" },
  ],
  "a model that changes its argument": [
    "function cost(t, p) { p[0] *= t; return p[0] + p[1]; }",
    { ...zero, data: `{ ${columns} }`, tape: true },
  ],
  "a nested model and its call": [
    "function fit(rows) { /** @data { x: rows.map(([t]) => t), y: rows.map(([, y]) => y) } */ const cost = (t, p) => p[0] * t + p[1]; cost(0, [1, 1]); } fit(points);",
  ],
  "@maximize": ["const cost = (p) => 7 - MISFIT(points);", { ...zero, maximize: "" }],
  "a gradient to fill in, left to the automatic one": [
    "/** @gradient g */ function cost(p, g) { g[0] = 1; return MISFIT(points); }",
    zero,
  ],
};

describe.each(Object.entries(forms))("%s", (_name, [source, { tape = false, ...request } = {}]) => {
  test("has an exact gradient, which leads to the best line", async () => {
    const { objective, autodiff, warnings } = await loadShape(source, { function: "cost", ...request });
    const problem = autodiff.differentiate(objective, "automatic");
    const x = Float64Array.of(0.3, -0.8);
    const { f, gradient } = gradientAt(problem, x);
    expect(f).toBe(objective.value(x));
    expectClose(gradient, highOrderGradient(objective, x), 1e-9);
    const recording = autodiff.recorder(objective).record(x)!;
    expect(recording.operation(recording.resultId).value).toBe(f);
    expectClose([...recording.tape.gradient], gradient, 1e-13);
    expectClose([...solve(problem, objective.start, {}).x], bestLine, 1e-6);
    expect(problem.detail).toBe(tape ? "a reverse-mode tape" : "compiled adjoint code");
    expect(warnings).toEqual([]);
  });
});

describe("a hand-written gradient", () => {
  const bowl = "(p[0] - k) ** 2 + p[1] ** 2";
  const slope = "[2 * (p[0] - k), 2 * p[1]]";

  test.each([
    [
      "beside a closure",
      `function fit(k) { const cost = (p) => ${bowl}, costGradient = (p) => ${slope}; cost([1, 1]); } fit(3);`,
    ],
    [
      "beside a method",
      `class A { k = 3; cost(p) { const { k } = this; return ${bowl}; } costGradient(p) { const { k } = this; return ${slope}; } } new A().cost([1, 1]);`,
    ],
    [
      "with the same data",
      `/** @start [1, 1] @given { k: 3 } */ const cost = (p, k) => ${bowl}; const costGradient = (p, k) => ${slope};`,
    ],
    [
      "that is filled in",
      `/** @start [1, 1] @given { k: 3 } @gradient g */ function cost(p, g, k) { g[0] += 2 * (p[0] - k); g[1] += 2 * p[1]; return ${bowl}; }`,
    ],
    [
      "of what is maximized",
      `const k = 3; /** @start [1, 1] @maximize */ const cost = (p) => -(${bowl}); const costGradient = (p) => ${slope}.map((g) => -g);`,
    ],
  ])("%s is used, and recorded", async (_name, source) => {
    const { objective, autodiff } = await loadShape(source, { function: "cost" });
    const problem = autodiff.differentiate(objective);
    expect(problem.source).toBe("user");
    gradientAt(problem, [7, 7]);
    expect(gradientAt(problem, [1, 1])).toEqual({ f: 5, gradient: [-4, 2] });
    const recording = autodiff.recorder(objective).record(objective.start, { gradientComponent: 0 })!;
    expect(recording.operation(recording.resultId).value).toBe(-4);
  });

  test("at the top level is not taken for that of a closure with the same name", async () => {
    const source =
      "const costGradient = () => [0]; function fit() { const cost = (p) => p[0]; cost([1]); } fit();";
    expect((await loadShape(source, { function: "cost" })).objective.userGradient).toBeUndefined();
  });
});

test("a choice among several that were never called is pointed out", async () => {
  const source = "const make = (rows) => function cost(p) { return MISFIT(rows); }; make(points); make([]);";
  const { warnings } = await loadShape(source, { function: "cost", ...zero });
  expect(warnings).toMatchObject([
    { code: "not-reached", message: expect.stringContaining("this is the first") },
  ]);
});
