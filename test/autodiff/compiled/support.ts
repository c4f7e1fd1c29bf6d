import { expect } from "vitest";
import { compileGradient } from "../../../solver/autodiff/compiled";
import type { Objective } from "../../../solver/objective/objective";
import { expectClose, gradientAt, highOrderGradient, largest, load } from "../support";

export type Options = Parameters<typeof load>[1] & { stackLimit?: number };

export function compiledProblem(objective: Objective, stackLimit?: number) {
  const result = compileGradient(objective, stackLimit);
  if (!result.compiled) throw new Error(`Declined: ${result.reason}`);
  return { n: objective.n, value: objective.value, valueAndGradient: result.valueAndGradient };
}

/** Compiles the function `f` of `source`. `at` gives the value and gradient. */
export async function compile(source: string, { stackLimit, ...options }: Options = {}) {
  const { objective } = await load(source, options);
  const problem = compiledProblem(objective, stackLimit);
  return { objective, at: (...x: number[]) => gradientAt(problem, x.length > 0 ? x : objective.start) };
}

/** At points on both sides of zero, f has the original's bits and the gradient agrees with differences. */
export async function expectCompiles(source: string, options: Options = {}) {
  const { objective, at } = await compile(source, options);
  for (const scale of [1, -0.61, 0.37]) {
    const x = objective.start.map((value, i) => scale * value + 0.013 * i);
    const { f, gradient } = at(...x);
    expect(f).toBe(objective.value(x));
    expect(largest(gradient)).toBeGreaterThan(0);
    expectClose(gradient, highOrderGradient(objective, x), 1e-8);
  }
}
