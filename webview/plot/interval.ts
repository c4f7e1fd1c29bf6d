export type Interval = readonly [low: number, high: number];

export const clamp = (value: number, low: number, high: number): number =>
  Math.min(high, Math.max(low, value));

export const contains = ([low, high]: Interval, value: number): boolean => value >= low && value <= high;

export const middle = ([low, high]: Interval): number => low / 2 + high / 2;

/** The range of the finite values, or undefined when there are none. */
export function extent(values: Iterable<number | null>): Interval | undefined {
  let low = Infinity;
  let high = -Infinity;
  for (const value of values) {
    if (value === null || !Number.isFinite(value)) continue;
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return low <= high ? [low, high] : undefined;
}

/** Past these sizes the arithmetic of scales and ticks overflows or underflows. */
const largest = 1e306;
const smallest = 1e-300;

/** The same interval, kept finite and wide enough to hold several distinct numbers. */
export function drawable([from, to]: Interval): Interval {
  const [low, high] = [clamp(from, -largest, largest), clamp(to, -largest, largest)];
  const centre = middle([low, high]);
  const least = Math.max(4 * Number.EPSILON * Math.abs(centre), smallest);
  return high - low >= 2 * least ? [low, high] : [centre - least, centre + least];
}

/** Adds a margin, as a fraction of the width, on both sides. A single value gets one from its own size. */
export function padded([low, high]: Interval, fraction: number): Interval {
  const margin = fraction * (high - low || Math.abs(low) || 1);
  return drawable([low - margin, high + margin]);
}

/** Scales the width by `factor`, holding `anchor` still. */
export function scaled([low, high]: Interval, factor: number, anchor = middle([low, high])): Interval {
  return drawable([anchor + (low - anchor) * factor, anchor + (high - anchor) * factor]);
}

export function evenlySpaced([low, high]: Interval, count: number): number[] {
  return Array.from({ length: count }, (_, i) => low + (high - low) * (i / (count - 1)));
}

/** The stretches of ascending `positions` where `holds`, each reaching halfway to its neighbours. */
export function stretchesWhere(positions: number[], holds: (index: number) => boolean): Interval[] {
  const edge = (i: number): number =>
    middle([positions[Math.max(0, i - 1)], positions[Math.min(i, positions.length - 1)]]);
  const stretches: Interval[] = [];
  let first = -1;
  for (let i = 0; i <= positions.length; i++) {
    if (i < positions.length && holds(i)) {
      if (first < 0) first = i;
    } else if (first >= 0) {
      stretches.push([edge(first), edge(i)]);
      first = -1;
    }
  }
  return stretches;
}

/** The same stretch on the other side of zero. */
export const mirrored = ([low, high]: Interval): Interval => [-high, -low];

/** What a vertical axis has to choose from. */
interface Heights {
  /** The value that the descent began at, when that is in view. */
  start?: number;
  /** Always kept in view. */
  essential: (number | null)[];
  /** Kept in view unless they lie far above the rest. */
  others: (number | null)[];
}

/** Frames the fall from the start, and lets the walls of the valley leave by the top. */
export function valueWindow({ start, essential, others }: Heights): Interval {
  const all = extent([start ?? null, ...essential, ...others]) ?? [0, 1];
  const [low, top] = [all[0], Math.max(start ?? all[1], extent(essential)?.[1] ?? -Infinity)];
  const high = top > low ? Math.min(all[1], top + (top - low) / 2) : all[1];
  return padded([low, high], 0.1);
}
