import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { editTags } from "../../solver/objective/edit-tags";
import { temporaryFolder } from "../support/files";
import { falseAlarmsOf, stoppingAt, pathOfCase } from "./cases";
import { diagnosed, subjectOf, subjectOfSource } from "./diagnosed";

const sourceOf = (name: string) => readFileSync(pathOfCase(name), "utf8");

describe("the first fix of a finding clears it", () => {
  test.each([
    "not-descent/banana.ts",
    "rent-model.ts",
    "gradient-mismatch/decay-swapped.ts",
    "chain-layout.ts",
    "saddle/product-of-zeros.ts",
    "not-finite/spring-mesh.ts",
    "wall/clamped-gain.ts",
    "wall/budget-wall.ts",
    "fits/garch-returns.ts",
    "rounding-limit/too-many-digits.ts",
    "bad-scaling/orbit.ts",
    "line-search-failed/too-few-trials.ts",
  ])("%s", async (name) => {
    let source = sourceOf(name);
    const subject = await subjectOfSource(source, stoppingAt(name));
    const [fix] = diagnosed(subject).findings[0].fixes!;
    for (const { start, end, text } of editTags(
      "objective.ts",
      source,
      subject.objective.name,
      fix.tags,
    ).reverse()) {
      source = source.slice(0, start) + text + source.slice(end);
    }
    const fixed = diagnosed(await subjectOfSource(source, stoppingAt(name)));
    expect(falseAlarmsOf(name, fixed)).toEqual([]);
    expect(fixed.status).toBe("converged");
  });
});

test("a finding covers the guilty expression, and gives its operands and the loop counter", async () => {
  const [finding] = diagnosed(await subjectOf({ file: pathOfCase("camera-response.ts") })).findings;
  const line = sourceOf("camera-response.ts").split("\n")[finding.line - 1];
  expect(line.slice(finding.column - 1, finding.endColumn - 1)).toBe("Math.pow(linear, 1 / p.gamma)");
  expect(finding.message).toContain(
    "Math.pow(-0.01, 0.4545) is NaN at the start point: `linear` is negative when i = 0.",
  );
  expect(finding.x).toEqual([1, 0.02, 2.2]);
});

test("a trial step that left the domain is info, with the point that shows it", async () => {
  const subject = await subjectOf({ file: pathOfCase("supplier-mix.ts") });
  const { status, findings } = diagnosed(subject);
  expect(status).toBe("converged");
  expect(findings).toMatchObject([{ code: "not-finite", severity: "info" }]);
  expect(subject.objective.value(Float64Array.from(findings[0].x!))).toBeNaN();
});

test.each([
  ["not-finite", "exports.entropy = (p) => -p * Math.log(p);"],
  ["threw", "exports.entropy = () => { throw new Error('no'); };"],
  ["flat", "exports.entropy = (p) => Math.round(p) ** 2;"],
  ["wall", "exports.entropy = (p) => (p >= 0 ? p : 0) ** 2 - (p >= 0 ? 3 * p : 0);"],
  ["flat", "exports.entropy = (p) => ((p | 0) - 4) ** 2;"],
  ["kink", "exports.entropy = (p) => (p < 0.3 ? 0.3 - p : 2 * (p - 0.3));"],
])("%s inside a package points at the call into it, and names the package", async (code, library) => {
  const folder = temporaryFolder({
    "node_modules/stats/package.json": '{ "name": "stats", "main": "index.js" }',
    "node_modules/stats/index.js": library,
    "fit.ts":
      'import { entropy } from "stats";\n/** @start [-3] */\nfunction f([p]: number[]) {\n  return 1 + entropy(p);\n}',
  });
  const file = join(folder, "fit.ts");
  const message = expect.stringContaining("the package `stats`");
  expect(diagnosed(await subjectOf({ file })).findings[0]).toMatchObject({ code, file, line: 4, message });
});

describe("with gtol", () => {
  const valley =
    "/** @start [-1.2, 1] */\nconst f = ([x, y]: number[]) => 100 * (y - x * x) ** 2 + (1 - x) ** 2;";

  test.each([5, 0.1, 1e-8])("a run that meets %d converges", async (gtol) => {
    const diagnosis = diagnosed(await subjectOfSource(valley, { gtol }));
    expect(diagnosis).toMatchObject({ status: "converged", findings: [] });
    expect(diagnosis.result!.gradientNorm).toBeLessThanOrEqual(gtol);
  });

  test("a saddle is still no minimum", async () => {
    const diagnosis = diagnosed(
      await subjectOf({ file: pathOfCase("chain-layout.ts") }, { gtol: 1e-6, method: "lbfgs" }),
    );
    expect(diagnosis).toMatchObject({ status: "stalled", findings: [{ code: "saddle" }] });
  });
});

test("a run that a low limit cuts short blames only the limit", async () => {
  const diagnosis = diagnosed(
    await subjectOf({ file: pathOfCase("capacitor-leak.ts") }, { maxEvaluations: 5 }),
  );
  expect(diagnosis).toMatchObject({ status: "limit", findings: [{ code: "limit", severity: "info" }] });
});

test("an uphill direction that stops the run is an error", async () => {
  const diagnosis = diagnosed(
    await subjectOf({ file: pathOfCase("not-descent/banana.ts") }, { onAscent: "stop" }),
  );
  expect(diagnosis).toMatchObject({
    status: "failed",
    findings: [{ code: "not-descent", severity: "error" }],
  });
});

describe.each([
  ["camera-response.ts", "not-finite"],
  ["chain-layout.ts", "saddle"],
  ["column-widths.ts", "flat"],
  ["delivery-times.ts", "kink"],
  ["lens-calibration.ts", "unused-variable"],
  ["robot-arm.ts", "mutates-input"],
  ["yield-calibration.ts", "nondeterministic"],
  ["unbounded/separable-logistic.ts", "unbounded"],
])("%s draws %s", (name, code) => {
  test("with finite differences", async () => {
    const subject = await subjectOf({ file: pathOfCase(name) }, { gradient: "finite-difference" });
    expect(diagnosed(subject).findings[0].code).toBe(code);
  });

  test("when no evaluation can be recorded", async () => {
    const subject = await subjectOf({ file: pathOfCase(name) }, stoppingAt(name));
    const { record } = subject.recorder;
    subject.recorder.record = (x, options) => record(x, { ...options, maxOperations: 1 });
    expect(diagnosed(subject).findings[0].code).toBe(code);
  });
});

describe("the sign", () => {
  const run = async (tags: string, body: string) =>
    diagnosed(
      await subjectOfSource(`/** @start [1, 1] ${tags} */\nconst f = ([a, b]: number[]) => ${body};`),
    );
  const profit = "7 - (a - 3) ** 2 - (b - a) ** 2";

  test.each([
    ["", profit, { maximize: "" }],
    ["@maximize", `-(${profit})`, { maximize: null }],
    ["", "a + b * b", undefined],
    ["", "-Math.log(a) + b * b", undefined],
    ["", "a * a - b * b", undefined],
  ])("is blamed only when the other one has an answer: %s %s", async (tags, body, fix) => {
    const { status, findings } = await run(tags, body);
    expect([status, findings[0].fixes?.[0].tags]).toEqual(["unbounded", fix]);
    expect(/maximize/.test(findings[0].message)).toBe(fix !== undefined);
  });

  test("is the user's own in every message under @maximize", async () => {
    expect((await run("@maximize", profit)).message).toMatch(/^Found a maximum of 7 /);
    const [saddle] = (await run("@maximize", "5 - (a - 2) ** 2 - ((b - 1) ** 2 - 1) ** 2")).findings;
    expect(saddle.message).toMatch(/no maximum: it rises from 4 to 4\.9/);
  });
});
