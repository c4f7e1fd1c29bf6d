import fc from "fast-check";
import { expect, test } from "vitest";
import { minimize } from "../../solver/library";
import { diagnosed, subjectOfSource } from "../diagnose/diagnosed";

const bodies = [
  "100 * (y - x * x) ** 2 + (1 - x) ** 2",
  "(x * y - 2) ** 2 + (x * y - 3) ** 2",
  "Math.abs(x - 1.1) + (y - x) ** 2",
  "Math.exp(x) + y * y",
  "x - y * y",
];
const limits = fc.option(fc.oneof(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 700 })), {
  nil: undefined,
});

function expectWithin(
  maxCalls: number | undefined,
  run: { status: string; f: number },
  calls: number,
  startValue: number,
) {
  expect(calls).toBeLessThanOrEqual(maxCalls ?? Infinity);
  if (run.status === "limit") expect(calls).toBe(maxCalls);
  expect(run.f).toBeLessThanOrEqual(startValue);
}

test("the library counts every call, and makes none past maxCalls", () => {
  fc.assert(
    fc.property(fc.constantFrom(...bodies), limits, (body, maxCalls) => {
      const f = new Function("[x, y]", `return ${body};`);
      let calls = 0;
      const run = minimize((point: number[]) => (calls++, f(point)), [-1.2, 1], { maxCalls });
      expect(run.calls).toBe(calls);
      expectWithin(maxCalls, run, calls, f([-1.2, 1]));
      expect(run.diagnostics.length > 0 || run.status === "converged").toBe(true);
    }),
    { seed: 1, numRuns: 150 },
  );
});

test.each(["automatic", "finite-difference", "user"])(
  "so does a run with source and the %s gradient",
  (gradient) =>
    fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...(gradient === "user" ? bodies.slice(0, 1) : bodies)),
        limits,
        async (body, maxCalls) => {
          const subject = await subjectOfSource(
            `let calls = 0;
        /** @start [-1.2, 1] */
        function f([x, y]: number[]) { calls++; return ${body}; }
        ${gradient === "user" ? "const fGradient = ([x, y]) => [2 * (x - 1) - 400 * x * (y - x * x), 200 * (y - x * x)];" : ""}`,
            { gradient, ...(maxCalls && { maxCalls }) },
          );
          const { result, findings } = diagnosed(subject);
          const calls = Number(subject.objective.module.evaluate("calls"));
          expect(subject.calls.count).toBe(calls);
          expectWithin(maxCalls, result!, calls, new Function("[x, y]", `return ${body};`)([-1.2, 1]));
          expect(findings.length > 0 || result!.status === "converged").toBe(true);
        },
      ),
      { seed: 1, numRuns: 40, endOnFailure: true },
    ),
);
