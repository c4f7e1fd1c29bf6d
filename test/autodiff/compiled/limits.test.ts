import { describe, expect, test } from "vitest";
import { CompiledBailout } from "../../../solver/autodiff/compiled";
import { gradientAt, load, withBody } from "../support";
import { compile, expectCompiles } from "./support";

describe("conventions", () => {
  test.each([
    ["abs(0)", "Math.abs(a) + b", [0, 1, 0]],
    ["a tie in max", "Math.max(a, b, -1) + Math.min(...x)", [0.5 + 1 / 3, 0.5 + 1 / 3, 1 / 3]],
    ["sqrt(0)", "Math.sqrt(a)", [Infinity, 0, 0]],
    ["a zero adjoint times an infinite partial", "a * Math.sqrt(b) + c", [0, 0, 1]],
    ["an infinite adjoint times a zero partial", "Math.sqrt(a * a + b * b) + c", [0, 0, 1]],
    ["an unused NaN", "[Math.log(a - 1) * b, c][x.length - 2]", [0, 0, 1]],
    ["0 ** y", "a ** (b + 2) + c", [0, 0, 1]],
    ["a negative base", "(a - 2) ** 3 + Math.pow(b - 1, 11)", [12, 11, 0]],
    ["hypot at the origin", "Math.hypot(a, b) + Math.hypot(...x) + Math.atan2(a, b) + c", [0, 0, 1]],
    ["rounding to single precision", "Math.fround(a) + Float32Array.of(b)[0]", [1, 1, 0]],
  ])("%s, as in the general tier", async (_, formula, expected) => {
    const source = withBody(`return ${formula};`);
    const { gradient } = (await compile(source)).at(0, 0, 0);
    expect(gradient.map((value) => value + 0)).toEqual(expected);
    const general = (await load(source)).recorder.record(new Float64Array(3))!.tape.gradient;
    expect([...general].map((value) => value + 0)).toEqual(expected);
  });
});

describe("declines", () => {
  const doubling = Array.from({ length: 20 }, (_, i) => `const g${i + 1} = (v) => g${i}(v) * g${i}(v + 1);`);

  test.each([
    ["a bit operation at objective.ts:4", "return a | 0;", ""],
    ["a string at objective.ts:4", "return Number(`${a}`);", ""],
    ["the method toFixed", "return +a.toFixed(2);", ""],
    ["the method stringify", "return JSON.stringify(x).length;", ""],
    ["the method sort", "return x.sort((u, v) => u - v)[0];", ""],
    ["a constructor", "return new P(a).v;", "class P { constructor(v) { this.v = v; } }"],
    ["a generator", "return g(a).next().value;", "function* g(v) { yield v; }"],
    ["a function as data", "return [Math.sin][0](a);", ""],
    ["the undefined name missing", "return missing * a;", ""],
    ["late where it has no value", "const early = late; const late = a; return early;", ""],
    ["an assignment to k", "k = a; return k;", "export let k = 0;"],
    ["follows links", "for (let p = list; p; p = p.next) a *= p.v; return a;", "const list = { v: 1 };"],
    ["too large", "return g20(a);", `const g0 = (v) => v; ${doubling.join(" ")}`],
  ])("%s", async (reason, body, preamble) => {
    await expect(compile(withBody(body, preamble))).rejects.toThrow(new RegExp(`^Declined: .*${reason}`));
  });
});

describe("bails out only on reaching", () => {
  test.each([
    ["a throw", `throw new RangeError("negative");`],
    ["an error", "return x[5].y;"],
    ["a caught error", "try { return x[5].y; } catch { return b; }"],
    ["a bit operation", "return b | 0;"],
    ["a string", `return (b + "1") * 2;`],
    ["an array used as a number", "return [b] * 2;"],
    ["an integer array", "return Int32Array.of(1, 2).map((v) => v * b)[1];"],
    ["holes", "return Array(2).map(() => b)[0] ?? c;"],
    ["a Set", "for (const v of new Set([1])) return v * b;"],
    ["recursion", "const g = (n) => (n === 0 ? b : b * g(n - 1)); return g(2);"],
    ["unknown syntax", "const o = { b }; delete o.b; return c;"],
    ["a result that is no number", "return [b];"],
    ["no result", "return;"],
  ])("%s", async (_, code) => {
    const source = withBody(`if (a < 0) { ${code} } return a * b;`);
    const { at } = await compile(source);
    expect(() => at(-1, 2, 3)).toThrow(CompiledBailout);
    expect(at(4, 2, 3)).toEqual({ f: 8, gradient: [2, 4, 0] });
  });

  test("and the general tier takes over at such a point", async () => {
    const source = withBody("return a < 0 ? x.toSorted((u, v) => u - v)[1] ** 2 : a * b;");
    const problem = (await load(source, { tiers: {} })).differentiate("automatic");
    expect(problem.detail).toMatch(/compiled/);
    expect(gradientAt(problem, [-1, 2, 3])).toEqual({ f: 4, gradient: [0, 4, 0] });
  });
});

describe("the value stack", () => {
  const stackLimit = 1024;
  const loop = (term: string) =>
    `for (let i = 0; i < 400; i++) { const t = Math.sin(x[i % 3] + i); ${term} }`;

  test.each([
    ["a sum", `let s = 0; ${loop("s += t * t;")} return s;`],
    [
      "weighted sums",
      `let s = a, u = 0; ${loop("if (t > 2) continue; s -= t * b; u += t;")} return s / x.length - 3 * u;`,
    ],
    [
      "a double sum",
      `let s = 0; for (const v of x) { let row = 0; ${loop("row += t * v;")} s += 2 * row; } return s;`,
    ],
    ["a sum under a root", `let s = 0; ${loop("s += t * t;")} return Math.sqrt(s);`],
    [
      "a mean and a variance",
      `let m = 0, s = 0; ${loop("m += t;")} m /= 400; ${loop("s += (t - m) ** 2;")} return s;`,
    ],
    [
      "a sum with arrays in each iteration",
      `let s = 0; ${loop("s += x.map((v) => v * t).reduce((p, v) => p * v);")} return s;`,
    ],
    [
      "a sum with an outer temporary",
      `let s = 0, u; ${loop("if (i % 2) u = t; else u = t * a; s += u * u;")} return s;`,
    ],
  ])("is not needed for %s", (_, body) => expectCompiles(withBody(body), { stackLimit }));

  test.each([
    [
      "the array is overwritten later",
      "const t = [a, b]; let s = 0; for (const v of t) s += v * v; t[0] = c; return s + t[0];",
    ],
    [
      "the variable is overwritten later",
      "let s = 0; for (const v of x) s += v * a; a = c * c; return s + a;",
    ],
    ["the sum is read in the loop", "let s = 0, u = 0; for (const v of x) { s += v; u += s * v; } return u;"],
    [
      "the sum gets into an array",
      "let s = 0, u = 0; for (const v of x) { s += v; u += [s, v].reduce((p, w) => p * w); } return u;",
    ],
    ["the sum is restarted", "let s = 0; for (const v of x) { if (v < 0) s = 0; s += v * v; } return s + a;"],
    [
      "the last term is read afterwards",
      "let s = 0, last = 0; for (const v of x) { last = v * v; s += last; } return s + last;",
    ],
    [
      "inner sums have different weights",
      "let s = 0; for (const u of x) { let row = 0; for (const v of x) row += u * v; if (u > 0) s += row; } return s;",
    ],
    [
      "the sum changes its role",
      "let s = 0; for (let i = 0; i < 3; i++) { const old = s; s = 0; for (const v of x) s += v * v; s = old + i * s; } return s;",
    ],
    [
      "the weight changes between points",
      "let s = 0; for (const v of x) s += v * v; return s * (a > 0 ? 2 : 0) + b;",
    ],
  ])("gives the right gradient of a sum when %s", (_, body) => expectCompiles(withBody(body)));

  test.each([
    ["numbers", `let p = a; ${loop("p = Math.cos(p * t);")} return p;`],
    ["objects", `let p = [a]; ${loop("p = [p[0] / 2 + 1];")} return p[0];`],
  ])("has a limit for %s", async (_, body) => {
    const { at } = await compile(withBody(body), { stackLimit });
    expect(at).toThrow(/its value stack would pass/);
  });

  test("grows past its first size", async () => {
    const body = "let p = a; for (let i = 0; i < 2e6; i++) p = Math.abs(p); return p * b;";
    expect((await compile(withBody(body))).at(-2, 3, 0)).toEqual({ f: 6, gradient: [-3, 2, 0] });
  });
});
