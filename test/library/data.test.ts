import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { root } from "../../scripts/root";
import { leastSquares, minimize } from "../../solver/library";
import { temporaryFolder } from "../support/files";

const data = { x: [0, 1, 2, 3], y: [1, 3.1, 4.9, 7] };
const line = [1.98, 1.03].map((value) => expect.closeTo(value, 6));
const misses = ([a, b], { x, y }) => x.map((t, i) => a * t + b - y[i]);
const cost = (p, points) => misses(p, points).reduce((sum, miss) => sum + miss ** 2, 0);

test("args follow the variables, for the gradient too", () => {
  expect(minimize(cost, [0, 0], { args: [data] })).toMatchObject({ status: "converged", argument: line });
  expect(minimize((a, b, points) => cost([a, b], points), [0, 0], { args: [data] }).argument).toEqual(line);
  const gradient = (t, k) => 2 * (t - k);
  expect(minimize((t, k) => (t - k) ** 2, 0, { args: [3], gradient }).argument).toBeCloseTo(3, 8);
  expect(() => minimize(cost, [0, 0], { args: data })).toThrow("args must be an array");
});

test("a start that is spread by mistake gets a message that names args", () => {
  const results = [
    minimize((p, options) => (p[0] - 1) ** 2 + (options.k ?? 0), [0, 1]),
    minimize((p, _options) => (p.length > 0 ? p[0] : 0), [0, 1]),
    minimize(cost, [0, 1]),
  ];
  for (const { status, message } of results)
    expect([status, message]).toEqual([
      expect.not.stringMatching("converged"),
      expect.stringContaining("`args`"),
    ]);
  expect(() => minimize(cost, { a: 1 })).toThrow("`args`");
  expect(minimize((a, b) => (a - 1) ** 2 + b * b, [0, 1]).message).not.toContain("args");
});

test("maximize keeps the function's sign", () => {
  const values = [];
  const options = {
    maximize: true,
    gradient: (t) => -2 * (t - 2),
    onIteration: ({ f }) => void values.push(f),
  };
  expect(minimize((t) => 9 - (t - 2) ** 2, 0, options)).toMatchObject({
    status: "converged",
    f: 9,
    argument: expect.closeTo(2, 8),
  });
  expect(values[0]).toBe(5);
});

test.each([
  ["residuals", () => leastSquares((p) => misses(p, data), [0, 0])],
  ["residuals with args", () => leastSquares(misses, [0, 0], { args: [data] })],
  ["a model", () => leastSquares((t, [a, b]) => a * t + b, [0, 0], { data })],
  ["a model of numbers", () => leastSquares((t, a, b) => a * t + b, [0, 0], { data })],
  [
    "a curried model",
    () =>
      leastSquares(
        ([a, b]) =>
          (t) =>
            a * t + b,
        [0, 0],
        { data },
      ),
  ],
])("leastSquares fits %s", (_name, fit) => {
  const residuals = [0.03, -0.09, 0.09, -0.03].map((value) => expect.closeTo(value, 6));
  expect(fit()).toMatchObject({ status: "converged", x: line, f: expect.closeTo(0.018, 9), residuals });
});

test("leastSquares names what is wrong with its input", () => {
  expect(() => leastSquares((t, a) => a * t, 0, { data: { ...data, sigma: 0 } })).toThrow("`sigma` is 0");
  const changing = leastSquares(([a]) => (a > 1 ? [a - 3] : [a - 3, 1]), [0]);
  expect(changing).toMatchObject({
    status: "failed",
    error: { message: expect.stringContaining("where it had returned 2") },
  });
  expect(leastSquares(() => 1, [0])).toMatchObject({ status: "failed", residuals: [] });
});

test("the types follow the start, the args and the data", () => {
  const source = `import { leastSquares, minimize } from ${JSON.stringify(join(root, "solver/library"))};
    const data = { x: [1], y: [1] };
    export const numbers: number[] = [
      minimize((p, rows) => p.a * rows[0], { a: 1 }, { args: [[1, 2]], maximize: true }).argument.a,
      minimize((p: number[], name: string) => p[0] + name.length, [1, 2], { args: ["a"] }).argument[0],
      minimize((a: number, b: number, name: string) => a + b + name.length, [1, 2], { args: ["a"] }).f,
      minimize((a: number, b: number) => a + b, [1, 2]).argument[0],
      leastSquares(({ a }) => [a], { a: 1 }).argument.a,
      leastSquares((p, k) => [p.a * k], { a: 1 }, { args: [2] }).residuals[0],
      leastSquares((t, { a }) => a * t, { a: 1 }, { data }).argument.a,
      leastSquares((p: { a: number }) => (t: number) => p.a * t, { a: 1 }, { data }).argument.a,
      minimize((p, rows) => p.a * rows[0], { a: 1 }, { args: [[1, 2]], gradient: (_p, rows) => ({ a: rows[0] }) }).f,
      minimize((p) => p.a, { a: 1 }, { maximize: true, gradient: (p) => p }).f,
      leastSquares((t: number, a: number, b: number) => a * t + b, [1, 2], { data }).argument[0],
    ];
    // @ts-expect-error
    minimize((p: number[], name: string) => p[0] + name.length, [1, 2], { args: [3] });
    // @ts-expect-error
    leastSquares(({ a }) => a, { a: 1 });
    // @ts-expect-error
    leastSquares(({ a }) => [a], { a: 1 }).argument.b;`;
  const file = join(temporaryFolder({ "use.ts": source }), "use.ts");
  const options = { strict: true, target: ts.ScriptTarget.ES2023, module: ts.ModuleKind.Preserve, types: [] };
  const program = ts.createProgram([file], options);
  const errors = program.getSemanticDiagnostics(program.getSourceFile(file));
  expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " "))).toEqual([]);
});

test("an ill-conditioned fit with large residuals ends in a few steps, with no source to read", () => {
  const x = Array.from({ length: 40 }, (_, i) => -3 + i / 8);
  const rational = (t: number, [a, b, c, d, e, f, g]: number[]) =>
    (a + t * (b + t * (c + t * d))) / (1 + t * (e + t * (f + t * g)));
  const truth = [1300, 1500, 580, 75, 0.97, 0.4, 0.05];
  for (const seed of [1, 2, 3, 4]) {
    const y = x.map((t, i) => rational(t, truth) + 20 * Math.sin(seed * (i + 1) ** 2));
    const { status, iterations } = leastSquares(rational, truth, { data: { x, y } });
    expect([seed, status, iterations < 40]).toEqual([seed, "converged", true]);
  }
});
