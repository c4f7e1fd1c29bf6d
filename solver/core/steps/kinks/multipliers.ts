import { NOISE_MARGIN } from "../../assess/tolerances";
import type { Minorant } from "../../model/kinks/minorant";

/** How far the kinks are rounded off, as a share of the typical sizes: from round to round, and at least. */
const RADIUS = { narrower: 0.2, wider: 10, leastOfValue: 1e-12 };
const MOST_ROUNDS = 50;
/** A round need not find its minimum more exactly than this share of the gap that the last one left. */
const INEXACT = 1e-3;
/** A variable below one of these shares of its typical size is tried at 0. */
const NEARLY_ZERO = [Infinity, 0.1, 1e-5, 1e-9, 1e-13];

/** Minimizes the minorant as it stands, and leaves it evaluated at the result. */
export interface InnerMinimizer {
  /** It may stop once a step promises less than `enough`. */
  minimize(start: Float64Array, enough: number): { x: Float64Array; isFinished: boolean };
  /** Whether a point is inside the bounds and the constraints. */
  allows(x: Float64Array): boolean;
  readonly isSpent: boolean;
}

/**
 * The method of multipliers for kinks: minimize the minorant, take its slopes as the next multipliers, and narrow
 * the rounding. The minimizers reach the kinks while the width is still far above rounding errors, so that the
 * multipliers keep their digits.
 */
export class KinkMultipliers {
  private readonly gradient: Float64Array;
  private radius = NaN;

  constructor(
    private readonly minorant: Minorant,
    private readonly sizes: Float64Array,
    private readonly inner: InnerMinimizer,
  ) {
    this.gradient = new Float64Array(sizes.length);
  }

  /** Yields the point of each round. The last one is where the minorant touches f, if it has come to. */
  *rounds(start: Float64Array, firstRadius: number): Generator<Float64Array> {
    this.radius = firstRadius;
    const { minorant } = this;
    let x = start;
    minorant.width.fill(0);
    let gap = 0;
    for (let round = 0; round < MOST_ROUNDS && !this.inner.isSpent; round++) {
      this.setWidths(x);
      // With multipliers from one side, a kink that the point is next to would not be rounded off on that side.
      if (round === 0) {
        minorant.multiplier.fill(0);
        gap = minorant.forward(x, true) - minorant.forward(x);
      }
      const { x: reached, isFinished } = this.inner.minimize(x, INEXACT * Math.abs(gap));
      x = reached;
      const noise = minorant.roundingBound();
      minorant.multiplier.set(minorant.slope);
      const [before, beneath] = [gap, minorant.value[minorant.graph.result]];
      gap = minorant.forward(x, true) - beneath;
      if (isFinished && Math.abs(gap) <= noise && Math.abs(before) <= NOISE_MARGIN * noise) break;
      if (!Number.isFinite(gap) || !this.inner.allows(x)) return;
      yield x;
      // Newton's method takes a step for every few kinks that it meets, so a long way needs a wide rounding.
      if (!isFinished) this.radius = Math.min(1, this.radius * RADIUS.wider);
      else if (Math.abs(gap) > NOISE_MARGIN * noise) this.radius *= RADIUS.narrower;
    }
    yield this.withExactZeros(x);
  }

  /** A wide rounding with the same multipliers touches f at the same point, and is easier to judge. */
  widen(x: Float64Array, radius: number): void {
    this.radius = radius;
    this.setWidths(x);
    this.inner.minimize(x, 0);
    this.minorant.multiplier.set(this.minorant.slope);
  }

  private setWidths(x: Float64Array): void {
    const { minorant, sizes } = this;
    minorant.valueAndGradient(x, this.gradient);
    const spreads = minorant.spreads(
      sizes.map((size, i) => Math.max(this.radius * size, RADIUS.leastOfValue * Math.abs(x[i]))),
    );
    minorant.graph.kinks.forEach((node, j) => {
      minorant.width[node] = minorant.weightOf(node) < 0 ? 0 : spreads[j];
    });
  }

  private withExactZeros(x: Float64Array): Float64Array {
    const { minorant, sizes, inner } = this;
    minorant.valueAndGradient(x, this.gradient);
    const ceiling = minorant.roundingBound() + minorant.forward(x, true);
    const candidates = NEARLY_ZERO.map((share) =>
      x.map((value, i) => (Math.abs(value) <= share * sizes[i] ? 0 : value)),
    );
    return (
      candidates.find(
        (candidate) => inner.allows(candidate) && minorant.forward(candidate, true) <= ceiling,
      ) ?? x
    );
  }
}
