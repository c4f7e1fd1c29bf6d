import { expect, test } from "vitest";
import { Evaluated } from "../../solver/inspect";
import { hoverText, inlayHints } from "../../solver/server/value-text";
import { loadShape } from "../shapes/support";
import { evaluatedAt } from "./support";

async function valuesOf(source: string, x: number[], request = {}) {
  const { expressions, hasEscapes } = (await evaluatedAt(source, x, request)).values();
  const readings = expressions.map((expression) => ({ place: "the result", expression, hasEscapes }));
  const of = (text: string) => expressions.findLast((each) => each.text === text);
  return {
    of,
    readings,
    hover: (text) => hoverText([readings.find(({ expression }) => expression === of(text))]).value,
  };
}

const range = (low, high = low) => ({ low: expect.closeTo(low, 10), high: expect.closeTo(high, 10) });

const line = `function level({ slope, base }: { slope: number; base: number }, t: number): number {
  return base + slope * t;
}
/** @start { slope: 1, base: 0 } */
function f(p: { slope: number; base: number }): number {
  let sum = 0;
  for (const [t, y] of points) {
    const miss = level(p, t) - y;
    if (miss > 0) sum += 3 * miss ** 2;
  }
  return sum;
}`;

test("variables, data, calls, literals and tests all have values, with their range and f's slope", async () => {
  // The misses are −0.5, −0.1, 0.6 and 1.
  const { of } = await valuesOf(line, [2.5, 0.5]);
  expect(of("level(p, t)")).toMatchObject({
    count: 4,
    value: range(0.5, 8),
    slope: range(0, 6),
    varies: true,
  });
  expect(of("t: number")).toBeUndefined();
  expect(of("p")).toBeUndefined();
  expect(of("slope")).toMatchObject({ value: range(2.5), slope: range(3.6 * 2 + 6 * 3) });
  expect(of("y")).toMatchObject({ value: range(1, 7), last: 7, slope: range(-6, 0), varies: false });
  expect(of("3")).toMatchObject({ value: range(3), slope: range(0.36, 1) });
  expect(of("miss > 0")).toMatchObject({ count: 4, timesTrue: 2 });
  expect(of("3 * miss ** 2")).toMatchObject({ count: 2, span: { line: 10, column: 26, endColumn: 39 } });
});

test("hints stand after statements and variables, and a running total shows its term", async () => {
  const hints = inlayHints((await valuesOf(line, [2.5, 0.5])).readings);
  const on = (line) => hints.filter(({ position }) => position.line === line - 1).map(({ label }) => label);
  expect(on(2)).toEqual(["=2.5", "=0.5", "=0…3"]);
  expect(on(7)).toEqual([]);
  expect(on(9)).toEqual(["= -0.5…1, ∂f 0…6"]);
  expect(on(10)).toEqual(["adds 1.08…3"]);
  expect(on(12)).toEqual(["= 4.08"]);
});

test("slopes have the function's own sign under @maximize", async () => {
  const { of } = await valuesOf(
    "/** @start [1] @maximize */ function f([a]) { return 5 * Math.sin(a); }",
    [1],
  );
  expect([of("Math.sin(a)").slope, of("5").slope]).toMatchObject([range(5), range(Math.sin(1))]);
});

test("a closure that was made before the evaluation has values too", async () => {
  const source = "function make(w) { const f = (p) => w * p[0] ** 2; f([1]); }\nmake(4);";
  const { of } = await valuesOf(source, [3]);
  expect([of("w"), of("p[0]")]).toMatchObject([
    { last: 4, slope: range(9) },
    { last: 3, slope: range(24) },
  ]);
});

test("NaN is counted, and a function that throws keeps its values up to there", async () => {
  const source = `/** @start [1] */ function f([a]) { points.map(([t]) => Math.sqrt(a - t)); throw new Error("no"); }`;
  const { objective, autodiff } = await loadShape(source, { function: "f" });
  const evaluated = new Evaluated(objective, autodiff.recorder(objective), Float64Array.of(1));
  const root = evaluated.values().expressions.find(({ text }) => text === "Math.sqrt(a - t)");
  expect(root).toMatchObject({ count: 4, value: { low: 0, high: 1, notNumbers: 2 } });
  expect(root.slope).toBeUndefined();
  expect(() => evaluated.fit()).toThrow("The function throws at this point: no");
});

test("a hover tells the ends of a narrow range apart, and keeps the user's text as code", async () => {
  const source =
    "/** @start [1] */ function f([a]) { return points.reduce((s, [t]) => s + a * (1e6 + t + `[`.length), 0); }";
  const { hover } = await valuesOf(source, [1]);
  expect(hover("1e6 + t + `[`.length")).toBe(
    "Downhill: `` 1e6 + t + `[`.length ``\n\n" +
      "At the result it ranges from **1000001** to **1000004** (4 values, the last 1000004).  \n" +
      "For each unit that it rises, f changes by **1**.  \nIt does not depend on the variables.",
  );
});

test("logging changes nothing that the function does", async () => {
  const source = `class Pair { #a; constructor(a, { b = a * 2, ...rest } = {}) { this.#a = a; this.b = b; } get sum() { return this.#a + this.b; } }
function* twice(v) { const sent = yield v; yield v + (sent ?? 0); }
/** @start [1] */
function f([a]) {
  const named = () => a, buffer = new Float64Array(2), box = { a, deep: { list: [a, , 2] } };
  let late, n = 0
  if (a > 0) var flag = a; else var flag = 0;
  [buffer[0], late] = [a * a, typeof missing === "undefined" ? 1 : 0];
  outer: for (let i = 0, j; i < 3; i++) { for (const key in box) { n++; continue outer; } }
  return named.name.length + buffer[0] + late + n + flag + new Pair(a).sum + [...twice(a)][1] + box?.deep?.list[0];
}`;
  const evaluated = await evaluatedAt(source, [2], { file: "fit.js" });
  const returned = evaluated.values().expressions.find(({ text }) => text.endsWith("…"));
  expect([evaluated.f, evaluated.fit().sum, returned.count]).toEqual([25, 25, 1]);
});

test("an evaluation that is too long says so", async () => {
  const evaluated = await evaluatedAt(
    "/** @start [1] */ function f([a]) { let n = 0; for (let i = 0; i < 4e6; i++) n += i; return a * n; }",
    [1],
  );
  expect(() => evaluated.values()).toThrow("too long to record");
});
