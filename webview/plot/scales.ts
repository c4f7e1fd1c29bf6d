import { clamp, type Interval } from "./interval";

export interface Viewport {
  x: Interval;
  y: Interval;
}

export type Point = readonly [x: number, y: number];

/** Pixels of a plot's drawing area, counted from its top left corner. */
export interface Scales {
  width: number;
  height: number;
  x(value: number): number;
  y(value: number): number;
  valueAt(pixel: Point): Point;
}

/** The room left of every plot, so that stacked plots line up. */
export const axisWidth = 56;
export const rightMargin = 14;

/** Far values, Infinity among them, are drawn this many plots away, since SVG drops an enormous path. */
const farthest = 1000;

const shareOf = ([low, high]: Interval, value: number): number =>
  clamp((value - low) / (high - low), -farthest, farthest);
const valueOf = ([low, high]: Interval, share: number): number => low + share * (high - low);

export function createScales({ x, y }: Viewport, width: number, height: number): Scales {
  return {
    width,
    height,
    x: (value) => width * shareOf(x, value),
    y: (value) => height * (1 - shareOf(y, value)),
    valueAt: ([left, top]) => [valueOf(x, left / width), valueOf(y, 1 - top / height)],
  };
}

/** An SVG path through the points, with a gap at each one that is not finite. */
export function linePath(scales: Scales, points: readonly Point[]): string {
  let command = "M";
  return points
    .map(([x, y]) => {
      const isDrawn = Number.isFinite(x) && Number.isFinite(y);
      const step = isDrawn ? `${command}${scales.x(x).toFixed(1)} ${scales.y(y).toFixed(1)}` : "";
      command = isDrawn ? "L" : "M";
      return step;
    })
    .join("");
}

export const zip = (xs: readonly number[], ys: readonly number[]): Point[] => xs.map((x, i) => [x, ys[i]]);

/** The index of the point closest to `pixel`, if it lies within `reach` pixels. */
export function pointNear(
  scales: Scales,
  points: readonly Point[],
  pixel: Point,
  reach: number,
): number | undefined {
  let nearest: number | undefined;
  points.forEach(([x, y], index) => {
    const distance = Math.hypot(scales.x(x) - pixel[0], scales.y(y) - pixel[1]);
    if (distance < reach) [nearest, reach] = [index, distance];
  });
  return nearest;
}
