import { describe, test } from "vitest";
import { withBody } from "../support";
import { expectCompiles } from "./support";

const DATA = `
const ys = [0.5, -1.5, 2.5], typed = Float64Array.of(1, 2, 3), order = Int32Array.of(2, 0, 1);
const points = [{ x: 1, y: 2, on: true }, { x: -1, y: 0.5, on: false }];
const edges = [[0, 1], [1, 2]];`;

function eachBody(title: string, bodies: Record<string, string>) {
  describe(title, () => {
    test.each(Object.entries(bodies))("%s", (_, body) => expectCompiles(withBody(body, DATA)));
  });
}

eachBody("expressions", {
  arithmetic: "return -a * +b / c - (a % 0.3) + (5 % c) + a ** 2 + b ** 3 - c ** 8 + 2 ** a + (b * b) ** c;",
  "compound assignment": "a += b; a *= c; b -= a; c /= 3; c **= 2; a %= 7; return a++ * --b * c * a;",
  "logical assignment": "let u, v = 0, w = a; u ??= b; v ||= c; w &&= a * a; return u * v * w;",
  "a variable that changes inside an expression": "return a * (a = b * c) + a;",
  "short circuits": "return (a > 0 && b * c) + (x[7] ?? a * a) + (x[-1] || c);",
  "optional chains": "const o = a > 0 ? { p: [b * c] } : null; return (o?.p[0] ?? a) * b;",
  "trigonometric functions":
    "const { sin, cos, tan, atan, atan2 } = Math; return sin(a) * cos(b) + tan(c / 3) + atan(a) + atan2(b, c);",
  "inverse functions":
    "return Math.asin(a / 2) + Math.acos(b / 2) + Math.atanh(c / 3) + Math.acosh(2 + a) + Math.asinh(b);",
  exponentials:
    "return Math.exp(a) + Math.expm1(b) + Math.sinh(c) + Math.cosh(a) * Math.tanh(b) + Math.pow(c * c, a);",
  "logarithms and roots":
    "const u = c * c; return Math.log(u) + Math.log2(u) + Math.log10(u) * Math.log1p(a) + Math.sqrt(u) + Math.cbrt(b);",
  staircases:
    "return a * Math.floor(b) + b * Math.ceil(c) + c * Math.round(a) + Math.trunc(c) * Math.sign(b) + Math.abs(b) * a;",
  "max, min and hypot":
    "return Math.max(a, b, 0) * Math.min(...x, 5) + Math.hypot(a, b) + Math.hypot(...x) + Math.max(a, b, c, -1, -2);",
  "booleans and numeric strings": `return a * (b > 0) + c * "3" + Number(b) * points[0].on + (points[1].on + c) ** 2;`,
  "bit operations on indices":
    "let s = 0; for (let i = 0; i < 6; i++) s += x[i >> 1] ** 2 * (i & 1 ? 2 : 3); return s + (Math.floor(c) | 0);",
  "keys made of strings":
    "const o = { k0: a, k1: b * c }; let s = 0; for (let i = 0; i < 2; i++) s += o[`k${i}`] ** 2; return s;",
  "a field named length":
    "const rod = { length: a * b }; const list = [rod, rod]; rod.length *= c; return list[1].length * list.length;",
});

eachBody("control flow", {
  "early returns": "if (a < 0) return b * c; if (c < 1) { if (b < 0) return a * a; } return a * b * c;",
  "break and continue":
    "let s = 1; for (let i = 0; ; i++) { if (i === 1) continue; if (i > 4) break; s *= x[i % 3] + i; } return s;",
  labels:
    "let s = 0; outer: for (const u of x) { for (const v of x) { if (v > u) continue outer; if (s > 5) break outer; s += u * v; } s *= 1.5; } done: { if (a < 0) break done; s *= a; } return s;",
  "a return from two loops":
    "for (const u of x) for (const v of x) { a += u * v / 4; if (u > v) return a * v; } return a;",
  "an iteration that converges":
    "let root = 1; const u = 1 + c * c; while (Math.abs(root * root - u) > 1e-14) root = (root + u / root) / 2; return root * a;",
  "do and a fractional counter":
    "let s = a; do s *= b; while (false); for (let t = 0.1; t < 1; t += 0.3) s = s * t + c; return s;",
  "a counter that the body moves":
    "let s = a; for (let i = 0; i < 9; i++) { s = Math.sin(s) * x[i % 3]; if (i % 2) i++; } return s;",
  switch: `let s = a; for (const k of ["p", "q", "r", "s"]) switch (k) { case "p": s *= b; case "q": s += c; break; default: s *= s; case "s": if (a < 0) continue; s -= a; } return s;`,
  var: "for (var i = 0, s = 0; i < 3; i++) { var t = x[i] * (t || 1); s += t; } return s * t;",
  "for…in": "const o = { a, b }; let s = 1; for (const key in o) s *= o[key] + c; return s;",
  "try without a throw": "try { return a * b * c; } catch { return Infinity; }",
});

eachBody("data", {
  records: "let s = 0; for (const { x: u, y } of points) s += (a * u + b - y) ** 2; return s * c;",
  "index pairs": "let s = 0; for (const [i, j] of edges) s += (x[i] - x[j]) ** 4; return s;",
  iterators:
    "let s = 0; for (const [i, v] of x.entries()) s += v * ys[i] * x[order[i]]; for (const i of ys.keys()) s += x[i]; return s + Array.from(x.keys(), (i) => x[i] ** 2)[1];",
  "constants among variables":
    "const nodes = [ys, [a, b], [c, a], typed]; let s = 0; for (let i = 1; i < 4; i++) s += (nodes[i][0] - nodes[i - 1][1]) ** 2; return s;",
  "an overwritten element":
    "const t = [a, b]; const old = t[0] * t[1]; t[0] = c * t[0]; t[1] = 2; return old * t[0] * t[1];",
  aliases:
    "const t = [a, b], u = a > 0 ? t : [c, c], rows = Array(2).fill(t); u[0] *= c; rows[0][1] *= a; return t[0] * rows[1][1];",
  "numbers and arrays in one array":
    "const t = [a, [b, c]]; let s = 0; for (const item of t) s += Array.isArray(item) ? item[0] * item[1] : item ** 2; t[1] = s; return t[1] * t[0];",
  "a matrix":
    "const m = Array.from({ length: 3 }, () => new Float64Array(3)); for (let i = 0; i < 3; i++) for (let j = 0; j < 3; j++) m[i][j] = x[i] * x[j] + (i ? m[i - 1][j] : 0); return m[2][1] * m[1][0];",
  "push, pop and length":
    "const t = []; t.push(a, b * c); t.push(...x); const last = t.pop(); t.length = 1; t.push(last * b); return t[0] * t[1] * t.length;",
  views:
    "const t = new Float64Array(x), tail = t.subarray(1); tail[0] *= a; t.set(tail); t[9] = c; return t[0] * tail[0] + t[2];",
  "the argument, overwritten": "x[0] *= x[1]; x[1] = 3; x.push(c * c); return x[0] * x[1] * x.at(-1);",
  "rest, defaults and swaps":
    "const [first, ...rest] = x, { p = a * b, q: [r] = [c] } = {}; [a, b] = [b, a]; return first * rest[1] * p + r * a;",
  "object spread and Object.values":
    "const o = { ...{ u: a, v: b }, v: c * b }; return Object.values(o)[1] * Object.entries(o)[0][1] + Object.keys(o).length;",
});

eachBody("array methods", {
  "map and reduce":
    "return x.map((v, i) => v - ys[i]).map(Math.sin).reduce((s, v) => s + v * v, 0) + x.reduce((p, v) => p * v);",
  reduceRight: "return x.reduceRight((s, v) => s * a + v, 0) + x.reduceRight((s, v) => s * b - v);",
  "a record as the accumulator":
    "const { s, p } = x.reduce((t, v) => ({ s: t.s + v, p: t.p * v }), { s: 0, p: 1 }); return s * p;",
  forEach: "let s = 0; x.forEach((v, i, all) => { if (i === 0) return; s += v * all[i - 1]; }); return s;",
  "slice, concat, at and reverse":
    "const t = x.slice(1).concat(a * b, [c, a]).reverse(); return t[0] * t.at(-2) * t[2] + x.slice(-2, -1).toReversed()[0];",
  "filter, find, some and every":
    "return x.filter((v) => v > 0)[0] ** 2 + x.find((v) => v < 0) * (x.some((v) => v > 2) ? a : b) + (x.every((v) => v < 2) ? c : 0);",
  "flat and flatMap": "return edges.flatMap(([i, j]) => [x[i] * x[j], a])[2] * [[a], b, [c]].flat()[1];",
  "typed arrays":
    "return typed.map((v) => v * a)[2] * Float64Array.from(x, (v) => v * v)[1] + Float64Array.of(c, b).fill(a * c, 1)[1];",
  "a range":
    "return [...Array(3).keys()].map((i) => x[i] ** (i + 1)).reduce((s, v) => s + v) + [...Array(2)].map((_, i) => x[i])[1];",
  searches: "return a * ys.indexOf(2.5) + (ys.includes(0.5) ? b * c : 0) + x.indexOf(Math.max(...x)) * b;",
});

eachBody("local functions", {
  "a closure that writes": "let s = 0; const add = (v) => { s = s * a + v; }; add(b); add(c); return s;",
  "a hoisted function": "return twice(b) * c; function twice(v) { return v * a * 2; }",
  "functions as arguments and results":
    "const scale = (k) => (v) => k * v, both = (p, q) => (v) => p(q(v)); return both(scale(a), scale(b))(c);",
  "a helper inside its own call":
    "const sum = (list, term) => list.reduce((s, v) => s + term(v), 0); return sum(x, (u) => sum(x, (v) => (u - v) ** 2));",
  "default and rest parameters":
    "const g = (u, v = u * u, ...more) => u * v + (more[1] ?? 1); return g(a) * g(b, c) + g(...x, a * b);",
  "tuples from several returns":
    "const sorted = (u, v) => { if (u < v) return [u, v]; return [v, u]; }; const [low, high] = sorted(a, b); return low * low * high;",
  "an optional callback":
    "const g = (v, then) => (then ? then(v) : v), h = (v, then) => { if (!then) return v; return then(v); }; return g(a, Math.exp) * g(b) * h(c, Math.sin);",
  "shadowed names": "const Math = { PI: b }; { const a = c * c; b = a; } return a * b * Math.PI;",
});

test.each([
  ["one number", "(t: number) => t ** 3", "0.7"],
  ["several numbers", "(u: number, v: number) => u * Math.sin(v)", "[0.7, -1.3]"],
  ["rest numbers", "(...v: number[]) => v.map((u) => u * v[0])[1]", "[0.7, -1.3]"],
  ["a tuple", "([u, v]: [number, number]) => u * v", "[0.7, -1.3]"],
  ["a Float64Array", "(x: Float64Array) => { x.subarray(1)[0] *= x[0]; return x[1] ** 2; }", "[0.7, -1.3]"],
  [
    "an object",
    "({ w, bias }: { w: number[]; bias: number }) => w[0] * w[1] * bias",
    "{ w: [0.7, -1.3], bias: 2 }",
  ],
  ["points", "(p: number[][]) => p[0][1] * p[1][0] + p[1][1] ** 2", "[[0.7, -1.3], [2, 0.4]]"],
  ["a mixed list", "(p: [number, number[]]) => p[0] * p[1][0] + p[1][1] ** 2", "[0.7, [2, 0.4]]"],
  [
    "nested objects",
    "(p: any) => p.layers.reduce((v, { w, b }) => Math.tanh(w[0] * v + b), p.at.t)",
    "{ layers: [{ w: [0.7], b: 0.1 }, { w: [-1.3], b: 0.4 }], at: { t: 0.5 } }",
  ],
  [
    "an object that it rearranges",
    "(p: any) => { p.k *= p.u[0]; [p.u, p.v] = [p.v, p.u]; return p.k * p.u[0] ** 2; }",
    "{ k: 2, u: [0.7], v: [-1.3] }",
  ],
])("takes %s", (_, code, start) => expectCompiles(`export const f = ${code};`, { start }));
