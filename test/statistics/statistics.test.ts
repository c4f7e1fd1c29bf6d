import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { leastSquares, minimize } from "../../solver/library";
import { criticalValue } from "../../solver/statistics/quantile";
import { roundToError } from "../../solver/trace/statistics";
import { pathOfCase } from "../diagnose/cases";
import { diagnosed, subjectOf, subjectOfSource } from "../diagnose/diagnosed";
import { coverageOf, experiments } from "./simulation";

const [ts, ys] = [
  [1, 2, 3, 4, 5, 6],
  [2.9, 5.2, 6.8, 9.3, 10.9, 13.2],
];
const data = `const ts = ${JSON.stringify(ts)};\nconst ys = ${JSON.stringify(ys)};\n`;
const run = async (tags: string, fn: string) =>
  diagnosed(await subjectOfSource(`${data}/** ${tags} */\nconst f = ${fn};`));
const misses = "ts.map((t, i) => a + b * t - ys[i])";
const sum = `${misses}.reduce((s, r) => s + r * r, 0)`;

// The textbook's formulas for a straight line.
const spread = 17.5;
const slope = ts.reduce((s, t, i) => s + (t - 3.5) * ys[i], 0) / spread;
const intercept = ys.reduce((s, y) => s + y) / 6 - 3.5 * slope;
const squares = ts.reduce((s, t, i) => s + (intercept + slope * t - ys[i]) ** 2, 0);
const unitErrors = [Math.sqrt(1 / 6 + 3.5 ** 2 / spread), 1 / Math.sqrt(spread)];
const errorsFor = (sigma: number, digits = 9) =>
  unitErrors.map((error) => expect.closeTo(sigma * error, digits));
const scatter = Math.sqrt(squares / 4);

describe("a straight line has the textbook's errors", () => {
  test.each([
    ["a plain sum", "", `([a, b]) => ${sum}`],
    ["a mean with a constant", "", `([a, b]) => 3 + ${sum} / 6`],
    ["an RMS error", "", `([a, b]) => Math.sqrt(${sum} / 6)`],
    ["residuals", "@residuals", `([a, b]) => ${misses}`],
    ["a model", "@data { x: ts, y: ys }", "(t, [a, b]) => a + b * t"],
    [
      "a model under differences",
      "@data { x: ts, y: ys } @gradient finite-difference",
      "(t, [a, b]) => a + b * t",
    ],
  ])("as %s", async (_, tags, fn) => {
    const { statistics } = (await run(`@start [1, 1] @profile b ${tags}`, fn)).uncertainty;
    const correlation = expect.closeTo(-3.5 / Math.sqrt(91 / 6), 8);
    expect(statistics).toMatchObject({
      kind: "least-squares",
      standardErrors: errorsFor(scatter, 8),
      correlation: [
        [1, correlation],
        [correlation, 1],
      ],
      observations: 6,
      degreesOfFreedom: 4,
    });
    // The profile of a linear model is its parabola.
    const reach = 2.776445 * scatter * unitErrors[1];
    expect(statistics!.profile!.interval).toEqual(
      [slope - reach, slope + reach].map((end) => expect.closeTo(end, 5)),
    );
  });

  test("absolute with sigma, beside the reduced χ²", async () => {
    const { statistics } = (
      await run("@start [1, 1] @data { x: ts, y: ys, sigma: 0.5 }", "(t, [a, b]) => a + b * t")
    ).uncertainty;
    expect(statistics).toMatchObject({
      standardErrors: errorsFor(0.5),
      reducedChiSquare: expect.closeTo(squares / 0.25 / 4, 9),
    });
  });

  test.each([
    ["@likelihood", ""],
    ["@likelihood @maximize", "-"],
    ["@likelihood @gradient finite-difference", ""],
  ])("from the Hessian with %s", async (tags, sign) => {
    const { statistics } = (
      await run(`@start [1, 1] ${tags}`, `([a, b]) => ${sign}(${sum}) / (2 * 0.5 ** 2)`)
    ).uncertainty;
    expect(statistics).toMatchObject({ kind: "likelihood", standardErrors: errorsFor(0.5, 6) });
  });

  test("in the library", () => {
    const line = (t: number, [a, b]: number[]) => a + b * t;
    expect(leastSquares(line, [1, 1], { data: { x: ts, y: ys } }).statistics!.standardErrors).toEqual(
      errorsFor(scatter, 7),
    );
    expect(
      leastSquares(line, [1, 1], { data: { x: ts, y: ys, sigma: 2 } }).statistics!.standardErrors,
    ).toEqual(errorsFor(2, 7));
    const nll = ([a, b]: number[]) => ts.reduce((s, t, i) => s + (line(t, [a, b]) - ys[i]) ** 2 / 2, 0);
    expect(minimize(nll, [1, 1], { likelihood: true }).statistics!.standardErrors).toEqual(errorsFor(1, 5));
    expect(minimize(nll, [1, 1]).statistics).toBeUndefined();
  });
});

describe("there is no error where it would mean nothing", () => {
  test.each(["@fixed a", "@lower { a: 1 }"])("%s leaves the other its own", async (tag) => {
    const { result, uncertainty } = await run(`@start [1, 1] ${tag}`, `([a, b]) => ${sum}`);
    expect(uncertainty.statistics).toMatchObject({
      standardErrors: [null, expect.closeTo(Math.sqrt(result!.f / 5 / 91), 9)],
      correlation: [
        [null, null],
        [null, 1],
      ],
      degreesOfFreedom: 5,
    });
  });

  test.each([
    ["Rosenbrock's function", "", "([a, b]) => 100 * (b - a * a) ** 2 + (1 - a) ** 2", undefined],
    ["a function that is no fit", "", "([a, b]) => Math.cosh(a - 2) + (b - 3) ** 2", undefined],
    ["a kink", "@likelihood", `([a, b]) => ${misses}.reduce((s, r) => s + Math.abs(r), 0)`, "kink"],
    ["a constraint", "@subjectTo a + b <= 2", `([a, b]) => ${sum}`, "constraint"],
    ["an exact fit", "@residuals", "([a, b]) => ts.map((t) => a + b * t - (2 + 3 * t))", "exactly"],
    ["too few points", "@residuals", "([a, b]) => [a - 2, b - 3]", "2 points"],
  ])("%s", async (_, tags, fn, reason) => {
    const { status, uncertainty } = await run(`@start [0.5, 0.5] ${tags}`, fn);
    expect([status, uncertainty]).toEqual([
      "converged",
      reason ? { statisticsNote: expect.stringContaining(reason) } : {},
    ]);
  });

  test("above 100 variables a note says so", async () => {
    const { uncertainty } = await run(
      "@start Array(101).fill(0) @residuals",
      "(p) => p.flatMap((v) => [v - 1, v - 2])",
    );
    expect(uncertainty).toEqual({ statisticsNote: expect.stringContaining("above 100 variables") });
  });

  test("variables that trade have none, are named where they meet, and the fix clears that", async () => {
    const file = pathOfCase("fits/redundant-decay.ts");
    const subject = await subjectOf({ file });
    const { findings, uncertainty } = diagnosed(subject);
    expect(findings).toMatchObject([
      { code: "not-unique", severity: "warning", fixes: [{ tags: { fixed: "shift" } }] },
    ]);
    expect(findings[0].message).toMatch(
      /^`scale` and `shift` can trade .* meet in `scale \* Math.exp\(rate \* t \+ shift\)`/,
    );
    const errors = uncertainty.statistics!.standardErrors;
    expect(errors.map((error, i) => error !== null && subject.objective.variableName(i))).toEqual([
      "floor",
      false,
      "rate",
      false,
    ]);
    const fixed = diagnosed(await subjectOf({ file, fixed: "shift" }));
    expect(fixed.findings).toEqual([]);
    expect(fixed.uncertainty.statistics!.standardErrors[2]).toBeCloseTo(errors[2]!, 9);
  });

  test("a layout that may be moved and turned gets only a note", async () => {
    const distance = "Math.hypot(p[i].x - p[j].x, p[i].y - p[j].y)";
    const { findings, uncertainty } = await run(
      "@start ts.map((t) => ({ x: Math.cos(t), y: Math.sin(t) * t }))",
      `(p) => ts.reduce((s, _, i) => s + ts.slice(0, i).reduce((u, _, j) => u + (${distance} - Math.sqrt(i - j)) ** 2, 0), 0)`,
    );
    expect([findings, uncertainty]).toEqual([
      [expect.objectContaining({ code: "not-unique", severity: "info" })],
      {},
    ]);
  });
});

test("a fit too long for a routine recording has its errors too", async () => {
  const { statistics } = (
    await run(
      "@start [1, 1]",
      `([a, b]) => { let s = 0; for (let k = 0; k < 6000; k++) s += ${sum}; return s; }`,
    )
  ).uncertainty;
  expect(statistics).toMatchObject({
    observations: 36_000,
    standardErrors: errorsFor(Math.sqrt(squares / (36_000 - 2))),
  });
});

describe("a profile", () => {
  test("is lopsided where ± misleads", async () => {
    // One count of 3: the ends solve 2 (m − 3 − 3 log(m / 3)) = 3.84.
    const { interval, symmetric } = (
      await run("@start 1 @likelihood @profile mean", "(mean) => mean - 3 * Math.log(mean)")
    ).uncertainty.statistics!.profile!;
    for (const end of interval) expect(2 * (end - 3 - 3 * Math.log(end / 3))).toBeCloseTo(3.841459, 4);
    expect([symmetric[0] < 0, interval[0] > 0.7, interval[1] > symmetric[1]]).toEqual([true, true, true]);
  });

  test("is open where the data set no limit, and ends at a bound", async () => {
    const fit = (tags: string) =>
      run(
        `@start [50, 20] @profile half ${tags} @data { x: ts, y: [2.3, 3.7, 6.4, 7.5, 10.2, 11.2] }`,
        "(t, [top, half]) => (top * t) / (half + t)",
      );
    expect((await fit("")).uncertainty.statistics!.profile!.interval[1]).toBe(Infinity);
    expect((await fit("@upper { half: 500 }")).uncertainty.statistics!.profile).toMatchObject({
      interval: [expect.any(Number), 500],
      caveat: "A bound ends the interval.",
    });
  });

  test("needs the name of one variable", async () => {
    await expect(run("@start [1, 1] @profile bb", `([a, b]) => ${sum}`)).rejects.toThrow(
      /@profile names `bb`, which is no variable.*Did you mean "b"/,
    );
  });
});

test.each(Object.keys(experiments))("the intervals of %s cover the truth 19 times in 20", (name) => {
  for (const share of coverageOf(experiments[name], 300)) expect(Math.abs(share - 0.95)).toBeLessThan(0.035);
});

test("critical values are Student's", () => {
  const table = {
    1: 12.7062,
    2: 4.30265,
    5: 2.57058,
    30: 2.04227,
    300: 1.9679,
    1000: 1.96234,
    Infinity: 1.95996,
  };
  for (const [nu, value] of Object.entries(table)) expect(criticalValue(Number(nu))).toBeCloseTo(value, 4);
});

test("a value is rounded to two digits of its error", () => {
  expect(roundToError(12.3456, 0.2149)).toEqual(["12.35", "0.21"]);
  expect(roundToError(-1234.5, 99.7)).toEqual(["-1230", "100"]);
  expect(roundToError(2.3094e-121, 4.5e-122)).toEqual(["2.31e-121", "0.45e-121"]);
  expect(roundToError(0, 0.5)).toEqual(["0.00", "0.50"]);
  const size = fc.tuple(fc.double({ min: 1, max: 10, noNaN: true }), fc.integer({ min: -200, max: 200 }));
  fc.assert(
    fc.property(size, fc.double({ min: -1e9, max: 1e9, noNaN: true }), ([digits, power], multiple) => {
      const error = digits * 10 ** power;
      const [value, shown] = roundToError(multiple * error, error).map(Number);
      expect(Math.abs(value - multiple * error)).toBeLessThan(0.051 * error);
      expect(Math.abs(shown - error)).toBeLessThan(0.051 * error);
    }),
    { seed: 1 },
  );
});
