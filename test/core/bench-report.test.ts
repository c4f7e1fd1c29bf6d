import { expect, test } from "vitest";
import { performanceRatios, profileSvg, shareWithin } from "../bench/report/profile";
import { geometricMean, median } from "../bench/report/statistics";
import { markdownTable } from "../bench/report/table";

const costs = { a: [10, 40, null, 0, null], "b<c": [20, 10, 5, 0, null] };

test("a profile counts ties for both solvers and failures for neither", () => {
  const ratios = performanceRatios(costs);
  expect(ratios).toEqual({ a: [1, 4, Infinity, 1, Infinity], "b<c": [2, 1, 1, 1, Infinity] });
  expect([1, 4, Infinity].map((tau) => shareWithin(ratios.a, tau))).toEqual([0.4, 0.6, 0.6]);
});

test("a profile's picture rises at each ratio, and escapes names", () => {
  const svg = profileSvg("Costs", costs);
  // Three doublings span x = 56 to 620, and the shares 40% and 60% are at y = 226 and 164.
  expect(svg).toContain("M56 226H432V164H620");
  expect(svg).toContain(">b&lt;c<");
});

test("the averages", () => {
  expect([median([10, 2, 1]), median([10, 2, 1, 4]), geometricMean([2, 8])]).toEqual([2, 3, 4]);
});

test("a table aligns its numbers", () => {
  expect(
    markdownTable(
      ["Name", "Cost"],
      [
        ["|g|", 12345],
        ["b", 0.5],
        ["c", null],
      ],
    ).split("\n"),
  ).toEqual([
    "| Name  |   Cost |",
    "| ----- | -----: |",
    "| \\|g\\| | 12,345 |",
    "| b     |  0.500 |",
    "| c     |      – |",
  ]);
});
