import type { Random } from "../linear/random";
import type { Box } from "../model/region/box";

/** How far a draw around the start reaches, in typical sizes, and over how many powers of ten a draw by ratios does. */
const REACH = { least: 0.5, most: 8, decades: 3 };
/** The share of the draws around the start that go by ratios. */
const BY_RATIOS = 0.25;
/** Bounds that span this many typical sizes, or this ratio, say little of where the answer is. */
const LOOSE = 1e3;

/** Where other starts are sought: inside the bounds, or around the start where there are none. */
export class SearchArea {
  private readonly sizes: Float64Array;

  constructor(
    readonly start: Float64Array,
    private readonly box: Box | undefined,
    private readonly random: Random,
  ) {
    this.sizes = start.map((value) => Math.abs(value) || 1);
  }

  /** How far variable i ranges, near this value of it. It is 0 for one that is fixed. */
  widthOf(i: number, value: number): number {
    const span = this.spanOf(i);
    const around = REACH.most * Math.max(this.sizes[i], Math.abs(value));
    return span < LOOSE * this.sizes[i] ? span : Math.min(span, around);
  }

  /** The distance between two points, in widths. */
  distance(a: Float64Array, b: Float64Array): number {
    let squares = 0;
    for (let i = 0; i < a.length; i++) {
      if (a[i] !== b[i])
        squares += ((a[i] - b[i]) / this.widthOf(i, Math.min(Math.abs(a[i]), Math.abs(b[i])))) ** 2;
    }
    return Math.sqrt(squares);
  }

  /** Points that fill it evenly along each variable. */
  spread(count: number): Float64Array[] {
    const { random, start } = this;
    const columns = Array.from(start, () => random.strata(count));
    return Array.from({ length: count }, (_, k) => {
      const reach = this.drawReach();
      return start.map((_, i) => this.valueAt(i, columns[i][k], reach));
    });
  }

  /** Values of one variable that fill its range evenly, in order. */
  line(i: number, count: number): Float64Array {
    const reach = this.drawReach();
    return this.random
      .strata(count)
      .map((share) => this.valueAt(i, share, reach))
      .sort();
  }

  /** Mirrors a value into the bounds. Unlike a projection, that does not pile points up on them. */
  confined(i: number, value: number): number {
    if (!this.box) return value;
    const [lower, upper] = [this.box.lower[i], this.box.upper[i]];
    const mirrored =
      value < lower ? lower + (lower - value) : value > upper ? upper - (value - upper) : value;
    return Math.min(upper, Math.max(lower, mirrored));
  }

  private spanOf(i: number): number {
    return this.box ? this.box.upper[i] - this.box.lower[i] : Infinity;
  }

  /** In typical sizes, or 0 for a draw by ratios. */
  private drawReach(): number {
    const { random } = this;
    return random.unit() < BY_RATIOS ? 0 : random.magnitude(REACH.least, REACH.most);
  }

  private valueAt(i: number, share: number, reach: number): number {
    const { box, random, sizes, start } = this;
    const span = this.spanOf(i);
    if (box && span < Infinity) {
      const ratio = box.upper[i] / box.lower[i];
      const isLoose = span >= LOOSE * sizes[i];
      if (reach === 0 && ratio >= LOOSE && ratio < Infinity)
        return this.confined(i, box.lower[i] * ratio ** share);
      if (!isLoose || random.unit() < 0.5) return this.confined(i, box.lower[i] + share * span);
    }
    const signed = 2 * share - 1;
    if (reach > 0) return this.confined(i, start[i] + signed * reach * sizes[i]);
    return this.confined(i, (start[i] || (random.unit() < 0.5 ? -1 : 1)) * 10 ** (REACH.decades * signed));
  }
}
