import { describe, expect, test, vi } from "vitest";
import { expectClose, generalOnly, gradientAt, highOrderGradient, load, withBody } from "./support";

/** The text that a one-line finding covers. */
function covered(
  source: string,
  { line, column, endColumn }: { line: number; column: number; endColumn: number },
) {
  return source.split("\n")[line - 1].slice(column - 1, endColumn - 1);
}

async function expectFallback(source: string, options: Parameters<typeof load>[1] = {}) {
  const { objective, differentiate } = await load(source, { tiers: {}, ...options });
  const problem = differentiate();
  const { f, gradient } = gradientAt(problem, objective.start);
  expect(problem.source).toBe("finite-difference");
  expect(problem.findings).toMatchObject([{ code: "no-automatic-gradient", severity: "info" }]);
  expect(f).toBe(objective.value(objective.start));
  return { objective, problem, gradient, finding: problem.findings[0] };
}

describe("an escape is reported at its expression", () => {
  test.each([
    ["return Number(a.toFixed(15)) * b;", "a.toFixed(15)", "a string"],
    ["return parseFloat(`${a}`) * b;", "`${a}`", "a string"],
    ["return +(a + '') * b;", "a + ''", "a string"],
    ["const s = String(a); return b * s;", "String(a)", "a string"],
    ["const s = c.toFixed(0), shown = `${b}`; return s[0] * b;", "c.toFixed(0)", "a string"],
    ["let s; for (let i = 0; i < 300; i++) s = `${a * i}`; return s * b;", "`${a * i}`", "a string"],
    ["return [a] * b;", "[a] * b", "a string"],
    ["return x.join().split(',').map(Number)[0] * b;", "x.join()", "a string"],
    ["return Float64Array.of(a).toString() * b;", "Float64Array.of(a).toString()", "a string"],
    ["return new Float64Array([`${a}`])[0] * b;", "`${a}`", "a string"],
    ["return JSON.parse(JSON.stringify(x))[0] * b;", "JSON.stringify(x)", "JSON.stringify"],
    [
      "return JSON.parse(JSON.stringify({ t: Float64Array.of(a) })).t[0] * b;",
      "JSON.stringify({ t: Float64Array.of(a) })",
      "JSON.stringify",
    ],
    ["return (c | 0) * b;", "c | 0", "a bit operation"],
    ["return ~~c * b;", "~c", "a bit operation"],
    ["return Math.imul(c, 2) * b;", "Math.imul(c, 2)", "a bit operation"],
    ["const t = new Int32Array(1); t[0] = c; return t[0] * b;", "t[0] = c", "an integer array"],
    ["const t = new BigInt64Array(Float64Array.of(a).buffer); return t[0] > 0 ? b : 0;", "t[0]", "raw bytes"],
    [
      "const d = new DataView(new ArrayBuffer(8)); d.setFloat64(0, a); return d.getFloat64(0) * b;",
      "d.setFloat64(0, a)",
      "d.setFloat64",
    ],
    [
      "return Buffer.from(Float64Array.of(a).buffer).readDoubleLE() * b;",
      "Buffer.from(Float64Array.of(a).buffer)",
      "Buffer.from",
    ],
    [
      "const g = new Function('o', 'return o.t[0] ** 2'); return g({ t: Float64Array.of(a) }) * b;",
      "g({ t: Float64Array.of(a) })",
      "g",
    ],
    [
      "class V extends Float64Array {} return new V(Float64Array.of(a))[0] * b;",
      "new V(Float64Array.of(a))",
      "V",
    ],
    ["return new Proxy(Float64Array.of(a), {})[0] * b;", "new Proxy(Float64Array.of(a), {})", "Proxy"],
    ["return [Float64Array.of(a)].join() * b;", "[Float64Array.of(a)].join()", "a string"],
    ["return new Number(a) * b;", "new Number(a)", "Number"],
    ["return Object(a) * b;", "Object(a) * b", "native code"],
    ["return new Map([[a, 2]]).get(a) * b;", "new Map([[a, 2]])", "a key of a Map or Set"],
    ["return Number(Object.keys({ [a]: 1 })[0]) * b;", "a", "a property key"],
    ["const { 0: first } = Float64Array.of(a); return first * b;", "0", "a pattern with a numeric key"],
    ["const { ...all } = Float64Array.of(a); return all[0] * b;", "all", "a pattern with a numeric key"],
    ["let all; ({ ...all } = Float64Array.of(a)); return all[0] * b;", "all", "a pattern with a numeric key"],
    [
      "for (const { ...all } of [Float64Array.of(a)]) return all[0] * b;",
      "all",
      "a pattern with a numeric key",
    ],
    ["return (({ ...all }) => all[0])(Float64Array.of(a)) * b;", "all", "a pattern with a numeric key"],
  ])("%s", async (body, expression, into) => {
    const source = withBody(body);
    const { objective, problem, gradient, finding } = await expectFallback(source);
    expect(covered(source, finding)).toBe(expression);
    expect(finding.message).toContain(`goes into ${into},`);
    expect(problem.approximateGradient).toBe(true);
    expectClose(gradient, highOrderGradient(objective, objective.start), 1e-7);
  });

  test("in WebAssembly that reads its own memory", async () => {
    // (func (export "first") (result f64) (f64.load (i32.const 0))), with one page of memory exported as "m".
    const bytes = "AGFzbQEAAAABBQFgAAF8AwIBAAUDAQABBw0CAW0CAAVmaXJzdAAACgkBBwBBACsDAAs=";
    const preamble = `const { m, first } = new WebAssembly.Instance(new WebAssembly.Module(Buffer.from("${bytes}", "base64"))).exports;`;
    const source = withBody("new Float64Array(m.buffer)[0] = a; return first() * b;", preamble);
    const { gradient, finding } = await expectFallback(source);
    expect(covered(source, finding)).toBe("first()");
    expectClose(gradient, [-1.3, 0.7, 0], 1e-8);
  });

  test("inside a package, at the user's call", async () => {
    const source = withBody("return tidy(a) * b;", 'import { tidy } from "tidy";');
    const files = { "node_modules/tidy/index.js": "exports.tidy = (v) => Number(v.toPrecision(17));" };
    const { finding } = await expectFallback(source, { files });
    expect(covered(source, finding)).toBe("tidy(a)");
    expect(finding.related?.[0].file).toMatch(/tidy.index\.js$/);
  });

  test.each([
    ["eval", "function g(v) { return eval('v * v'); }"],
    ["a with statement", "function g(v) { with (Math) return pow(v, 2); }"],
    ["a with statement", "const g = (() => function (v) { with (Math) return pow(v, 2); })();"],
  ])("code with %s stays plain: %s", async (syntax, helper) => {
    const source = `${helper}\nfunction f(x) { return g(x[0]) * x[1]; }`;
    const { gradient, finding } = await expectFallback(source, { file: "objective.cjs" });
    expect(finding.message).toContain(syntax);
    expect(finding.line).toBe(1);
    expectClose(gradient, [-1.82, 0.49, 0], 1e-8);
  });
});

test("an escape on a branch that is first taken later falls back then", async () => {
  const { differentiate } = await load(withBody("return (a > 5 ? Number(String(a)) : a) * b;"), {
    tiers: {},
  });
  const problem = differentiate();
  expect(gradientAt(problem, [1, 2, 3]).gradient).toEqual([2, 1, 0]);
  expect(problem.source).toBe("automatic");
  expectClose(gradientAt(problem, [6, 2, 3]).gradient, [2, 6, 0], 1e-9);
  expect(problem).toMatchObject({ source: "finite-difference", findings: [{ x: [6, 2, 3] }] });
});

test("an escape at a point where f is NaN costs nothing", async () => {
  const { differentiate } = await load(withBody("return a > 0 ? a * b : Math.log(Number(String(a)));"));
  const problem = differentiate();
  expect(gradientAt(problem, [-1, 2, 3]).f).toBeNaN();
  expect(gradientAt(problem, [1, 2, 3]).gradient).toEqual([2, 1, 0]);
  expect(problem.findings).toEqual([]);
});

test("logging prints plain numbers and keeps the exact gradient", async () => {
  const { differentiate } = await load(withBody("console.log(`a=${a.toFixed(1)}`, b, x); return a * b;"));
  const printed: string[] = [];
  const { format } = await import("node:util");
  const log = vi.spyOn(console, "log").mockImplementation((...values) => printed.push(format(...values)));
  const problem = differentiate();
  printed.length = 0;
  const { gradient } = gradientAt(problem, [1, 2, 3]);
  log.mockRestore();
  expect(printed).toEqual(["a=1.0 2 [ 1, 2, 3 ]"]);
  expect(gradient).toEqual([2, 1, 0]);
});

describe("caches that would hand back a bare number", () => {
  test.each([
    [
      "a Map by value",
      "const seen = new Map(); function g(v) { if (!seen.has(v)) seen.set(v, v ** 3); return seen.get(v); }",
    ],
    ["an object by text", "const seen = {}; const g = (v) => (seen[`k${v}`] ??= v ** 3);"],
    [
      "the latest argument",
      "let at, value; function g(v) { if (v !== at) { at = v; value = v ** 3; } return value; }",
    ],
    [
      "a typed array",
      "const last = new Float64Array(2); function g(v) { if (v !== last[0]) { last[0] = v; last[1] = v ** 3; } return last[1]; }",
    ],
    [
      "a nearby argument",
      "let at = 1e9, value; function g(v) { if (Math.abs(v - at) > 1e-13) { at = v; value = v ** 3; } return value; }",
    ],
    [
      "a warm start",
      "let r = 1; function g(v) { while (Math.abs(Math.cbrt(r) - v) > 1e-14) r -= (Math.cbrt(r) - v) * 3 * Math.cbrt(r) ** 2; return r; }",
    ],
  ])("%s", async (_name, preamble) => {
    const { differentiate } = await load(withBody("return g(a) + b;", preamble), { tiers: {} });
    const problem = differentiate();
    for (const a of [0.7, 0.8, 0.9, 1, 1.1]) {
      problem.value(Float64Array.of(a, 1, 1));
      expectClose(gradientAt(problem, [a, 1, 1]).gradient, [3 * a * a, 1, 0], 1e-7);
    }
    expect(problem.source).toBe("finite-difference");
    expect(problem.findings).toHaveLength(1);
  });
});

describe.each([
  ["the tape", generalOnly],
  ["both tiers", {}],
])("a shortcut at zero, with %s", (_name, tiers) => {
  const source = withBody(
    "let s = 0; for (const w of x) { if (w === 0) continue; s += 3 * w + w * w; } return s;",
  );

  test("costs the exact gradient at that point alone", async () => {
    const problem = (await load(source, { start: "[0, 0, 0]", tiers })).differentiate();
    for (let i = 0; i < 4; i++) expectClose(gradientAt(problem, [0, 0, 0]).gradient, [3, 3, 3], 1e-8);
    expect(problem.source).toBe("finite-difference");
    expect(covered(source, problem.findings[0])).toBe("w === 0");
    expect(gradientAt(problem, [1, 2, 3]).gradient).toEqual([5, 7, 9]);
    expect(problem).toMatchObject({ source: "automatic", approximateGradient: false });
  });

  test("is noticed after the start too", async () => {
    const problem = (await load(source, { tiers })).differentiate();
    expectClose(gradientAt(problem, [1, 0, 3]).gradient, [5, 3, 9], 1e-8);
  });
});

describe("a bisection, whose result follows x through its comparisons alone,", () => {
  const root = (tolerance: number) =>
    `function root(v) { let low = 0, high = 9; while (high - low > ${tolerance}) { const m = (low + high) / 2; if (m * m > v) high = m; else low = m; } return low; }`;

  test.each([1e-8, 1e-10, 1e-14])("falls back at a tolerance of %d", async (tolerance) => {
    const { gradient } = await expectFallback(withBody("return root(c) + a;", root(tolerance)));
    expectClose(gradient, [1, 0, 0.5 / Math.sqrt(2.1)], 1e-2);
  });

  test("is found later when it has no say at the start", async () => {
    const problem = (
      await load(withBody("return a * a * root(c);", root(1e-12)), { start: "[0, 1, 2]", tiers: {} })
    ).differentiate();
    expect(problem.source).toBe("automatic");
    for (const a of [1, 2, 3]) gradientAt(problem, [a, 1, 2]);
    expectClose(gradientAt(problem, [2, 1, 5]).gradient, [4 * Math.sqrt(5), 0, 2 / Math.sqrt(5)], 1e-5);
  });
});

describe("the check at the start raises no false alarm", () => {
  test.each([
    ["a kink", "return Math.abs(a - 0.7) + Math.max(b, -1.3) - (c > 2.1 ? c - 2.1 : 0);"],
    ["a jump", "return (a >= 0.7 ? 1 : 0) + b;"],
    ["a staircase", "return Math.round(a * 1e6) / 1e6 + Math.floor(b);"],
    ["random numbers", "return a * Math.random() + b;"],
    ["a counter", "return a * b + 1e-3 * calls++;"],
    ["a large offset", "return 1e13 + a * b;"],
    ["cancellation", "return (1e11 + a * b) - 1e11;"],
    ["single precision", "return Float32Array.of(a * b)[0] + Math.fround(c);"],
    ["a variable on a scale of 1e-12", "return Math.tanh(1e12 * (a - 0.7)) + b;"],
    [
      "a count of thresholds",
      "let n = 0; for (let i = 0; i < 500; i++) if (a * i > 100.5) n++; return n + b;",
    ],
    ["fast oscillation", "return Math.sin(1e7 * a);"],
    ["the edge of the domain", "return Math.sqrt(a - 0.7) + b;"],
    ["a throw beside the start", "if (a !== 0.7) throw new Error('no'); return b;"],
    ["NaN", "return Math.log(b);"],
    ["a changed argument", "x[0] *= 2; x.sort((u, v) => u - v); return x[0] * x[1];"],
    ["a constant", "return 1;"],
  ])("%s", async (_name, body) => {
    const { objective, differentiate } = await load(withBody(body, "let calls = 0;"), { tiers: {} });
    const problem = differentiate();
    gradientAt(problem, objective.start);
    expect(problem).toMatchObject({ source: "automatic", findings: [] });
  });
});

describe("a tape past its limit", () => {
  const source = withBody(
    "let s = 0; for (let i = 0; i < 50000; i++) s += Math.sin(a * i * 1e-4) * b; return s;",
  );

  test("falls back with a message", async () => {
    const { objective, gradient, finding } = await expectFallback(source, {
      tiers: { ...generalOnly, maxTapeBytes: 2 ** 20 },
    });
    expect(finding.message).toContain("limit of 1 MB");
    expectClose(gradient, highOrderGradient(objective, objective.start), 1e-7);
  });

  test("does not stop the compiled tier", async () => {
    const { differentiate } = await load(source, { tiers: { maxTapeBytes: 2 ** 20 } });
    expect(differentiate()).toMatchObject({
      source: "automatic",
      detail: "compiled adjoint code",
      findings: [],
    });
  });
});

test("recursion too deep for the tape falls back", async () => {
  const preamble = "function down(v, n) { return n ? down(v, n - 1) + v : 0; }";
  const { gradient, finding } = await expectFallback(withBody("return down(a, 7000);", preamble));
  expect(finding.message).toContain("call stack");
  expectClose(gradient, [7000, 0, 0], 1e-6);
});
