import { clamp, extent, padded, type Interval } from "./interval";
import { decadeTicks, linearTicks, type Ticks } from "./ticks";

/** Points read on demand, so that a long run is never copied. `x` does not decrease. */
export interface Curve {
  length: number;
  x(index: number): number;
  /** Null where the quantity has no value. */
  y(index: number): number | null;
}

/** The first index whose x is at least `x`, or the curve's length. */
function bisect(curve: Curve, x: number): number {
  let [low, high] = [0, curve.length];
  while (low < high) {
    const half = (low + high) >>> 1;
    if (curve.x(half) < x) low = half + 1;
    else high = half;
  }
  return low;
}

export function nearestIndex(curve: Curve, x: number): number {
  const after = Math.min(bisect(curve, x), curve.length - 1);
  return after > 0 && x - curve.x(after - 1) < curve.x(after) - x ? after - 1 : after;
}

export interface Points {
  xs: number[];
  ys: (number | null)[];
}

/**
 * The points within `window`, and one more on each side. Of the points that fall in one of `columns`, only
 * the lowest and the highest are kept, so no spike is lost.
 */
export function thinned(curve: Curve, [from, to]: Interval, columns: number): Points {
  const first = Math.max(0, bisect(curve, from) - 1);
  const last = Math.min(curve.length - 1, bisect(curve, to));
  const columnOf = (i: number): number => Math.floor((columns * (curve.x(i) - from)) / (to - from));
  const finiteY = (i: number): number | null => (Number.isFinite(curve.y(i)) ? curve.y(i) : null);
  const kept = new Set<number>();
  for (let start = first, end = first; start <= last; start = end) {
    const column = columnOf(start);
    let [lowest, highest, low, high] = [start, start, Infinity, -Infinity];
    for (; end <= last && (end === start || columnOf(end) === column); end++) {
      const y = finiteY(end);
      if (y === null) continue;
      if (y < low) [lowest, low] = [end, y];
      if (y > high) [highest, high] = [end, y];
    }
    kept.add(lowest).add(highest);
  }
  const indices = first <= last ? [...kept.add(first).add(last)].sort((a, b) => a - b) : [];
  return { xs: indices.map((i) => curve.x(i)), ys: indices.map(finiteY) };
}

/** A vertical axis, on which 0 is the bottom and 1 the top. */
export interface ValueAxis {
  isLogarithmic: boolean;
  height(value: number): number;
  /** Their values are heights. */
  ticks: Ticks;
}

/** The share of a logarithmic axis that is set aside below it, when a value is exactly 0. */
const zeroRoom = 0.18;

function axisOver(range: Interval, isLogarithmic: boolean, tickCount: number, floor = 0): ValueAxis {
  const [low, high] = padded(range, 0.06);
  const place = (position: number): number =>
    clamp(floor + ((1 - floor) * (position - low)) / (high - low), 0, 1);
  const { base, marks } = (isLogarithmic ? decadeTicks : linearTicks)([low, high], tickCount);
  const placed = marks.map(({ value, label }) => ({ value: place(value), label }));
  return {
    isLogarithmic,
    height: (value) => place(isLogarithmic ? Math.log10(value) : value),
    ticks: { base, marks: floor > 0 ? [{ value: 0, label: "0" }, ...placed] : placed },
  };
}

/** Logarithmic when nothing is negative and the values span two powers of ten. There 0 lies at the bottom. */
export function valueAxis(values: (number | null)[], tickCount: number): ValueAxis {
  const range = extent(values) ?? [0, 1];
  const positive = extent(values.filter((value) => value !== null && value > 0));
  if (range[0] < 0 || !positive || positive[1] < 100 * positive[0]) return axisOver(range, false, tickCount);
  return axisOver(
    [Math.log10(positive[0]), Math.log10(positive[1])],
    true,
    tickCount,
    range[0] === 0 ? zeroRoom : 0,
  );
}
