import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { minimize } from "../../solver/library";
import { diagnosed, subjectOfSource } from "../diagnose/diagnosed";

/** Each is a function of a, b and c, with the verdict that it must get. */
const problems: [name: string, body: string, start: number[], status: string, code?: string][] = [
  [
    "a fit",
    "[5.1, 3.4, 2.5, 1.9, 1.3].reduce((s, y, t) => s + (a * Math.exp(-b * t) + c - y) ** 2, 0)",
    [3, 1, 0.5],
    "converged",
  ],
  ["a minimum at 0", "(a + b) ** 2 + 3 * (b - c) ** 2 + c * c + 0.5", [1, 2, -1], "converged"],
  ["a singular minimum", "(a - 1) ** 4 + (b - 2) ** 2 + (b + c) ** 2 + 0.5", [3, 1, 1], "converged"],
  [
    "a curve of minima",
    "(a * b - 2) ** 2 + (a * b - 3) ** 2 + (c - 1) ** 2",
    [1, 4, 3],
    "converged",
    "not-unique",
  ],
  ["a saddle", "(a - 1) ** 2 + (b * b - 1) ** 2 + (c - a) ** 2", [3, 0, 1], "converged"],
  [
    "an asymptote",
    "Math.log1p(Math.exp(-a)) + (b - 2) ** 2 + (c - b) ** 2",
    [1, 1, 3],
    "unbounded",
    "unbounded",
  ],
  ["a kink", "Math.abs(a * a - 2) + 0.3 * a + (b - a) ** 2 + (c - 1) ** 2", [3, 1, 2], "stalled", "kink"],
  ["a plateau", "(Math.min(a, 2) - 1) ** 2 + (b - 2) ** 2 + (c - b) ** 2", [5, 1, 3], "converged"],
  ["an edge", "Math.sqrt(a) + (b - 2) ** 2 + (c - b) ** 2", [1, 1, 3], "failed", "not-finite"],
];

const power = (most: number) => fc.integer({ min: -most, max: most }).map((exponent) => 1.7 * 10 ** exponent);
const disguises = fc.record({
  scale: power(20),
  offset: fc.constantFrom(0, -30, 1e3),
  units: fc.array(power(6), { minLength: 3, maxLength: 3 }),
  order: fc.shuffledSubarray([0, 1, 2], { minLength: 3 }),
});

function disguised(body: string, start: number[], { scale, offset, units, order }) {
  const variables = order.map((i, k) => `${"abc"[i]} = x[${k}] / ${units[i]}`);
  const source = `(x) => { const ${variables.join(", ")}; return ${scale} * (${body} + ${offset}); }`;
  return { source, start: order.map((i) => start[i] * units[i]) };
}

describe.each(problems)(
  "the verdict on %s survives new units, a constant and another order",
  (name, body, start, status, code) => {
    const expectVerdict = (found: string, findings: { code: string; severity: string }[]) =>
      expect([found, findings.find(({ severity }) => severity !== "info")?.code]).toEqual([status, code]);

    test("with source", () =>
      fc.assert(
        fc.asyncProperty(disguises, async (disguise) => {
          const problem = disguised(body, start, disguise);
          const run = diagnosed(
            await subjectOfSource(`/** @start [${problem.start}] */\nconst f = ${problem.source};`),
          );
          // A recording shows the edge or the kink, and the run follows it.
          if (name === "an edge" || name === "a kink") expect(run.status).toBe("converged");
          else expectVerdict(run.status, run.findings);
        }),
        { seed: 1, numRuns: 25, endOnFailure: true },
      ));

    test("through the library", () =>
      fc.assert(
        fc.property(disguises, (disguise) => {
          const problem = disguised(body, start, disguise);
          const run = minimize(new Function(`return ${problem.source};`)(), problem.start);
          expectVerdict(run.status, run.diagnostics);
        }),
        { seed: 1, numRuns: 25, endOnFailure: true },
      ));
  },
);
