import { contours } from "d3-contour";
import { clamp, contains, type Interval } from "../plot/interval";
import type { Point } from "../plot/scales";

/** f on an even grid: `values[b * us.length + a]` is at (us[a], vs[b]). */
export interface Grid {
  us: number[];
  vs: number[];
  values: number[];
  /** In the same order: below 0 where a constraint is broken, and 0 where each equation holds. */
  slack?: number[];
  equations?: number[][];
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

/** The grid with each sample outside the bounds replaced by the nearest one inside, so that a bound is no cliff. */
export function continuedPast(grid: Grid, bounds: Interval[]): Grid {
  const { us, vs } = grid;
  const [columns, rows] = [us, vs].map((axis, k) => {
    const inside = [...axis.keys()].filter((i) => axis[i] >= bounds[k]?.[0] && axis[i] <= bounds[k]?.[1]);
    return (i: number): number => (inside.length > 0 ? clamp(i, inside[0], inside[inside.length - 1]) : i);
  });
  const continued = (values: number[]): number[] =>
    values.map((_, at) => values[rows(Math.floor(at / us.length)) * us.length + columns(at % us.length)]);
  return {
    ...grid,
    values: continued(grid.values),
    slack: grid.slack && continued(grid.slack),
    equations: grid.equations?.map(continued),
  };
}

/** Where a constraint is broken. */
export function brokenRegion(grid: Grid): Region {
  const values = grid.slack?.map((slack) => (Number.isNaN(slack) ? -1 : -slack));
  return values?.some((excess) => excess > 0) ? regionAbove({ ...grid, values }, Number.MIN_VALUE) : [];
}

/** The lines along which each equation holds. */
export function zeroLines(grid: Grid): Point[][] {
  const { us, vs, equations = [] } = grid;
  const isSampled = ([u, v]: Point): boolean =>
    contains([us[0], us[us.length - 1]], u) && contains([vs[0], vs[vs.length - 1]], v);
  // A ring is closed along the frame, which is no part of the line.
  const rings = equations.flatMap((values) => regionAbove({ ...grid, values }, 0));
  return rings.map((ring) => ring.map((point): Point => (isSampled(point) ? point : [NaN, NaN])));
}
