import { describe, expect, test } from "vitest";
import { diagnosticCodes, loadingCodes } from "../../solver/trace/finding";
import { falseAlarmsOf, faultyCases, healthyCases, isAtMinimizer, pathOfCase, stoppingAt } from "./cases";
import { diagnosed, subjectOf } from "./diagnosed";

/** These leave the answer right. */
const harmless = ["mutates-input", "unused-variable", "not-descent", "no-automatic-gradient"];

describe("a faulty objective", () => {
  test.each(faultyCases)("$name draws $code", async ({ name, code, lines, file, says, status, f }) => {
    const subject = await subjectOf({ file: pathOfCase(name) }, stoppingAt(name));
    const diagnosis = diagnosed(subject);
    const [root] = diagnosis.findings;
    expect(root?.code, diagnosis.message).toBe(code);
    expect(root.file).toBe(pathOfCase(file ?? name));
    if (f !== undefined && diagnosis.status === "converged") expect(diagnosis.result!.f).toBeCloseTo(f, 3);
    if (lines) expect(lines).toContain(root.line);
    if (says) expect(root.message).toContain(says);
    // A conflict is marked at each of its tags.
    expect([...new Set(falseAlarmsOf(name, diagnosis))].slice(1)).toEqual([]);
    if (status) expect(diagnosis.status).toBe(status);
    else if (root.severity === "error" || !harmless.includes(root.code))
      expect(diagnosis.status).not.toBe("converged");
    if (file && code !== "no-automatic-gradient")
      expect(root.related?.at(-1)).toMatchObject(subject.objective.span);
  });

  test.each(faultyCases.filter(({ reaches }) => reaches !== undefined))(
    "auto gets past $name, and keeps $code as a note",
    async ({ name, code, lines, reaches }) => {
      const diagnosis = diagnosed(await subjectOf({ file: pathOfCase(name) }));
      expect([diagnosis.status, falseAlarmsOf(name, diagnosis)]).toEqual(["converged", []]);
      const { f, assessment } = diagnosis.result!;
      const step = assessment.resolution?.f ?? 0;
      expect(Math.abs(f - reaches!)).toBeLessThanOrEqual(1e-7 * Math.abs(reaches!) + 1e-12 + 2 * step);
      const note = diagnosis.findings.find((finding) => finding.code === code);
      expect(note, diagnosis.message).toMatchObject({ severity: "info" });
      if (lines) expect(lines).toContain(note!.line);
    },
  );

  test("there are at least three of every code that diagnosis makes", () => {
    const scarce = diagnosticCodes.filter(
      (code) => faultyCases.filter((one) => one.code === code).length < 3,
    );
    expect(scarce).toEqual(["timeout", ...loadingCodes]);
  });

  const sampled = faultyCases.filter(({ name, code }) => !name.includes("/") && !harmless.includes(code!));
  test.each(sampled)("$name draws $code under cg-descent too", async ({ name, code }) => {
    const diagnosis = diagnosed(await subjectOf({ file: pathOfCase(name) }, { method: "cg-descent" }));
    expect(diagnosis.findings[0]?.code).toBe(code);
    expect(diagnosis.status).not.toBe("converged");
  });
});

describe("a healthy objective", () => {
  test.each(healthyCases)("$name converges to its minimizer with no alarm", async ({ name }) => {
    const subject = await subjectOf({ file: pathOfCase(name) });
    const diagnosis = diagnosed(subject);
    expect(falseAlarmsOf(name, diagnosis)).toEqual([]);
    expect(diagnosis.status, diagnosis.message).toBe("converged");
    const { x, f } = diagnosis.result!;
    expect(isAtMinimizer(name, { x, f }), `f = ${f} at ${x}`).toBe(true);

    subject.objective.start.set(diagnosis.result!.x);
    expect(falseAlarmsOf(name, diagnosed(subject)), "started again from its result").toEqual([]);
  });
});
