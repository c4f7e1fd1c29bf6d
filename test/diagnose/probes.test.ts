import fc from "fast-check";
import { expect, test } from "vitest";
import { roughnessOf } from "../../solver/core/model/roughness";
import { dot } from "../../solver/core/linear/vectors";
import { eigenpairs } from "../../solver/core/linear/eigen";
import { runWithoutSource } from "../../solver/diagnose/without-source";
import { pathOfCase } from "./cases";
import { diagnosed, subjectOf, subjectOfSource } from "./diagnosed";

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

test("a jump and a kink are found wherever they are, and a steep or a twice differentiable bend is neither", () => {
  fc.assert(
    fc.property(fc.integer({ min: -900, max: 900 }), (thousandths) => {
      const at = thousandths / 1000 + 1e-4 * Math.E;
      const within = (feature: (t: number) => number) =>
        roughnessOf(
          (t) => Math.sin(t) + feature(t - at),
          [-1, 1],
          () => 1e-15,
        );
      for (const [kind, found] of [
        ["jump", within((t) => 1e-3 * Number(t > 0))],
        ["kink", within(Math.abs)],
      ] as const) {
        expect(found?.kind).toBe(kind);
        expect(found!.from <= at && at <= found!.to).toBe(true);
      }
      expect(within((t) => Math.tanh(300 * t))).toBeUndefined();
      expect(within((t) => Math.max(0, t) ** 2)).toBeUndefined();
    }),
    { seed: 1, numRuns: 50 },
  );
});

test("a long healthy run gets few more calls, and counts them all", async () => {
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
  const { result, ...diagnosis } = diagnosed(subject);
  expect(diagnosis).toMatchObject({ status: "converged", findings: [] });
  expect(subject.objective.module.evaluate("calls")).toBe(subject.calls.count);
  expect(subject.calls.count - result!.evaluations.f).toBeLessThan(60);
});

test.each([
  ["chain-layout.ts", "converged", "saddle"],
  ["column-widths.ts", "converged", "flat"],
  ["unbounded/tied-classes.ts", "unbounded", "unbounded"],
  ["rent-model.ts", "failed", "gradient-mismatch"],
  ["capacitor-leak.ts", "converged", undefined],
])("without source, %s ends %s", async (name, status, code) => {
  const { objective, problem, options } = await subjectOf({ file: pathOfCase(name) });
  const gradient = (x, into) => void problem.valueAndGradient(x, into);
  const verdict = runWithoutSource({
    ...objective,
    gradient: problem.source === "user" ? gradient : undefined,
    options,
  });
  // A chain of three links between two posts has a line of minima besides.
  const [first] = verdict.remarks.filter((remark) => remark.code !== "not-unique");
  expect([verdict.status, first?.code]).toEqual([status, code]);
});

test.each([1e2, 1e7, 1e13, 1e17])(
  "a run that starts %d down an endless valley does not converge",
  async (b) => {
    const diagnosis = diagnosed(
      await subjectOf({ file: pathOfCase("unbounded/tied-classes.ts"), start: `[${-3 * b}, ${b}]` }),
    );
    expect(diagnosis.status).not.toBe("converged");
    expect(["flat", "unbounded", "rounding-limit"]).toContain(diagnosis.findings[0].code);
  },
);
