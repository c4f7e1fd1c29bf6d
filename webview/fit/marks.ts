import { extent, padded, type Interval } from "../plot/interval";
import type { Point, Scales } from "../plot/scales";

/** Numbers by point, held as columns since there may be 100,000. */
export interface Cloud {
  x: ArrayLike<number>;
  y: ArrayLike<number>;
}

export const indices = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

/** The size of a dot, in pixels. Many dots are smaller. */
export const dotSize = (count: number): number => (count <= 60 ? 7 : count <= 600 ? 4.5 : 2.5);

/** The points in view, and of those that would cover each other only the first. */
export function visiblePoints(scales: Scales, { x, y }: Cloud, cell: number): number[] {
  const columns = Math.ceil(scales.width / cell) + 1;
  const isTaken = new Uint8Array(columns * (Math.ceil(scales.height / cell) + 1));
  const kept: number[] = [];
  for (let i = 0; i < x.length; i++) {
    const [left, top] = [scales.x(x[i]), scales.y(y[i])];
    if (!(left >= 0 && left <= scales.width && top >= 0 && top <= scales.height)) continue;
    const place = Math.round(top / cell) * columns + Math.round(left / cell);
    if (!isTaken[place]) kept.push(i);
    isTaken[place] = 1;
  }
  return kept;
}

const at = (scales: Scales, x: number, y: number): string =>
  `${scales.x(x).toFixed(1)} ${scales.y(y).toFixed(1)}`;

/** One path for all dots: strokes of no length, with round ends. */
export function dotsPath(scales: Scales, cloud: Cloud): string {
  return visiblePoints(scales, cloud, 0.6 * dotSize(cloud.x.length))
    .map((i) => `M${at(scales, cloud.x[i], cloud.y[i])}h0`)
    .join("");
}

/** A vertical stroke at each point, between two heights. */
export function barsPath(scales: Scales, cloud: Cloud, ends: (i: number) => Interval): string {
  return visiblePoints(scales, cloud, 2)
    .map((i) => `M${at(scales, cloud.x[i], ends(i)[0])}V${scales.y(ends(i)[1]).toFixed(1)}`)
    .join("");
}

/** Of a curve in the order of x, the first, lowest, highest and last point in each column of pixels. */
export function thinned(scales: Scales, { x, y }: Cloud): Point[] {
  const kept: number[] = [];
  const columnOf = (i: number): number =>
    Math.floor(Math.max(-1, Math.min(scales.width + 1, scales.x(x[i]))));
  for (let first = 0, next = 1; first < x.length; first = next++) {
    let [low, high] = [first, first];
    for (const column = columnOf(first); next < x.length && columnOf(next) === column; next++) {
      if (y[next] < y[low]) low = next;
      if (y[next] > y[high]) high = next;
    }
    kept.push(...new Set([first, Math.min(low, high), Math.max(low, high), next - 1]));
  }
  return kept.map((i) => [x[i], y[i]]);
}

export function inOrderOfX({ x, y }: Cloud): Cloud {
  const order = indices(x.length).sort((a, b) => x[a] - x[b]);
  return { x: order.map((i) => x[i]), y: order.map((i) => y[i]) };
}

/** How far from a point, in pixels, a click still means it. */
const reach = 24;

export function nearestPoint(scales: Scales, { x, y }: Cloud, [left, top]: Point): number | undefined {
  let [nearest, least]: [number | undefined, number] = [undefined, reach ** 2];
  for (let i = 0; i < x.length; i++) {
    const distance = (scales.x(x[i]) - left) ** 2 + (scales.y(y[i]) - top) ** 2;
    if (distance < least) [nearest, least] = [i, distance];
  }
  return nearest;
}

/** The heights that hold these columns, wherever x is in view. */
export function heightsOf(
  x: ArrayLike<number>,
  [from, to]: Interval,
  columns: number[][],
  also: number[] = [],
): Interval {
  const ends = columns.flatMap((column) => extent(column.filter((_, i) => x[i] >= from && x[i] <= to)) ?? []);
  return padded(extent([...ends, ...also]) ?? [0, 1], 0.11);
}
