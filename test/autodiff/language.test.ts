import { describe, test } from "vitest";
import { unaryPartials } from "../../solver/autodiff/derivatives";
import { expectExact, withBody } from "./support";

type Cases = Record<string, string | [preamble: string, body: string]>;

function check(group: string, cases: Cases) {
  describe(group, () => {
    test.each(Object.entries(cases))("%s", (_name, code) =>
      expectExact(typeof code === "string" ? withBody(code) : withBody(code[1], code[0]), {
        file: "objective.mjs",
      }),
    );
  });
}

check("operators", {
  arithmetic: "return a * b - c / a + -b + +c + (c % b) + 7 % c;",
  powers: "return a ** c + 2 ** b + b ** 3 + c ** -0.5 + (-b) ** 1.5;",
  "compound assignment": "a += b; b *= c; c /= a; a -= c; a **= 2; b %= 2; return a * b * c;",
  "++ and --": "const o = { v: b }; const p = a++ * --c; o.v++; ++x[0]; return p * a * o.v-- * o.v * x[0];",
  "logical operators":
    "const zero = 0 * a; return (zero || b) * (a && c) * (undefined ?? a) + (!zero ? c : 0);",
  "logical assignment":
    "let u; u ??= a; let v = 0 * b; v ||= c; const o = { w: a }; o.w &&= b; return u * v * o.w;",
  "coerced constants": "return a * '2' + b * true + c * [3] + (a + null) - 1 / (c - false);",
  "comma and void": "return (void a, (b, c * a));",
  "bit operations on constants":
    "let h = 5; h ^= h << 3; h >>>= 1; return a * (h & 7) + b * ~h + c * (h | 1);",
  bigints: "let n = 2n; n++; n *= -n; return a * Number(n) + b * c;",
  valueOf: "const o = { valueOf: () => a * b }; return o * c + Math.sin(o) + (o < 0 ? c : 0) + -o;",
});

check("Math", {
  ...Object.fromEntries(
    Object.keys(unaryPartials)
      .filter((name) => (name in Math && !name.endsWith("round")) || name === "round")
      .map((name) => [name, `return b * Math.${name}(${/acosh|floor|trunc/.test(name) ? "c" : "a"});`]),
  ),
  "two or more arguments":
    "return Math.pow(a, b) + Math.atan2(b, c) + Math.hypot(a, b, 2, c) + Math.max(a, 0, c) * Math.min(b, a);",
  "aliased and destructured": [
    "const { sin, exp: e } = Math, M = Math;",
    "return sin(a) * e(b) * M['cos'](c);",
  ],
  "as callbacks": "return x.map(Math.abs).map(Math.sqrt).reduce((s, v) => s * v);",
  "spread, call, apply and bind":
    "return Math.max(...x) * Math.hypot.apply(null, x) + Math.sin.call(0, a) + Math.pow.bind(0, a)(b) + Reflect.apply(Math.min, 0, x);",
});

check("control flow", {
  branches: "if (a > b) { if (c <= 0) return 0; else a *= c; } return a < 0 ? b : a * b;",
  switch:
    "switch (Math.floor(c)) { case 1: return 0; case 2: a *= b; case 3: a *= c; break; default: a = 0; } return a;",
  "switch on a number itself": "switch (a) { case b: return 0; case a: return a * c; } return b;",
  loops:
    "let s = 0, i = 0; while (i < 3) s += x[i++] * a; do s *= b; while (--i); for (const v of x) s += v * v; for (const k in x) s += x[k] ** 3; return s;",
  labels:
    "let s = 0; outer: for (let i = 0; i < 3; i++) for (let j = 0; ; j++) { if (j > i) continue outer; if (i + j > 3) break outer; s += x[i] * x[j]; } return s;",
  "a loop until convergence":
    "let r = c; while (Math.abs(r * r - c) > 1e-15) r = (r + c / r) / 2; return r * a;",
  "an active loop counter": "let s = 0; for (let t = a; t < 3; t += 0.5) s += t * b; return s;",
  "try, catch and finally":
    "try { try { throw { v: a * b }; } finally { c *= c; } } catch ({ v }) { return v * c; }",
  generators: [
    "function* powers(v) { for (let p = v; ; p *= v) yield p; }",
    "const [p, q] = powers(a); function* echo() { yield* [b]; return (yield 0) * c; } const g = echo(); g.next(); g.next(); return p * q * g.next(b).value;",
  ],
  "no semicolons":
    "const o = { v: a }\n  o.v *= b\n  o.v++\n  c++\n  ;[a, b] = [b, a]\n  if (a) o.v += c\n  return-o.v*a",
});

check("functions", {
  closures: [
    "const scale = ((k) => (v) => k * v)(3);",
    "const add = (u) => (v) => u * v; let s = 0; x.forEach((v) => { s += add(a)(scale(v)); }); return s;",
  ],
  recursion: [
    "function power(v, n) { return n ? v * power(v, n - 1) : 1; }",
    "return power(a, 5) * (function go(n) { return n ? b * go(n - 1) : c; })(2);",
  ],
  "default parameters": [
    "const g = (u, v = u * u, { w = [u].map(Math.sin)[0] } = {}) => u + v * w;",
    "const h = (u, v = x.at(1) * u) => v; return g(a) * h(c);",
  ],
  "rest parameters and arguments": [
    "const last = (...v) => v.at(-1); function sum() { let s = 0; for (const v of arguments) s += v * v; return s; } function mixed([u]) { return u * arguments[1]; }",
    "return last(a, b) * sum(a, c) * mixed(x, c);",
  ],
  "sequence and object bodies": [
    "const g = (u) => (u *= 2, u * u); const h = (u) => ({ u: u * u });",
    "return g(a) * h(b).u;",
  ],
  "bound at load": ["const g = ((k, v) => k * v * v).bind(null, 3);", "return g(a) * b;"],
  "rebuilt from its text": [
    "const cube = (v) => v ** 3, copy = new Function(`return ${cube}`)();",
    "return copy(a) * b;",
  ],
  hoisting:
    "return g(a) * v(); function g(u) { var t = u * b; { var t = t * c; } return t; } function v() { return c; }",
  "optional chains":
    "const o = { v: a, m() { return this.v * b; }, list: x }, none = null; return o?.m() * o.m?.() * o?.list?.[2] + (none?.p.q(a) ?? c) + (o.absent?.() ?? b);",
  "an async helper that is left running": [
    "async function later(v) { await 0; return v * v; }",
    "later(a); return a * b;",
  ],
});

const vector = `class Vector {
  static origin = new Vector(0, 0);
  static { this.unit = new Vector(1, 0); }
  #x; y; scale = Math.sqrt(4);
  constructor(x, y) { this.#x = x; this.y = y; }
  get x() { return this.#x; }
  set x(value) { this.#x = value * this.scale; }
  #dot(o) { return this.#x * o.#x + this.y * o.y; }
  norm() { return #x in this ? Math.sqrt(this.#dot(this)) : 0; }
  grow(k) { this.#x *= k; return this; }
  *[Symbol.iterator]() { yield this.x; yield this.y; }
}
class Tilted extends Vector {
  area = this.x * this.y;
  constructor(x, y) { super(x * y, new.target === Tilted ? y : 0); }
  norm() { return super.norm() * this.area; }
}`;

check("classes and objects", {
  "fields, accessors and private members": [
    vector,
    "const v = new Vector(a, b); v.x = v.x * c; const [p, q] = v.grow(b); return v.norm() * p * q;",
  ],
  inheritance: [vector, "return new Tilted(a, b).norm() * c;"],
  "classes inside the objective": `${vector} return new Tilted(a, b).grow(c).norm();`,
  "a plain class, with fields before defaults": [
    "const k = 3; class P { static Part = class { constructor() { this.u = 0; } }; u; w = k + (this.u ?? 1); constructor(u, k = this.w * u) { this.u = u * k; } } class Q { static P = class { constructor() { this.u = 0; } }; u = 2; } function R(u) { return { u }; }",
    "const p = new P(a); return p instanceof P && Object.keys(p).join() === 'u,w' ? p.u * new Q().u * new R(b).u : 0;",
  ],
  prototypes: [
    "function Point(u) { this.u = u * u; } Point.prototype.twice = function () { return 2 * this.u; };",
    "return new Point(a).twice() * b;",
  ],
  "literals with accessors":
    "const o = { a, ['k' + 1]: b, get p() { return this.a * this.k1; }, set p(v) { this.a = v * v; } }; o.p = c; return o.p;",
  destructuring:
    "const { p, q: [r, s = a * c], ...others } = { p: a, q: [b], z: c }; const [, ...tail] = x; return p * r * s * others.z * tail[0];",
  "destructuring assignment": [
    "let kept;",
    "const o = {}; [x[0], x[1]] = [x[1], x[0] * c]; ({ u: o.u, kept = b, a } = { u: c, a: c * c }); for (o.v of x); return x[1] * o.u * kept * a * o.v;",
  ],
  "spread and Object":
    "const o = Object.assign({}, { ...{ a, b } }, Object.fromEntries([['c', c]])); delete o.none; return Object.values(Object.freeze(o)).reduce((s, v) => s * v) + Object.entries(o)[1][1];",
  "Map values":
    "const m = new Map([['p', a]]); m.set(Math.round(c), b); let s = 1; m.forEach((v) => (s *= v)); for (const [, v] of m) s += v; return s * m.get(2);",
  structuredClone:
    "const copy = structuredClone({ x, t: Float64Array.from(x) }); copy.x[0] *= b; return copy.x[0] * copy.t[2] * x[0];",
});

check("numbers pass for numbers", {
  typeof:
    "return typeof a === 'number' && typeof x[1] == 'number' && typeof missing === 'undefined' ? a * b : 0;",
  classification:
    "return Number.isFinite(a) && !Number.isNaN(b) && isFinite(c) && !isNaN(c) && !Number.isInteger(a) && Number.isInteger(Math.floor(a)) ? a * b : 0;",
  conversions: "return Number(a) * parseFloat(b) * c.valueOf() * x.map(Number)[0];",
  identity:
    "return Object.is(a + 0, a) && a * 1 === a && a == x[0] && !(a instanceof Object) && a.constructor === Number && a.value === undefined ? a * b : 0;",
  "Object.prototype.toString":
    "return Object.prototype.toString.call(a) === '[object Number]' && Object.keys(a).length === 0 ? a * b : 0;",
  truthiness:
    "const z = Math.floor(a); return [z, b].filter(Boolean)[0] * [z, c].find((v) => v) * (z ? 0 : a);",
  searching: "return x[x.indexOf(Math.max(...x))] * (x.includes(b + 0) ? a : 0) * x.lastIndexOf(c);",
});

check("arrays", {
  "map, filter and reduce":
    "return x.map((v, i) => v * (i + 1)).filter((v) => v > 0).reduceRight((s, v) => s * v, b);",
  "slice, concat and flat":
    "return x.slice(1).concat([[a * a]], c).flat().flatMap((v) => [v, v * b]).toReversed().with(0, a).reduce((s, v) => s * v);",
  sort: "const s = [...x].sort((u, v) => u - v); return s[0] * 2 + s[1] ** 2 + x.toSorted((u, v) => (u < v ? 1 : -1))[0] ** 3;",
  "changes in place":
    "x.push(a * b); x.unshift(x.pop()); x.splice(1, 1, c * c); x.reverse(); x.fill(a, 0, 1); return x[0] * x[2] * x.at(-1);",
  "Array.from and nested arrays":
    "const m = Array.from({ length: 3 }, (_, i) => Array.from(x, (v) => v * x[i])); return m[0][1] * m[2][2] * Array(2).fill(a)[1] * new Array(a, b)[1] * Array.of(c)[0];",
  "an interpolation table": [
    "const table = [0, 1, 4, 9];",
    "const i = Math.floor(c); return a * (table[i] + (c - i) * (table[i + 1] - table[i])) * table.slice(i)[0] * (i | 1) * Array(i).length;",
  ],
});

check("typed arrays", {
  "scratch space":
    "const t = new Float64Array(3); t[0] = a; t[1] += b * t[0]; t[2] = c; t[2] = 5; return t[1] * t[2];",
  "module-level scratch, reused": [
    "const t = new Float64Array(3);",
    "t.fill(0); for (let i = 0; i < 3; i++) t[i % 2] += x[i] ** 2; return t[0] * t[1] + t[2];",
  ],
  "an equal constant written over":
    "const t = Float64Array.of(a - a + 0 * b, Math.floor(a) + a); t.fill(1, 1); return t[1] * c;",
  "views of one buffer":
    "const t = new Float64Array(4), u = t.subarray(1), v = new Float64Array(t.buffer, 16); u.set(x); v[0] *= a; return t[2] * t[3];",
  "set, fill and copyWithin":
    "const t = new Float64Array(6).fill(c * a); t.set(new Float64Array(x), 1); t.copyWithin(0, 2, 4); t.set(t.subarray(0, 2), 1); return t[0] * t[2] * t[5];",
  "copies and sorting":
    "const t = Float64Array.from(x, (v) => v * v); const s = t.slice().sort(); return s[0] + 2 * s[1] + t.toSorted((u, v) => v - u)[0] * t.reverse()[0];",
  callbacks:
    "const t = new Float64Array(x); let s = 0; t.forEach((v, i, all) => (s += v * all.at(2 - i))); return s * t.map(Math.sin).filter((v) => v > 0).reduce((u, v) => u * v) * t.at(-1) * new Float64Array(2).map(() => a)[1];",
  iteration: [
    "const first = ([u, v]) => u * v;",
    "const t = new Float64Array(x); let s = first(t); for (const v of t) s += v * v; for (const [i, v] of t.entries()) s += i * v; for (const k in t) s *= t[k]; return s * Math.max(...t) * Array.from(t)[0];",
  ],
  "generic natives":
    "const t = new Float64Array(x); return Array.prototype.slice.call(t)[0] * Math.hypot.apply(null, t) * Object.values(t)[1] * { ...t }[2];",
  reflection:
    "const t = new Float64Array(x); return Reflect.get(t, 0) * Object.getOwnPropertyDescriptor(t, 1).value * new Proxy(x, { get: (...all) => Reflect.get(...all) })[2];",
  "integer arrays of steps": "const t = Int32Array.of(Math.floor(c)); return a * x[t[0]];",
});

const writeAhead = "if (i < 2) t[++i] = v * a + b; s += v;";
const afterIterating = (loop: string) =>
  `const t = Float64Array.of(1, 2, 3); let s = 0, i = 0; ${loop}; return s * c;`;

check("a typed array that gets its first active number while it is iterated", {
  "for…of": afterIterating(`for (const v of t) { ${writeAhead} }`),
  entries: afterIterating(`for (const [, v] of t.entries()) { ${writeAhead} }`),
  "yield*": afterIterating(`for (const v of (function* () { yield* t; })()) { ${writeAhead} }`),
  "Array.from": afterIterating(`Array.from(t, (v) => { ${writeAhead} })`),
  "a borrowed forEach": afterIterating(`[].forEach.call(t, (v) => { ${writeAhead} })`),
});

check("text that is only shown", {
  "a log kept in memory": [
    "const lines = [];",
    "lines.push(`a=${a.toFixed(2)} x=${x}` + b, JSON.stringify({ x }), x.join(), String(c).padStart(30)); const o = { k1: 2 }; return a * b * o['k1'];",
  ],
  "a log file and an assertion": [
    'import assert from "node:assert"; import fs from "node:fs"; import { format } from "node:util"; const log = new URL("log.txt", import.meta.url);',
    "assert(a, `a is ${a}`); fs.appendFileSync(log, format('%d %o', a, x)); return a * b;",
  ],
  "other text with digits":
    "const label = `a = ${a}`; return a * b * '2024-05'.split('-')[0] * label.length ** 0;",
  "an error message": "try { throw new RangeError(`bad: ${a}`); } catch { return a * b; }",
});

describe("shapes of the variables", () => {
  test.each([
    ["several numbers", "function f(a: number, b: number) { return a * Math.sin(b); }", "[1, 2]"],
    ["one number", "const f = (a: number) => a ** 3;", "2"],
    ["a Float64Array", "const f = ([a, b]: Float64Array) => a * Math.sin(b);", "[1, 2]"],
    [
      "an object",
      "const f = (p: { k: number; w: number[][] }) => p.k * p.w[1][0] ** 2;",
      "{ k: 2, w: [[1], [3]] }",
    ],
    [
      "a computed objective",
      "const make = (k: number) => (x: number[]) => k * x[0] * x[1];\n/** @start [1, 2] */\nexport const f = make(3);",
      "[1, 2]",
    ],
    [
      "enums and parameter properties",
      "enum K { A = 2 }\nclass P { constructor(readonly v: number) {} }\nfunction f(x: number[]) { return K.A * new P(x[0]!).v * (x[1] as number); }",
      "[1, 2]",
    ],
  ])("%s", (_name, source, start) => expectExact(source, { start }));
});

describe("other modules", () => {
  const files = {
    "helpers.ts": "export let last = 0;\nexport const square = (v: number) => (last = v * v);",
    "node_modules/modern/package.json": '{ "type": "module", "exports": "./index.js" }',
    "node_modules/modern/index.js":
      "export default (values) => values.reduce((s, v) => s + (import.meta.url ? v * v : 0), 0)",
    "node_modules/classic/index.js": `(function (root, factory) { module.exports = factory() })(this, function () {
      function mean() { var s = 0; for (var i = 0; i < arguments.length; i++) s += +arguments[i]; return s / i }
      function alias(v) { arguments[0] = v * v; return v }
      function strict(v) { "use strict"
        return this === undefined ? v : 0 }
      return { mean: mean, alias: function (v) { return alias(strict(v)) } } })`,
  };

  test("an imported helper, with a live binding", () =>
    expectExact(withBody("square(a); return last * b;", 'import { square, last } from "./helpers";'), {
      files,
    }));
  test("an ES package", () =>
    expectExact(withBody("return norm(x);", 'import norm from "modern";'), { files }));
  test("a CommonJS package in sloppy mode", () =>
    expectExact(withBody("return mean(a, b) * alias(c);", 'import { mean, alias } from "classic";'), {
      files,
    }));
});
