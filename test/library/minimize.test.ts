import { expect, test } from "vitest";
import { minimize, OptionError } from "../../solver/library";
import { problemNamed } from "../problems";

const rosenbrock = ([x, y]) => 100 * (y - x * x) ** 2 + (1 - x) ** 2;
const gradient = ([x, y]) => [-400 * x * (y - x * x) - 2 * (1 - x), 200 * (y - x * x)];
const near = (value) => expect.closeTo(value, 6);

test("minimizes with the caller's gradient and method", () => {
  const result = minimize(rosenbrock, [-1.2, 1], { gradient, method: "cga", gtol: 1e-10 });
  expect(result).toMatchObject({
    status: "converged",
    x: [near(1), near(1)],
    gradientSource: "user",
    method: "cga",
  });
  expect(result.gradientNorm).toBeLessThanOrEqual(1e-10);
});

test("returns each shape of start in its own shape", () => {
  const fit = minimize(({ mu, w }) => (mu - 2) ** 2 + (w[0] + 1) ** 2, { mu: 0, w: [0] });
  expect(fit).toMatchObject({ status: "converged", argument: { mu: near(2), w: [near(-1)] } });
  expect(minimize((a, b) => (a - 1) ** 2 + (b - 3) ** 2, [0, 0]).argument).toEqual([near(1), near(3)]);
  expect(minimize((t) => Math.cosh(t - 4), 0).argument).toEqual(near(4));
  expect(minimize((x) => (x[0] - 1) ** 2, new Float64Array(1)).argument).toBeInstanceOf(Float64Array);
});

test("hands out records to keep, and stops when told to", () => {
  const records = [];
  const result = minimize(rosenbrock, [-1.2, 1], { onIteration: (record) => records.push(record) < 3 });
  expect(result.status).toBe("cancelled");
  expect(records.slice(0, 3).map(({ k }) => k)).toEqual([0, 1, 2]);
});

test("keeps the best point and the error when the objective throws", () => {
  const error = new Error("out of range");
  const throwing = (x) => {
    if (x[0] > 0) throw error;
    return rosenbrock(x);
  };
  const result = minimize(throwing, [-1.2, 1]);
  expect(result).toMatchObject({ status: "failed", reason: "threw", error });
  expect(result.f).toBeLessThan(5);
});

test("refuses bad input with its cause", () => {
  expect(() => minimize(rosenbrock, [1, NaN])).toThrow("`x[1]` is NaN");
  expect(() => minimize(rosenbrock, [1, 1], { method: "lbgfs" })).toThrow(OptionError);
  expect(() => minimize(undefined, [1])).toThrow("The objective must be a function.");
});

test.each([
  ["saddle", ([x, y]) => x * x + (y * y - 1) ** 2, [1, 0], { method: "lbfgs" }],
  ["flat", ([x]) => (Math.round(x) - 5) ** 2, [1], { method: "lbfgs" }],
  ["gradient-mismatch", ([x, y]) => (x - 1) ** 2 + y * y, [3, 3], { gradient: ([x, y]) => [2 * x, 2 * y] }],
])("does not call a wrong answer converged: %s", (code, objective, start, options) => {
  const result = minimize(objective, start, options);
  expect(result.status).not.toBe("converged");
  expect(result.diagnostics[0].code).toBe(code);
});

test("a minimum of 0 that cancellation flattens is confirmed", () => {
  const { status, f } = minimize(([x]) => Math.cosh(x) - 1, [1.5]);
  expect([status, f]).toEqual(["converged", 0]);
});

test("a variable that is merely tiny is not taken to be on its way to 0", () => {
  const misfit = ([a, rate]) =>
    [0, 1, 2, 3].reduce((sum, t) => sum + (a * 1e86 * Math.exp(rate * t) - 2 ** t) ** 2, 0);
  const { status, f } = minimize(misfit, [1, 0.1]);
  expect(status !== "converged" || f < 1e-10, `${status} at ${f}`).toBe(true);
});

test("the rounding of thousands of equal terms is not taken for a kink", () => {
  const { f, gradient, start, n } = problemNamed("POWELLSG");
  expect(minimize(f, start(n), { gradient })).toMatchObject({ status: "converged", diagnostics: [] });
});
