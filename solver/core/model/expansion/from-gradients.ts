import { along, difference, multiplied, scattered } from "../../linear/directions";
import { addScaled, dot } from "../../linear/vectors";
import { measureNoise } from "../noise";
import type { Probe } from "../probe";
import { localLength, type Centre, type Expansion, type Section } from "./expansion";

/** Steps as shares of a variable's value, in the order tried: longer ones outgrow noise, shorter ones a bend. */
const STEPS = [1e-7, 1e-5, 1e-3, 1e-9, 1e-12];
/** A finite-difference gradient needs a longer step than an exact one. */
const APPROXIMATE_STEP = 1e-4;
/** A step will do once the changes of slope ahead and behind agree this closely. */
const AGREEMENT = 0.01;

type GradientAt = (move: Float64Array, t: number) => Float64Array | undefined;

/** Moves along all the sections at once, both ways, and holds each change of slope against its curvature. */
export function slopeDepartures(
  gradientAt: GradientAt,
  sections: readonly Section[],
  steps: readonly number[],
): number[] {
  const signs = scattered(sections.length, 2).map(Math.sign);
  const move = new Float64Array(sections[0].direction.length);
  sections.forEach(({ direction }, k) => addScaled(move, move, signs[k] * steps[k], direction));
  const sides = [1, -1].map((side) => ({ side, gradient: gradientAt(move, side) }));
  return sections.map(({ direction, slope, curvature }, k) => {
    const shares = sides.map(({ side, gradient }) =>
      gradient ? (dot(gradient, direction) - slope) / (side * signs[k] * steps[k] * curvature) : NaN,
    );
    return Math.max(...shares.map((share) => Math.abs(share - 1)));
  });
}

/** The expansion from differences of the gradient. */
export class GradientExpansion implements Expansion {
  readonly gradient: Float64Array;
  private measuredNoise?: number;
  private readonly gradientAt: GradientAt = (move, t) =>
    this.probe.valueAndGradient(along(this.centre.x, move, t))?.gradient;

  constructor(
    protected readonly centre: Centre,
    protected readonly probe: Probe,
  ) {
    this.gradient = centre.gradient;
  }

  noise(): number {
    const { x, f, sizes } = this.centre;
    return (this.measuredNoise ??= measureNoise(this.probe.value, x, f, sizes));
  }

  product(v: Float64Array): Float64Array {
    this.probe.countSweep();
    const share = this.probe.model.approximateGradient ? APPROXIMATE_STEP : STEPS[0];
    const step = share * localLength(this.centre, v);
    for (const t of step < Infinity ? [step, -step] : []) {
      const moved = this.gradientAt(v, t);
      if (!moved) continue;
      for (let i = 0; i < v.length; i++) moved[i] = (moved[i] - this.gradient[i]) / t;
      return moved;
    }
    return new Float64Array(v.length);
  }

  section(direction: Float64Array): Section {
    const length = localLength(this.centre, direction);
    const doubtOf = ({ curvature, curvatureError }: Section): number => curvatureError / Math.abs(curvature);
    let best = this.sectionOver(direction, STEPS[0] * length);
    const { slopeError } = best;
    for (const share of STEPS.slice(1)) {
      // No change at all is no bend, so a shorter step has nothing to show.
      if (doubtOf(best) <= AGREEMENT || (share < STEPS[0] && best.curvatureError === 0)) break;
      const next = this.sectionOver(direction, share * length);
      if (doubtOf(next) < doubtOf(best) || best.curvature === 0) best = next;
    }
    // A variable may be far closer to the end of the domain than its typical size.
    const ownLength = localLength(this.centre, direction, 0);
    if (best.curvatureError === Infinity && ownLength > 0)
      best = this.sectionOver(direction, STEPS[0] * ownLength);
    return { ...best, slopeError: Math.min(slopeError || Infinity, best.slopeError) };
  }

  coupling(a: Section, b: Section): number {
    return dot(b.product as Float64Array, a.direction);
  }

  departures(sections: readonly Section[], steps: readonly number[]): number[] {
    // Across a curved valley, any one step shows a curvature. Only another step can tell that it is the step's own.
    const spanned = steps.map((step, k) => Math.max(step, 3 * sections[k].step));
    return slopeDepartures(this.gradientAt, sections, spanned);
  }

  private sectionOver(direction: Float64Array, step: number): Section {
    this.probe.countSweep();
    const { x, gradient } = this.centre;
    const slope = dot(gradient, direction);
    const ahead = this.gradientAt(direction, step);
    const behind = ahead && this.gradientAt(direction, -step);
    if (!ahead || !behind) {
      const product = new Float64Array(x.length);
      return { direction, product, step, slope, curvature: 0, slopeError: 0, curvatureError: Infinity };
    }
    const product = multiplied(difference(ahead, behind), 0.5 / step);
    const mismatch = Math.abs(dot(ahead, direction) - slope + (dot(behind, direction) - slope));
    // The two sides may agree by luck, so the rounding of the sums and of x itself is counted as well.
    let rounding = 0;
    for (let i = 0; i < x.length; i++) {
      rounding += Math.abs(product[i] * x[i]) + Math.abs(ahead[i] * direction[i]);
    }
    const slopeError = mismatch + Number.EPSILON * rounding;
    const curvature = dot(product, direction);
    return { direction, product, step, slope, curvature, slopeError, curvatureError: slopeError / step };
  }
}
