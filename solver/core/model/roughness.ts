/** The sharpest feature of a function on an interval. It lies between `from` and `to`. */
export interface Roughness {
  /** A jump in the value, a jump in the slope, or the end of the domain, of which a pole is one. */
  kind: "jump" | "kink" | "edge";
  from: number;
  to: number;
  /** The change of the value, or of the slope, from one side to the other. */
  change: number;
}

/** Halving an interval this often leaves little but the last digits of its ends. */
const MOST_HALVINGS = 34;
/** The feature is named by how the differences shrank over this many halvings. */
const JUDGED_HALVINGS = 8;
const FASTEST_FALL = 32;
/** The sum of the sizes of a fourth difference's weights, by which it can magnify an error, with a margin. */
const MAGNIFICATION = 16 * 4;

export function fourthDifference(values: readonly number[], at: number): number {
  const [a, b, , d, e] = values.slice(at, at + 5).map((value) => value - values[at + 2]);
  return a + e - 4 * (b + d);
}

/**
 * Closes in on the largest fourth difference of five evenly spaced values. When the spacing is halved, that shrinks
 * 16 times on a smooth curve, 4 times where the curvature jumps, twice at a kink, and not at all at a jump. At a pole it grows.
 *
 * Undefined when it has sunk into `noise` like one of the first two.
 */
export function roughnessOf(
  valueAt: (t: number) => number,
  [from, to]: readonly [number, number],
  noise: (values: readonly number[], spacing: number) => number,
  halvings = MOST_HALVINGS,
): Roughness | undefined {
  let spacing = (to - from) / 4;
  let values = [0, 1, 2, 3, 4].map((k) => valueAt(from + k * spacing));
  const sizes: number[] = [];
  for (;;) {
    if (!values.every(Number.isFinite)) return { kind: "edge", from, to: from + 4 * spacing, change: NaN };
    // Evenly spaced samples of a staircase can line up by chance, so no fall faster than a smooth one is believed.
    const before = sizes.at(-1) ?? Math.abs(values[4] - values[0]) / FASTEST_FALL;
    sizes.push(Math.max(Math.abs(fourthDifference(values, 0)), before / FASTEST_FALL));
    if (sizes.length > halvings || sizes[sizes.length - 1] <= MAGNIFICATION * noise(values, spacing)) break;
    spacing /= 2;
    const finer = values.flatMap((value, k) =>
      k < 4 ? [value, valueAt(from + (2 * k + 1) * spacing)] : [value],
    );
    const sizeAt = (at: number): number => Math.abs(fourthDifference(finer, at));
    const worst = [0, 1, 3, 4].reduce((most, at) => (sizeAt(at) <= sizeAt(most) ? most : at), 2);
    from += worst * spacing;
    values = finer.slice(worst, worst + 5);
  }
  if (sizes.length <= JUDGED_HALVINGS) return undefined;
  const last = sizes.length - 1;
  const order = Math.log2(sizes[last - JUDGED_HALVINGS] / sizes[last]) / JUDGED_HALVINGS;
  const place = { from, to: from + 4 * spacing };
  if (order < -0.5) return { kind: "edge", ...place, change: NaN };
  if (order < 0.5) return { kind: "jump", ...place, change: values[4] - values[0] };
  const change = (values[4] - values[3] - (values[1] - values[0])) / spacing;
  return order < 1.5 ? { kind: "kink", ...place, change } : undefined;
}
