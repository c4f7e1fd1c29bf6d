import { describe, expect, test } from "vitest";
import { CompiledBailout } from "../../../solver/autodiff/compiled";
import { withBody } from "../support";
import { compile, expectCompiles } from "./support";

describe("helpers", () => {
  const files = {
    "maths.ts": `export const K = 3; export const ys = [1, 2]; export function square(v) { return v * v; }
      export default (u, v) => u * square(v);`,
    "all.ts": `export * from "./maths"; export { default as weigh } from "./maths";`,
    "node_modules/tiny/index.js": `function cube(v) { return v * v * v; } module.exports = { cube }; module.exports.half = (v) => v / 2;`,
  };

  test.each([
    ["named imports", `import { square as sq, K, ys } from "./maths";`, "return K * sq(a) * ys[1] + b * c;"],
    ["a default import", `import weigh from "./maths";`, "return weigh(a, b) * c;"],
    ["a namespace of re-exports", `import * as m from "./all";`, "return m.weigh(a, b) * m.square(c) * m.K;"],
    ["a package", `import { cube, half } from "tiny";`, "return cube(a) * half(b) * c;"],
    [
      "aliases",
      "const { exp } = Math; const g = (v) => v * v; const h = true ? g : exp;",
      "return exp(a) * h(b) * c;",
    ],
    [
      "an object of functions",
      "const V = { dot(u, v) { return u[0] * v[1]; }, half: (v) => v / 2 };",
      "return V.half(V.dot(x, x)) * c;",
    ],
    [
      "methods of module-level objects",
      "class M { k = 2; static sq(v) { return v * v; } at(v) { return this.k * M.sq(v); } } const m = new M();",
      "return m.at(a) * b * c;",
    ],
    [
      "recursion on constants",
      "function factorial(n) { return n < 2 ? 1 : n * factorial(n - 1); }",
      "return x.reduce((s, v, i) => s + v ** 3 / factorial(i + 2), 0);",
    ],
    [
      "a Map of constants",
      `const weights = new Map([["p", { w: 2 }]]);`,
      `return weights.get("p").w * a * b * c;`,
    ],
    [
      "a function without source that reuses its buffer",
      "const basis = (() => { const out = [0]; return (t) => ((out[0] = t + 1), out); })();",
      "let p = a; for (let i = 0; i < 3; i++) p = Math.sin(p) * basis(i)[0] + x[i]; return p;",
    ],
  ])("%s", (_, preamble, body) => expectCompiles(withBody(body, preamble), { files }));

  test("a function that was replaced while loading is inlined from its new source", async () => {
    for (const preamble of [
      "function g(v) { return v; } g = (v) => v * v; const h = g;",
      "const V = { g: (v) => v }; Object.assign(V, { g: (v) => 2 * Math.sin(v) }); const h = V.g;",
    ]) {
      await expectCompiles(withBody("return h(a);", preamble));
    }
  });
});

describe("module-level scratch", () => {
  test.each([
    [
      "a typed array",
      "const t = new Float64Array(3);",
      "for (let i = 0; i < 3; i++) t[i] = x[i] * (i ? t[i - 1] : 1); return t[2] + t[1];",
    ],
    [
      "rows",
      "const m = [[0, 0], [0, 0]];",
      "m.forEach((row, i) => row.fill(x[i] * c)); return m[0][1] * m[1][0];",
    ],
    [
      "an array that is emptied",
      "const t = [];",
      "t.length = 0; for (const v of x) t.push({ v: v * v }); return t[0].v * t[2].v;",
    ],
    ["a variable", "let k; const g = (v) => k * v;", "k = a * b; return g(c);"],
    [
      "swapped buffers",
      "let u = [0], v = [0];",
      "u[0] = a; for (const w of x) { v[0] = u[0] * w; [u, v] = [v, u]; } return u[0];",
    ],
    ["one array under two names", "const t = [0], same = t;", "t[0] = a * b; return same[0] * c;"],
    [
      "views that do not overlap",
      "const all = new Float64Array(2), u = all.subarray(0, 1), v = all.subarray(1);",
      "u[0] = a * b; v[0] = c; return u[0] * v[0];",
    ],
    [
      "a table that is made on first use",
      "let table;",
      "table ??= Array.from({ length: 3 }, (_, i) => i + 1); return table[2] * a * b * c;",
    ],
  ])("%s", (_, preamble, body) => expectCompiles(withBody(body, preamble)));

  test.each([
    ["inside other data", "const t = [0], data = { inner: t };", "data.inner[0]"],
    ["through an overlapping view", "const t = new Float64Array(2), view = t.subarray(0, 1);", "view[0]"],
    ["through a getter", "const t = [0], data = { get first() { return t[0]; } };", "data.first"],
    ["through a proxy", "const t = [0], data = new Proxy(t, {});", "data[0]"],
  ])("bails out when it is also reached %s", async (_, preamble, read) => {
    const { at } = await compile(withBody(`t[0] = a; return ${read} * b;`, preamble));
    expect(at).toThrow(CompiledBailout);
  });

  test("is not compiled when a function without source could read it", async () => {
    const source = withBody("t[0] = a; return peek() * b;", "const t = [0], peek = ((i) => () => t[i])(0);");
    await expect(compile(source)).rejects.toThrow("a function without source at objective.ts:4");
  });
});

describe("module state", () => {
  test("is read again in each evaluation", async () => {
    const preamble = "let k = 2, data = [1]; const settings = { power: 2 }, work = { t: [0] };";
    const body = "work.t[0] = a ** settings.power; return k * data[0] * work.t[0];";
    const { objective, at } = await compile(withBody(body, preamble));
    expect(at(2, 0, 0)).toEqual({ f: 8, gradient: [8, 0, 0] });
    objective.module.evaluate("k = 3, data = [5], settings.power = 3, work.t = [7]");
    expect(at(2, 0, 0)).toEqual({ f: 120, gradient: [180, 0, 0] });
  });

  test("a helper that is replaced later ends the compiled code's use", async () => {
    const { objective, at } = await compile(withBody("return g(a);", "function g(v) { return v * v; }"));
    expect(at(3, 0, 0).f).toBe(9);
    objective.module.evaluate("g = Math.sin");
    expect(at).toThrow(CompiledBailout);
  });

  test("a variable that a called function sets is not taken from before the call", async () => {
    const preamble = "let k = 1; const bump = ((by) => () => (k += by))(1);";
    const { at } = await compile(withBody("bump(); return k * a;", preamble));
    expect(at).toThrow(CompiledBailout);
  });

  test("changes once in an evaluation, however many passes that takes", async () => {
    const preamble = "let calls = 0; const log = [], seen = { count: 0 };";
    const body = `calls++; seen.count++; log.push(a);
      let s = 0; for (const v of x) s += v * v; return s / 4 + 0 * Math.sqrt(b);`;
    const { objective, at } = await compile(withBody(body, preamble));
    expect(at(2, 0, 4).gradient).toEqual([1, 0, 2]);
    expect(objective.module.evaluate("[calls, seen.count, log]")).toEqual([1, 1, [2]]);
  });

  test("is as before after a bailout", async () => {
    const preamble = "let table; const t = Float64Array.of(7), rows = [[1, 2]], o = { p: 1 };";
    const body =
      "table = [1]; t[0] = a; rows[0].length = 1; o.p = o.q = b; if (c > 0) throw new Error(); return a;";
    const { objective, at } = await compile(withBody(body, preamble));
    expect(at).toThrow(CompiledBailout);
    expect(objective.module.evaluate("[table, t[0], rows, o]")).toEqual([undefined, 7, [[1, 2]], { p: 1 }]);
  });

  test("an argument that the objective keeps is its own", async () => {
    const { objective, at } = await compile(withBody("kept.push(x); return a * b;", "const kept = [];"));
    at(1, 2, 3);
    at(4, 5, 6);
    expect(objective.module.evaluate("kept")).toEqual([
      [1, 2, 3],
      [4, 5, 6],
    ]);
  });
});
