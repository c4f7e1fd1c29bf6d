import { expect, test } from "vitest";
import { reliefOf, valueNear } from "../../webview/landscape/contours";
import { viewportAround, visibleVertices } from "../../webview/landscape/path";
import { contains, evenlySpaced } from "../../webview/plot/interval";
import { createScales, type Point } from "../../webview/plot/scales";

function gridOf(f: (u: number, v: number) => number) {
  const [us, vs] = [evenlySpaced([-1, 3], 81), evenlySpaced([8, 12], 61)];
  return { us, vs, values: vs.flatMap((v) => us.map((u) => f(u, v))) };
}

const isInside = ([u, v]: Point) => contains([-0.99, 2.99], u) && contains([8.01, 11.99], v);

test("contours lie where f has their level", () => {
  const bowl = (u: number, v: number) => (u - 1) ** 2 + 2 * (v - 10.5) ** 2;
  const { levels, notFinite } = reliefOf(gridOf(bowl));
  expect(levels.length).toBeGreaterThan(10);
  expect(notFinite).toEqual([]);
  for (const { value, region } of levels) {
    const points = region.flat().filter(isInside);
    expect(points.length).toBeGreaterThan(8);
    for (const point of points) expect(bowl(...point)).toBeCloseTo(value, 2);
  }
});

test("the edge of the domain is outlined", () => {
  const edge = reliefOf(gridOf((u) => Math.log(u - 0.52)))
    .notFinite.flat()
    .filter(isInside);
  expect(edge.length).toBeGreaterThan(50);
  for (const [u] of edge) expect(u).toBeCloseTo(0.525, 6);
});

test("a function that is flat, or nowhere finite, has no contours", () => {
  expect(reliefOf(gridOf(() => 7)).levels).toEqual([]);
  expect(reliefOf(gridOf(() => NaN)).levels).toEqual([]);
});

test("the value under the pointer comes from the nearest sample", () => {
  const grid = gridOf((u, v) => 100 * u + v);
  expect(valueNear(grid, [2.01, 9.99])).toBeCloseTo(210, 9);
  expect(valueNear(grid, [4, 10])).toBeUndefined();
});

test("a path that barely moved still gets a view around it", () => {
  expect(
    viewportAround([
      [0, 10],
      [0, 10 + 1e-10],
    ]),
  ).toEqual({ x: [-0.3, 0.3], y: [7, 13] });
});

test("a long zigzag is thinned, and keeps its ends and both of its sides", () => {
  const path = Array.from({ length: 100_000 }, (_, i): Point => [i / 1e5, i % 2]);
  const kept = visibleVertices(path, createScales({ x: [0, 1], y: [0, 1] }, 600, 400));
  expect(kept.length).toBeLessThanOrEqual(3001);
  expect([kept[0], kept.at(-1)]).toEqual([path[0], path.at(-1)]);
  expect(kept.slice(0, 4).map(([, y]) => y)).toEqual([0, 1, 0, 1]);
});
