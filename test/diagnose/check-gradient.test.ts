import { expect, test } from "vitest";
import { checkGradient } from "../../solver/diagnose";
import { pathOfCase } from "./cases";
import { subjectOf, subjectOfSource } from "./diagnosed";

async function reportOn(name: string, gradient?: string) {
  const subject = await subjectOf({ file: pathOfCase(name) }, gradient ? { gradient } : {});
  return checkGradient(subject, subject.objective.start);
}

test("the wrong row of a hand-written gradient is marked", async () => {
  const report = await reportOn("gradient-mismatch/valley-sign.ts");
  expect(report).toMatchObject({
    gradientSource: "user",
    referenceSource: "automatic",
    diagnostics: [{ code: "gradient-mismatch", line: 9 }],
  });
  expect(report.rows).toMatchObject([
    { name: "x", wrong: false, value: expect.closeTo(-215.6), reference: expect.closeTo(-215.6) },
    {
      name: "y",
      wrong: true,
      value: expect.closeTo(88),
      reference: expect.closeTo(-88),
      relativeError: expect.closeTo(2),
    },
  ]);
});

test("a term that vanishes at the point is found close to it", async () => {
  const report = await reportOn("gradient-mismatch/ridge-missing-term.ts");
  expect(report.rows.map(({ wrong }) => wrong)).toEqual([false, false]);
  expect(report.diagnostics[0].message).toMatch(/close to this point.*A term of 1 × `weight` is missing/);
});

test("a long gradient lists its wrong rows and a sample", async () => {
  const { rows, gradient } = await reportOn("gradient-mismatch/last-entry-forgotten.ts");
  expect(gradient).toHaveLength(30000);
  expect(rows.length).toBeLessThan(50);
  expect(rows.filter(({ wrong }) => wrong)).toMatchObject([{ index: 29999, value: 0, reference: 2 }]);
});

test.each([
  ["automatic", "finite-difference"],
  ["finite-difference", "automatic"],
])("the %s gradient is set beside the %s one", async (source, referenceSource) => {
  const report = await reportOn("capacitor-leak.ts", source);
  expect(report).toMatchObject({ referenceSource, diagnostics: [] });
  expect(report.rows).toHaveLength(2);
  for (const row of report.rows) expect(row.relativeError).toBeLessThan(1e-6);
});

test("either side's slope passes at a kink", async () => {
  const report = await reportOn("healthy/gradient-with-a-convention.ts");
  expect(report.diagnostics).toEqual([]);
  expect(report.rows.map(({ wrong }) => wrong)).toEqual([false, false]);
});

test.each([
  ["camera-response.ts", "not-finite"],
  ["cooling-coffee.ts", "not-a-number"],
  ["threw/missing-row.ts", "threw"],
  ["gradient-mismatch/too-short.ts", "gradient-mismatch"],
])("%s has no table, and says why", async (name, code) => {
  expect(await reportOn(name)).toMatchObject({ rows: [], referenceSource: null, diagnostics: [{ code }] });
});

test("an automatic gradient that a shortcut misleads is reported at the test", async () => {
  const subject = await subjectOfSource(`/** @start [1000, 1] */
    function f([a, b]: number[]) {
      const fade = b === 1 ? 1 : b ** 1e-3;
      return a * a + b * b + fade;
    }`);
  const { diagnostics, gradientSource, rows } = checkGradient(subject, subject.objective.start);
  expect([gradientSource, rows.map(({ wrong }) => wrong)]).toEqual(["automatic", [false, true]]);
  expect(diagnostics).toMatchObject([{ code: "gradient-mismatch", severity: "error", line: 3 }]);
});

test("finite differences with no reference still list their values", async () => {
  const subject = await subjectOfSource(
    "/** @start [3] */\nconst f = (x: number[]) => JSON.parse(JSON.stringify(x))[0] ** 2;",
  );
  expect(checkGradient(subject, subject.objective.start)).toMatchObject({
    referenceSource: null,
    rows: [{ name: "x[0]", value: expect.closeTo(6, 6), wrong: false }],
  });
});
