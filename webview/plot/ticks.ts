import { scaleLinear } from "d3-scale";
import { contains, middle, type Interval } from "./interval";

export interface Ticks {
  /** Not 0 when the labels are offsets from it, because the values differ only in their late digits. */
  base: number;
  marks: { value: number; label: string }[];
}

function tickLabel(value: number, largest: number): string {
  const rounded = Number(value.toPrecision(6));
  if (rounded === 0 || (largest >= 1e-2 && largest < 1e5)) return String(rounded);
  return rounded.toExponential().replace("e+", "e");
}

/** The number with the fewest digits in the interval. */
function roundestIn(interval: Interval): number {
  for (let digits = 1; digits < 17; digits++) {
    const candidate = Number(middle(interval).toPrecision(digits));
    if (contains(interval, candidate)) return candidate;
  }
  return middle(interval);
}

function ticksFrom(base: number, [low, high]: Interval, count: number): Ticks {
  const offsets = scaleLinear([low - base, high - base], [0, 1]).ticks(count);
  const largest = Math.max(...offsets.map(Math.abs));
  const marks = offsets.map((offset) => ({
    value: base + offset,
    label: (base !== 0 && offset > 0 ? "+" : "") + tickLabel(offset, largest),
  }));
  // At the scale of rounding, several offsets fall on one number.
  const drift = (i: number): number => Math.abs(marks[i].value - base - offsets[i]);
  return { base, marks: marks.filter((_, i) => drift(i) <= (high - low) / (4 * count)) };
}

/** The most characters that fit beside an axis. */
const longestLabel = 7;

export function linearTicks(interval: Interval, count: number): Ticks {
  const relativeWidth = (interval[1] - interval[0]) / Math.abs(middle(interval));
  const plain = relativeWidth > 1e-4 ? ticksFrom(0, interval, count) : undefined;
  const fits = relativeWidth > 0.1 || plain?.marks.every(({ label }) => label.length <= longestLabel);
  return plain && fits ? plain : ticksFrom(roundestIn(interval), interval, count);
}

/** Ticks at whole powers of ten, for an axis whose positions are exponents. */
export function decadeTicks([low, high]: Interval, count: number): Ticks {
  const exponents = scaleLinear([low, high], [0, 1]).ticks(count).filter(Number.isInteger);
  const label = (exponent: number): string =>
    exponent >= -1 && exponent <= 3 ? String(10 ** exponent) : `1e${exponent}`;
  return { base: 0, marks: exponents.map((value) => ({ value, label: label(value) })) };
}

/** An axis's title, saying what its labels are offsets from. */
export function axisTitle(title: string, { base }: Ticks): string {
  return base === 0 ? title : `${title} ${base > 0 ? "−" : "+"} ${Math.abs(base)}`;
}
