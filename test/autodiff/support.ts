import { expect } from "vitest";
import { createAutodiff } from "../../solver/autodiff";
import type { TierOptions } from "../../solver/autodiff/automatic";
import type { Problem } from "../../solver/core/model/problem";
import { objectiveFromSource } from "../support/objectives";

export const generalOnly = { compile: () => undefined };

type Options = Parameters<typeof objectiveFromSource>[1] & { tiers?: Partial<TierOptions> };

/** Loads the function `f` of `source`. Unless `tiers` says otherwise, the compiled tier is left out. */
export async function load(source: string, { tiers = generalOnly, ...options }: Options = {}) {
  const autodiff = createAutodiff(tiers);
  const objective = await objectiveFromSource(source, {
    function: "f",
    defaultStart: "[0.7, -1.3, 2.1]",
    instrumenter: autodiff.instrumenter,
    ...options,
  });
  return {
    objective,
    recorder: autodiff.recorder(objective),
    differentiate: autodiff.differentiate.bind(undefined, objective),
  };
}

export function gradientAt(problem: Problem, x: ArrayLike<number>) {
  const gradient = new Float64Array(problem.n);
  const f = problem.valueAndGradient(Float64Array.from(x), gradient);
  return { f, gradient: [...gradient] };
}

/** Sixth-order central differences. */
export function highOrderGradient(problem: Pick<Problem, "value">, x: Float64Array, step = 1e-3): number[] {
  return Array.from(x, (value, i) => {
    const across = (k: number) =>
      problem.value(x.with(i, value + k * step)) - problem.value(x.with(i, value - k * step));
    return (45 * across(1) - 9 * across(2) + across(3)) / (60 * step);
  });
}

export const largest = (values: number[]) =>
  values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

export function expectClose(actual: number[], expected: number[], tolerance: number) {
  const error = largest(actual.map((value, i) => value - expected[i]));
  expect(error, `[${actual}] against [${expected}]`).toBeLessThanOrEqual(tolerance * largest(expected));
}

/** The gradient is automatic and right, and f is that of the file loaded with no instrumentation. */
export async function expectExact(source: string, options: Options = {}, tolerance = 1e-9) {
  const { objective, differentiate, recorder } = await load(source, options);
  const original = (await load(source, { ...options, instrumenter: undefined })).objective;
  const problem = differentiate("automatic");
  // The second point is past the check at the start, so nothing but the tape stands behind its gradient.
  for (const x of [objective.start, objective.start.map((value, i) => value + 0.01 * (i + 1))]) {
    const { f, gradient } = gradientAt(problem, x);
    expect(problem.findings.map(({ message }) => message)).toEqual([]);
    expect(problem.source).toBe("automatic");
    expect(f).toBe(original.value(x));
    expect(objective.value(x)).toBe(f);
    expect(largest(gradient)).toBeGreaterThan(0);
    expectClose(gradient, highOrderGradient(original, x), tolerance);
    const recording = recorder.record(x)!;
    expect(recording.returned).toBe(f);
    expect(recording.escapes).toEqual([]);
    expectClose([...recording.tape.gradient], gradient, 1e-13);
  }
}

/** An objective of x, with a, b and c for its three variables. */
export const withBody = (body: string, preamble = "") =>
  `${preamble}\nexport function f(x) {\n  let [a, b, c] = x;\n  ${body}\n}`;
