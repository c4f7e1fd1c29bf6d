import { along, multiplied } from "../../linear/directions";
import { localLength, type Section } from "./expansion";
import { GradientExpansion } from "./from-gradients";

/** The first step, as a share of a variable's value, and the longest, as a share of its typical size. */
const FIRST_STEP = 1e-5;
const LONGEST_STEP = 0.03;
/** A step is long enough once f bends over it by this many times its noise. */
const CLEAR_BEND = 1e4;
/** It is too long when twice the step gives a curvature that differs by more than this share. */
const AGREEMENT = 0.01;
const MOST_ATTEMPTS = 6;

/** The expansion from values alone. Each direction gets its own step, so a soft one is resolved beside a stiff one. */
export class ValueExpansion extends GradientExpansion {
  override section(direction: Float64Array): Section {
    this.probe.countSweep();
    const noise = this.noise();
    let step = FIRST_STEP * localLength(this.centre, direction);
    // A tiny variable may be no 0 but a factor of its own size, and then a step on its typical size leaps over all.
    const ownStep = FIRST_STEP * localLength(this.centre, direction, 0);
    const changeOver = (t: number): number => Math.abs(this.changeAt(direction, t));
    if (
      ownStep > 0 &&
      ownStep < step &&
      changeOver(ownStep) > CLEAR_BEND * noise &&
      !(changeOver(step) <= Math.abs(this.centre.f))
    ) {
      step = ownStep;
    }
    let longest = LONGEST_STEP;
    let best: Section | undefined;
    const doubtOf = ({ curvature, curvatureError }: Section): number => curvatureError / Math.abs(curvature);
    for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      const section = this.differenced(direction, step);
      if (!best || best.curvature === 0 || doubtOf(section) < doubtOf(best)) best = section;
      const bend = Math.abs(section.curvature) * step * step;
      const isDrowned = bend < CLEAR_BEND * noise && section.curvatureError < Infinity;
      if (isDrowned ? step >= longest : doubtOf(section) <= AGREEMENT) break;
      // A step that had to shrink never grows again, so the search cannot swing.
      if (!isDrowned) longest = step / 30;
      step = Math.min(longest, step * 2 * Math.sqrt((CLEAR_BEND * noise) / Math.max(bend, noise)) || longest);
      if (!isDrowned) step = Math.max(step, longest / 30);
    }
    return best as Section;
  }

  override coupling(a: Section, b: Section): number {
    const diagonal = along(multiplied(a.direction, a.step), b.direction, b.step);
    const bend = this.changeAt(diagonal, 1) + this.changeAt(diagonal, -1);
    const own = a.curvature * a.step ** 2 + b.curvature * b.step ** 2;
    return (bend - own) / (2 * a.step * b.step) || 0;
  }

  override departures(sections: readonly Section[], steps: readonly number[]): number[] {
    return sections.map(({ direction, slope, curvature, curvatureError, step }, k) => {
      if (steps[k] <= 2 * step) return curvatureError / curvature;
      const shareAt = (t: number): number =>
        (this.changeAt(direction, t) - slope * t) / ((curvature * t * t) / 2);
      return Math.max(Math.abs(shareAt(steps[k]) - 1), Math.abs(shareAt(-steps[k]) - 1));
    });
  }

  private changeAt(direction: Float64Array, t: number): number {
    return this.probe.valueAlong(this.centre.x, direction, t) - this.centre.f;
  }

  /** Central differences over one step and two, with Richardson's extrapolation. */
  private differenced(direction: Float64Array, step: number): Section {
    const [ahead, behind, farAhead, farBehind] = [1, -1, 2, -2].map((k) =>
      this.changeAt(direction, k * step),
    );
    if (!Number.isFinite(ahead + behind + farAhead + farBehind)) {
      return { direction, step, slope: 0, curvature: 0, slopeError: Infinity, curvatureError: Infinity };
    }
    const [slope, farSlope] = [(ahead - behind) / (2 * step), (farAhead - farBehind) / (4 * step)];
    const [curvature, farCurvature] = [
      (ahead + behind) / step ** 2,
      (farAhead + farBehind) / (2 * step) ** 2,
    ];
    const noise = this.noise() + Number.EPSILON * Math.abs(ahead);
    const correction = (slope - farSlope) / 3;
    // The terms of the series fall off as the cubic one does beside the quadratic one.
    const falloff = Math.min(1, Math.abs((10 * correction) / (curvature * step)) || 0);
    return {
      direction,
      step,
      slope: slope + correction,
      curvature,
      slopeError: noise / step + Math.abs(correction) * falloff,
      curvatureError: noise / step ** 2 + Math.abs(curvature - farCurvature),
    };
  }
}
