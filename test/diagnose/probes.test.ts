import fc from "fast-check";
import { expect, test } from "vitest";
import { solve } from "../../solver/core/solve";
import { dot } from "../../solver/core/vectors";
import { checkStart, diagnoseRun, RunLog } from "../../solver/diagnose";
import { eigenpairs } from "../../solver/diagnose/probes/eigen";
import { findJump } from "../../solver/diagnose/probes/jump";
import { verifyRun } from "../../solver/diagnose/without-source";
import { pathOfCase } from "./cases";
import { subjectOf, subjectOfSource } from "./diagnosed";

test("each eigenpair satisfies Av = λv", () => {
  const entries = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 25, maxLength: 25 });
  fc.assert(
    fc.property(entries, (a) => {
      const matrix = [0, 1, 2, 3, 4].map((i) =>
        Float64Array.from([0, 1, 2, 3, 4], (j) => a[5 * i + j] + a[5 * j + i]),
      );
      for (const { value, vector } of eigenpairs(matrix.map((row) => row.slice()))) {
        expect(dot(vector, vector)).toBeCloseTo(1, 10);
        matrix.forEach((row, i) => expect(dot(row, vector)).toBeCloseTo(value * vector[i], 6));
      }
    }),
    { seed: 1, numRuns: 30 },
  );
});

test("a jump is found wherever it is, and a steep smooth change is not one", () => {
  fc.assert(
    fc.property(fc.double({ min: -0.9, max: 0.9, noNaN: true }), (at) => {
      const jump = findJump((t) => 0.1 * t + (t > at ? 1 : 0), [-1, 1], { floor: 0 })!;
      expect(jump.from.t <= at && at <= jump.to.t).toBe(true);
      expect(findJump((t) => Math.tanh(3 * (t - at)), [-1, 1], { floor: 0 })).toBeUndefined();
    }),
    { seed: 1, numRuns: 30 },
  );
});

test("a long healthy run gets few more calls, and keeps its point", async () => {
  const subject = await subjectOfSource(`
    export let calls = 0;
    /** @start new Float64Array(50000) */
    function f(x: Float64Array) {
      calls++;
      let sum = 0;
      for (let i = 0; i < x.length; i++) sum += (1 + (i % 3)) * (x[i] - 2) ** 2;
      return sum;
    }
    const fGradient = (x: Float64Array) => x.map((v, i) => 2 * (1 + (i % 3)) * (v - 2));`);
  const { objective, problem } = subject;
  const startFindings = checkStart(subject);
  const log = new RunLog();
  const result = solve(
    problem,
    objective.start,
    {},
    { onIteration: (record, line) => log.observe(record, line) },
  );
  const point = result.x.slice();
  expect(diagnoseRun(subject, { result, startFindings, log })).toMatchObject({
    status: "converged",
    findings: [],
  });
  expect(Number(objective.module.evaluate("calls")) - result.evaluations.f).toBeLessThan(40);
  expect(result.x.every((value, i) => value === point[i])).toBe(true);
});

test.each([
  ["chain-layout.ts", "stalled", "saddle"],
  ["column-widths.ts", "stalled", "flat"],
  ["unbounded/tied-classes.ts", "unbounded", "unbounded"],
  ["rent-model.ts", "failed", "gradient-mismatch"],
  ["capacitor-leak.ts", "converged", undefined],
])("without source, %s ends %s", async (name, status, code) => {
  const { objective, problem, options } = await subjectOf({ file: pathOfCase(name) });
  const log = new RunLog();
  const result = solve(problem, objective.start, options, {
    onIteration: (record, line) => log.observe(record, line),
  });
  const verdict = verifyRun({ ...objective, problem, options }, result, log);
  expect([verdict.status, verdict.remarks[0]?.code]).toEqual([status, code]);
});

test.each([1e2, 1e7, 1e13, 1e17])(
  "a run along an endless valley is unbounded if it stops at %d",
  async (b) => {
    const subject = await subjectOf({ file: pathOfCase("unbounded/tied-classes.ts") });
    const log = new RunLog();
    log.startValue = subject.objective.value(subject.objective.start);
    const result = solve(subject.problem, Float64Array.of(-3 * b, b));
    expect(diagnoseRun(subject, { result, log, startFindings: [] }).status).toBe("unbounded");
  },
);
