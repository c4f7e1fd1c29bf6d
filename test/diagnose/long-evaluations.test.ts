import { describe, expect, test } from "vitest";
import type { Subject } from "../../solver/diagnose";
import { falseAlarmsOf, faultyCases, healthyCases, pathOfCase, stoppingAt } from "./cases";
import { diagnosed, subjectOf, subjectOfSource } from "./diagnosed";

/** A small case, with the budget and the recordings that it would get if it took this many operations. */
async function enlarged(name: string, operations: number): Promise<Subject> {
  const subject = await subjectOf({ file: pathOfCase(name) }, stoppingAt(name));
  Object.assign(subject.model.sourceCode!, { operations });
  const { record } = subject.recorder;
  subject.recorder.record = (x, options) =>
    options.sparse || Math.min(options.maxOperations, 2e6) >= operations ? record(x, options) : undefined;
  return subject;
}

describe("with the probes that a million operations can afford", () => {
  const mayLookConverged = ["flat", "saddle", "unbounded", "rounding-limit"];
  test.each(
    faultyCases.filter(({ code, name }) => mayLookConverged.includes(code!) && !name.startsWith("fits/")),
  )("$name draws $code", async ({ name, code, status }) => {
    const diagnosis = diagnosed(await enlarged(name, 1e6));
    expect(diagnosis.findings[0]?.code).toBe(code);
    expect(diagnosis.status === "converged").toBe(status === "converged");
  });

  // Newton steps from differences take another path, and no replay in double-double looks past the noise.
  test.each(
    faultyCases.filter(
      ({ name, status }) =>
        name.startsWith("fits/") && status !== "converged" && !name.includes("dropped-nan"),
    ),
  )("$name does not converge", async ({ name }) =>
    expect(diagnosed(await enlarged(name, 1e6)).status).not.toBe("converged"),
  );

  test.each(healthyCases.filter(({ name }) => !name.startsWith("fits/")))(
    "$name converges with no alarm",
    async ({ name }) => {
      const diagnosis = diagnosed(await enlarged(name, 1e6));
      expect([diagnosis.status, falseAlarmsOf(name, diagnosis)]).toEqual(["converged", []]);
    },
  );
});

describe("an evaluation that is too long to record", () => {
  const traced = [
    "not-finite/softmax-overflow.ts",
    "not-finite/root-of-zero-start.ts",
    "not-finite/gradient-divides-by-zero.ts",
    "kink/quantile-loss.ts",
    "kink/own-abs-helper.ts",
    "kink/svm.ts",
    "flat/crates-with-a-prior.ts",
    "nondeterministic/faint-jitter.ts",
    "mutates-input/sorted-knots.ts",
    "not-a-number/null-when-out-of-range.ts",
  ];
  test.each(traced)("%s still draws its code on its line", async (name) => {
    const { code, lines } = faultyCases.find((one) => one.name === name)!;
    const [root] = diagnosed(await enlarged(name, 1e7)).findings;
    expect(root.code).toBe(code);
    expect(lines).toContain(root.line);
  });

  test("does not converge in noise that has swamped its descent", async () => {
    expect(diagnosed(await enlarged("unbounded/perfect-line-free-variance.ts", 1e7)).status).toBe("stalled");
  });

  test("names the very row that holds a gap", async () => {
    const subject =
      await subjectOfSource(`const readings = Array.from({ length: 800000 }, (_, i) => Math.sin(i));
      delete readings[765432];
      /** @start 0 */
      function spread(mean: number): number {
        let sum = 0;
        for (let i = 0; i < readings.length; i++) sum += (readings[i] - mean) ** 2;
        return sum;
      }`);
    expect(subject.recorder.record(subject.objective.start)).toBeUndefined();
    expect(diagnosed(subject).findings).toMatchObject([
      { code: "not-finite", line: 6, message: expect.stringContaining("is undefined when i = 765432.") },
    ]);
  });
});
