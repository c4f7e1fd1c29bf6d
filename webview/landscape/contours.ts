import { contours } from "d3-contour";
import type { Point } from "../plot/scales";

/** f on an even grid: `values[b * us.length + a]` is at (us[a], vs[b]). */
export interface Grid {
  us: number[];
  vs: number[];
  values: number[];
}

/** Closed rings in the variables' own units. They are filled by the even-odd rule. */
export type Region = Point[][];

interface Relief {
  /** The region where f is at least each level, lowest level first. */
  levels: { value: number; region: Region }[];
  notFinite: Region;
}

const levelCount = 14;

/** Levels at quantiles, closer together near the bottom, so that a valley shows whatever the scale of f. */
function chooseLevels(sorted: Float64Array): number[] {
  const quantile = (i: number): number =>
    sorted[Math.floor(sorted.length * ((i + 1) / (levelCount + 1)) ** 1.7)];
  const levels = Array.from({ length: levelCount }, (_, i) => quantile(i));
  return [...new Set(levels)].filter((level) => level > sorted[0]);
}

function regionAbove({ us, vs, values }: Grid, level: number): Region {
  // d3 puts sample i at i + 0.5.
  const place = (axis: number[], at: number): number =>
    axis[0] + (axis[axis.length - 1] - axis[0]) * ((at - 0.5) / (axis.length - 1));
  const { coordinates } = contours().size([us.length, vs.length]).contour(values, level);
  return coordinates.flat().map((ring) => ring.map(([a, b]) => [place(us, a), place(vs, b)]));
}

export function reliefOf(grid: Grid): Relief {
  const sorted = Float64Array.from(grid.values.filter(Number.isFinite)).sort();
  const highest = sorted.at(-1) ?? 0;
  const filled = { ...grid, values: grid.values.map((value) => (Number.isFinite(value) ? value : highest)) };
  return {
    levels: chooseLevels(sorted).map((value) => ({ value, region: regionAbove(filled, value) })),
    notFinite: regionAbove(
      { ...grid, values: grid.values.map((value) => (Number.isFinite(value) ? 0 : 1)) },
      0.5,
    ),
  };
}

/** The sampled value nearest to a point, or undefined outside the grid. */
export function valueNear({ us, vs, values }: Grid, [u, v]: Point): number | undefined {
  const indexOn = (axis: number[], at: number): number =>
    axis.length < 2
      ? 0
      : Math.round(((axis.length - 1) * (at - axis[0])) / (axis[axis.length - 1] - axis[0]));
  const [a, b] = [indexOn(us, u), indexOn(vs, v)];
  return a >= 0 && a < us.length ? values[b * us.length + a] : undefined;
}
