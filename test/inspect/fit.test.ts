import { describe, expect, test } from "vitest";
import { closeTo, evaluatedAt } from "./support";

const ts = [0.5, 4, 2, 7, 9];
const ys = [3.1, 1.2, 2.2, 0.4, 0.3];
const data = `const ts = [${ts}], ys = [${ys}], ws = [1, 3, 2, 5, 4];
const rows = ts.map((t, i) => ({ t, y: ys[i], w: ws[i] }));
const decay = (a, k, t) => a * Math.exp(-k * t);`;
const decay = (a, k) => (t) => a * Math.exp(-k * t);
const objective = (body, tags = "") =>
  `${data}\n/** @start [1, 1] ${tags} */\nfunction f([a, k]) { ${body} }`;
const loop = (statements) => `let s = 0; for (let i = 0; i < ts.length; i++) { ${statements} } return s;`;

describe("a fit is found with its own x, however it is written", () => {
  test.each([
    ["a reduce", "return ts.reduce((s, t, i) => s + (decay(a, k, t) - ys[i]) ** 2, 0);"],
    ["datum first", loop("s += (ys[i] - a * Math.exp(-k * ts[i])) ** 2;")],
    ["a named residual", loop("const r = decay(a, k, ts[i]) - ys[i]; s += r * r;")],
    ["the miss written twice", loop("s += (ys[i] - decay(a, k, ts[i])) * (ys[i] - decay(a, k, ts[i]));")],
    ["weights", loop("s += ws[i] * Math.pow(decay(a, k, ts[i]) - ys[i], 2);")],
    [
      "records with a sigma",
      "let s = 0; for (const { t, y, w } of rows) s += ((y - decay(a, k, t)) / w) ** 2; return s;",
    ],
    [
      "two passes",
      "const m = ts.map((t) => decay(a, k, t)); return m.reduce((s, v, i) => s + (v - ys[i]) ** 2, 0);",
    ],
    [
      "a root mean square",
      loop("s += (decay(a, k, ts[i]) - ys[i]) ** 2;").replace("return s", "return Math.sqrt(s / 5)"),
    ],
    ["a fitted sigma", loop("s += 0.5 * ((decay(a, k, ts[i]) - ys[i]) / k) ** 2 + Math.log(k);")],
    [
      "Huber's loss",
      loop(
        "const r = decay(a, k, ts[i]) - ys[i]; s += Math.abs(r) < 0.3 ? r * r : 0.6 * Math.abs(r) - 0.09;",
      ),
    ],
    ["a scaled x", loop("const u = ts[i] / 10; s += (a * Math.exp(-10 * k * u) - ys[i]) ** 2;")],
    ["@residuals", "return ts.map((t, i) => decay(a, k, t) - ys[i]);", "@residuals"],
    ["@maximize", loop("s -= (decay(a, k, ts[i]) - ys[i]) ** 2;"), "@maximize"],
  ])("%s", async (_, body, tags = "") => {
    const { series } = (await evaluatedAt(objective(body, tags), [3, 0.3])).fit();
    expect(series).toHaveLength(1);
    const [{ data, model, start, axes, hasOwnX, curves }] = series;
    expect({ data, hasOwnX, x: axes[0].values }).toEqual({ data: ys, hasOwnX: true, x: ts });
    expect(model).toEqual(closeTo(ts.map(decay(3, 0.3))));
    expect(start).toEqual(closeTo(ts.map(decay(1, 1))));
    expect(curves.fitted.x.length).toBeGreaterThan(300);
    expect(curves.fitted.y).toEqual(closeTo(curves.fitted.x.map(decay(3, 0.3))));
    expect(curves.start.y).toEqual(closeTo(curves.start.x.map(decay(1, 1))));
  });
});

test("the datum is found inside a longer difference", async () => {
  const [series] = (await evaluatedAt(objective(loop("s += (ys[i] - a - k * ts[i]) ** 2;")), [3, -0.3])).fit()
    .series;
  expect(series).toMatchObject({ name: "ys", data: ys, model: closeTo(ts.map((t) => 3 - 0.3 * t)) });
  expect(series.axes.map(({ name }) => name)).toEqual(["ts"]);
});

test("with two inputs, or two data sets in one loop, the data has no x of its own", async () => {
  const [plane] = (
    await evaluatedAt(objective(loop("s += (a * ts[i] + k * ws[i] - ys[i]) ** 2;")), [1, 2])
  ).fit().series;
  expect([plane.hasOwnX, plane.curves, plane.axes.map(({ name }) => name)]).toEqual([
    false,
    undefined,
    ["ts", "ws"],
  ]);
  const twice =
    "const sse = (c) => rows.reduce((s, { t, y }) => s + (c * t - y) ** 2, 0); return sse(a) + sse(k);";
  expect((await evaluatedAt(objective(twice), [1, 2])).fit().series[0].hasOwnX).toBe(false);
});

test("a counter is the x when the model computes with it, and not when it only picks a row", async () => {
  const seriesOf = async (model) =>
    (await evaluatedAt(objective(loop(`s += (${model} - ys[i]) ** 2;`)), [1, 2])).fit().series[0];
  expect(await seriesOf("a * Math.sin(k * i)")).toMatchObject({ hasOwnX: true, axes: [{ name: "i" }] });
  const row = "Object.values(rows[i]).reduce((sum, v) => sum + v * a, k)";
  expect(await seriesOf(row)).toMatchObject({ hasOwnX: false, curves: undefined });
});

test("the curve is straight between two points that took different branches", async () => {
  const body = loop("s += ((ts[i] < 3 ? a * Math.exp(k * ts[i]) : a / (k + ts[i])) - ys[i]) ** 2;");
  const { fitted } = (await evaluatedAt(objective(body), [1, 2])).fit().series[0].curves;
  expect(fitted.x.filter((t) => t > 2 && t < 4)).toEqual([]);
  expect(fitted.y).toEqual(closeTo(fitted.x.map((t) => (t < 3 ? Math.exp(2 * t) : 1 / (2 + t)))));
});

test.each([
  ["function f(t, [a, k]) { return a * Math.sin(t) + k; }"],
  ["const f = ([a, k]) => (t) => a * Math.sin(t) + k;"],
])("@data gives the model itself between the points, and a stop at each: %s", async (model) => {
  const evaluated = await evaluatedAt(
    `${data}\n/** @start [1, 1] @data { x: ts, y: ys, sigma: ws } */\n${model}`,
    [2, 3],
  );
  const [series] = evaluated.fit().series;
  expect(series).toMatchObject({
    name: "ys",
    axes: [{ name: "ts" }],
    data: ys,
    sigma: [1, 3, 2, 5, 4],
    model: closeTo(ts.map((t) => 2 * Math.sin(t) + 3)),
  });
  expect(series.curves.fitted.y).toEqual(closeTo(series.curves.fitted.x.map((t) => 2 * Math.sin(t) + 3)));
  expect(evaluated.term({ of: "series", group: 0, index: 3 })).toMatchObject({
    locals: [["t", 7]],
    stop: { visit: 4 },
  });
});

test.each([
  ["Rosenbrock's function", "return 100 * (k - a * a) ** 2 + (1 - a) ** 2;"],
  ["Himmelblau's function", "return (a * a + k - 11) ** 2 + (a + k * k - 7) ** 2;"],
  ["a likelihood", "let s = 0; for (const t of ts) s -= Math.log(k) - k * t - a * a; return s;"],
  ["one target", loop("s += (a * ts[i] + k - 1) ** 2;")],
  [
    "a constant, a bare variable and a mean",
    "return (7 - a + ts.reduce((s, t) => s + Math.cos(k * t), 0)) / 5 - 2;",
  ],
])("%s is no fit, and its parts add up to f", async (_, body) => {
  const evaluated = await evaluatedAt(objective(body), [0.7, 1.9]);
  const { series, parts, sum } = evaluated.fit();
  expect([series, sum]).toEqual([[], evaluated.f]);
  expect(parts.flatMap(({ terms }) => terms).reduce((s, term) => s + term)).toBeCloseTo(evaluated.f, 10);
});

test("a fit with a penalty lists both, largest first and with their weights", async () => {
  const body = "return ts.reduce((s, t, i) => s + (a * t - ys[i]) ** 2, 0) + 1000 * k ** 2;";
  const { series, parts } = (await evaluatedAt(objective(body), [0, 2])).fit();
  expect(series).toHaveLength(1);
  expect(parts).toMatchObject([
    { text: "1000 * k ** 2", count: 1, total: 4000, span: { line: 6 } },
    { text: "(a * t - ys[i]) ** 2", count: 5, terms: ys.map((y) => y * y) },
  ]);
});

test("a maximum's parts have the user's sign", async () => {
  const { parts, sum } = (
    await evaluatedAt(objective("return Math.log(a) - k * k;", "@maximize"), [Math.E, 2])
  ).fit();
  expect([sum, ...parts.map(({ total }) => total)]).toEqual([-3, -4, 1]);
});

test("a term has its own values and its own visit, also past skipped points", async () => {
  const body = loop("if (ws[i] === 3) continue; const r = decay(a, k, ts[i]) - ys[i]; s += r * r;");
  const evaluated = await evaluatedAt(objective(body), [3, 0.3]);
  const term = { of: "series", group: 0, index: 2 } as const;
  const { locals, stop } = evaluated.term(term);
  expect(Object.fromEntries(locals)).toMatchObject({ i: 3, t: 7, "ys[i]": 0.4, r: decay(3, 0.3)(7) - 0.4 });
  expect(stop.visit).toBe(3);
  const square = evaluated.values(term).expressions.find(({ text }) => text === "r * r");
  expect(square).toMatchObject({ count: 1, last: (decay(3, 0.3)(7) - 0.4) ** 2 });
  expect(() => evaluated.term({ ...term, index: 4 })).toThrow("no such term");
});

test("in a recursion the stop is the call that makes the term", async () => {
  const body =
    "const from = (i) => (i > 4 ? 0 : from(i + 1) + (a * ts[i] + k - ys[i]) ** 2); return from(0);";
  const evaluated = await evaluatedAt(objective(body), [1, 1]);
  expect(evaluated.fit().series[0].data[0]).toBe(ys[4]);
  expect(evaluated.term({ of: "series", group: 0, index: 0 }).stop.visit).toBe(5);
});

test("100,000 terms are all there", async () => {
  const source = `const ts = Array.from({ length: 1e5 }, (_, i) => i / 1e4), ys = ts.map(Math.sin);
/** @start [1, 1] */
function f([a, k]) { return ts.reduce((s, t, i) => s + (a * Math.sin(k * t) - ys[i]) ** 2, 0); }`;
  const evaluated = await evaluatedAt(source, [2, 1]);
  const [{ model, axes, curves }] = evaluated.fit().series;
  expect([model.length, model[99_999], axes[0].name, curves]).toEqual([
    1e5,
    2 * Math.sin(9.9999),
    "t",
    undefined,
  ]);
  expect(evaluated.term({ of: "series", group: 0, index: 77_777 }).stop.visit).toBe(77_778);
});
