import { describe, expect, test } from "vitest";
import { expectClose, generalOnly, gradientAt, highOrderGradient, load, withBody } from "./support";

/** The sixth point is the first with a > 1, and lies between two of the numbered checks. */
const path = [0.7, 0.75, 0.8, 0.85, 0.9].map((a) => [a, -1.3, 2.1]);
const beyond = [1.4, 0.6, 0.9];
const atZero = [1.4, 0, 0.9];

const bisection = (goesLeft: string) =>
  `function g(v) { let low = 0, high = 9; for (let i = 0; i < 45; i++) { const m = (low + high) / 2; if (${goesLeft}) high = m; else low = m; } return low; }`;

describe.each([
  ["the tape", generalOnly],
  ["both tiers", {}],
])("with %s", (_name, tiers) => {
  test.each([
    [
      "a cache of the latest argument",
      "let at, value; function g(v) { if (v !== at) value = (at = v) ** 3; return value; }",
      beyond,
    ],
    [
      "a cache with a tolerance",
      "let at = 9, value; function g(v) { if (Math.abs(v - at) > 1e-12) value = (at = v) ** 3; return value; }",
      beyond,
    ],
    [
      "a cache by squared distance",
      "let at = 9, value; function g(v) { if ((v - at) ** 2 > 0) value = (at = v) ** 3; return value; }",
      beyond,
    ],
    [
      "a cache in a list",
      "const seen = []; function g(v) { const hit = seen.find((e) => e.v === v); if (hit) return hit.cube; seen.push({ v, cube: v ** 3 }); return v ** 3; }",
      beyond,
    ],
    [
      "a warm start",
      "let r = 1; function g(v) { for (;;) { const old = r; r = 0.5 * Math.cos(r) + v; if (Math.abs(r - old) < 1e-15) return r; } }",
      beyond,
    ],
    [
      "a first guess that is exact",
      "function g(v) { let r = 0.6; while (Math.abs(r * r - v * v) > 1e-15) r = (r + (v * v) / r) / 2; return r; }",
      beyond,
    ],
    ["a bisection", bisection("m * m > v"), beyond],
    ["a bisection by signs", bisection("Math.sign(m * m - v) > 0"), beyond],
    ["a shortcut at a computed zero", "function g(v) { const w = v - 0.6; return w ? 3 * w : 0; }", beyond],
    ["a limit taken near zero", "const g = (v) => (Math.abs(v) < 1e-8 ? 1 : Math.expm1(v) / v);", atZero],
    [
      "a series that stops early",
      "function g(v) { let s = 1; for (let k = 1, t = v; Math.abs(t) > 1e-17; t *= v / ++k) s += t; return s; }",
      atZero,
    ],
    ["kinks that cancel", "const g = (v) => (v > 0 ? v : 0) + Math.log1p(Math.exp(-Math.abs(v)));", atZero],
  ])("%s hides no slope when it is first met in the middle of a run", async (_kind, preamble, point) => {
    const source = withBody("return a * c + (a > 1 ? g(b) : b);", preamble);
    const problem = (await load(source, { tiers })).differentiate();
    for (const x of path) gradientAt(problem, x);
    expect(problem.findings).toEqual([]);
    const x = Float64Array.from(point);
    const original = (await load(source, { instrumenter: undefined })).objective;
    problem.value(x);
    expectClose(gradientAt(problem, x).gradient, highOrderGradient(original, x), 1e-5);
  });

  test("a cache is found beside a much larger curvature", async () => {
    const preamble =
      "let at, value; function g(v) { if (v !== at) value = Math.sin((at = v)); return value; }";
    const source = withBody("return 1e-3 * g(a) + 1e3 * (c - 2.1) ** 2;", preamble);
    const { objective, differentiate } = await load(source, { tiers });
    const problem = differentiate();
    problem.value(objective.start);
    expectClose(gradientAt(problem, objective.start).gradient, [1e-3 * Math.cos(0.7), 0, 0], 1e-5);
  });

  test("a warm start whose last digits drift is not taken for a random objective", async () => {
    const preamble =
      "let r = 1; function g(v) { for (;;) { const old = r; r = 0.5 * r + v; if (Math.abs(r - old) < 1e-14) return r; } }";
    const { objective, differentiate } = await load(withBody("return g(a);", preamble), {
      tiers,
      start: "[0, 0, 0]",
    });
    const problem = differentiate();
    expect(problem.source).toBe("finite-difference");
    expectClose(gradientAt(problem, objective.start).gradient, [2, 0, 0], 1e-5);
  });

  test("close calls on the way into a kink raise no alarm", async () => {
    const body =
      "let s = 0; for (let i = 0; i < 30; i++) { const r = x[i % 3] - 1 - i * 1e-8; s += r > 0 ? r : -2 * r; } return s + a * b;";
    const problem = (await load(withBody(body), { tiers })).differentiate();
    for (let distance = 1; distance > 1e-12; distance /= 1.5) {
      gradientAt(problem, [1 + distance, 1 - 0.3 * distance, 1 + 7 * distance]);
    }
    expect(problem).toMatchObject({ source: "automatic", findings: [] });
  });
});
