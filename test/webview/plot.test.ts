import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { curveOf, fromBest, series } from "../../webview/overview/series";
import { phasesOf } from "../../webview/overview/phases";
import { nearestIndex, thinned, valueAxis, type Curve } from "../../webview/plot/curve";
import { padded, stretchesWhere } from "../../webview/plot/interval";
import { createScales, linePath } from "../../webview/plot/scales";
import { axisTitle, linearTicks } from "../../webview/plot/ticks";
import { record } from "./runs";

const curveThrough = (ys: (number | null)[]): Curve => ({ length: ys.length, x: (i) => i, y: (i) => ys[i] });
const labels = ({ marks }: ReturnType<typeof linearTicks>) => marks.map(({ label }) => label);

describe("thinning", () => {
  test("keeps the ends and every spike of 100,000 points, in a few per column", () => {
    const ys = Array.from({ length: 100_000 }, (_, i) => Math.sin(i));
    ys[31_415] = 50;
    ys[92_653] = -50;
    const { xs } = thinned(curveThrough(ys), [0, 99_999], 500);
    expect(xs.length).toBeLessThanOrEqual(1004);
    expect(xs).toEqual(expect.arrayContaining([0, 31_415, 92_653, 99_999]));
  });

  test("keeps every point of a narrow window, and one beyond each side", () => {
    expect(thinned(curveThrough([9, 8, 7, 6, 5, 4, 3]), [1.5, 3.5], 500).xs).toEqual([1, 2, 3, 4]);
  });

  test("leaves a gap where a value is missing or not finite", () => {
    expect(thinned(curveThrough([1, NaN, null, Infinity, 2]), [0, 4], 100).ys).toEqual([
      1,
      null,
      null,
      null,
      2,
    ]);
    expect(thinned(curveThrough([]), [0, 1], 100)).toEqual({ xs: [], ys: [] });
  });
});

test("the nearest point is found on either side, and past the ends", () => {
  const curve = curveThrough([0, 0, 0]);
  expect([-5, 0.4, 0.6, 9].map((x) => nearestIndex(curve, x))).toEqual([0, 0, 1, 2]);
});

describe("axes", () => {
  test("are logarithmic over many decades, with zero at the bottom", () => {
    const axis = valueAxis([100, 1e-20, 0], 4);
    expect(labels(axis.ticks)).toEqual(["0", "1e-20", "1e-15", "1e-10", "1e-5", "1"]);
    expect(axis.height(1e-10)).toBeCloseTo(axis.ticks.marks[3].value, 12);
    expect(axis.height(0)).toBe(0);
    expect(valueAxis([100, 1e-20, -1], 4).isLogarithmic).toBe(false);
  });

  test("count from a round number when the values differ only in late digits", () => {
    const ticks = linearTicks([1e9 - 0.01, 1e9 + 0.05], 3);
    expect(axisTitle("f", ticks)).toBe("f − 1000000000");
    expect(labels(ticks)).toEqual(["0", "+0.02", "+0.04"]);
    expect(labels(linearTicks([3.7775, 3.7865], 4))).toEqual(["3.778", "3.78", "3.782", "3.784", "3.786"]);
  });

  test("give distinct labels that say where they stand, at any size and zoom", () => {
    const anyDouble = fc.double({ noNaN: true, noDefaultInfinity: true });
    const zoomed = fc
      .tuple(anyDouble, fc.integer({ min: 0, max: 17 }))
      .map(([x, depth]) => [x, x * (1 - 10 ** -depth)]);
    fc.assert(
      fc.property(fc.oneof(fc.tuple(anyDouble, anyDouble), zoomed), (ends) => {
        const [low, high] = padded([Math.min(...ends), Math.max(...ends)], 0.05);
        const ticks = linearTicks([low, high], 4);
        expect(ticks.marks.length).toBeGreaterThan(0);
        expect(new Set(labels(ticks)).size).toBe(ticks.marks.length);
        for (const { value, label } of ticks.marks) {
          expect(Math.abs(value - ticks.base - Number(label))).toBeLessThanOrEqual((high - low) / 10);
        }
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});

test("a path breaks at values that are not finite, and holds no number that SVG would refuse", () => {
  const scales = createScales({ x: [0, 4], y: [0, 1] }, 40, 10);
  expect(
    linePath(scales, [
      [0, 0],
      [1, 1],
      [2, NaN],
      [3, 1e300],
      [4, 0],
    ]),
  ).toBe("M0.0 10.0L10.0 0.0M30.0 -9990.0L40.0 10.0");
  expect(scales.x(Infinity)).toBe(40_000);
});

test("stretches reach halfway to the samples that fail", () => {
  expect(stretchesWhere([0, 1, 2, 3, 4], (i) => i !== 1 && i !== 2)).toEqual([
    [0, 0.5],
    [2.5, 4],
  ]);
});

describe("the series of a run", () => {
  const run = record({ method: "cg-descent" });

  test("end at the result, by iteration and by evaluations", () => {
    const last = run.iterations.length;
    expect(curveOf(run, "iteration", series.f).y(last)).toBe(run.result.f);
    expect(curveOf(run, "evaluations", series.f).x(last)).toBe(run.result.evaluations.f);
    expect(curveOf(run, "iteration", series.step).length).toBe(last);
    expect(fromBest([curveOf(run, "iteration", series.f)])[0].y(0)).toBeCloseTo(24.2, 9);
  });

  test("keep the descent ratio above the proven bound", () => {
    const ratios = run.iterations.map((iteration) => series.descent.at(iteration));
    expect(ratios[0]).toBeCloseTo(1, 12);
    expect(Math.min(...ratios)).toBeGreaterThanOrEqual(run.result.method.descentBound!);
  });
});

test("each pairing that a run used is listed once, in order", () => {
  const [a, b] = [
    { rule: "bfgs", search: "s" },
    { rule: "newton", search: "s" },
  ];
  expect(phasesOf([a, a, b, a])).toEqual([
    { ...a, first: 0, count: 3 },
    { ...b, first: 2, count: 1 },
  ]);
});
