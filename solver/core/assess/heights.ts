import { scatterOf } from "../model/noise";
import { roundingCorrection } from "../model/tape/exact-replay";
import { SHORT_EVALUATION } from "./effort";
import type { Neighbourhood } from "./neighbourhood";
import { ACCEPTABLE_ACCURACY, CLEAR_RISE, INPUT_ROUNDING, NOISE_MARGIN } from "./tolerances";

/** Double-double precision is worth its cost once it gains this factor over the noise. */
const WORTHWHILE_GAIN = 1e4;

/** The heights of f above a point, and how finely they can be told apart. */
export class Heights {
  private readonly noise: number;
  private readonly inputRounding: number;
  /** The rounding error at the point, when heights come from a replay in double-double precision. */
  private readonly correction?: number;
  private readonly lastCost: number;

  constructor(readonly neighbourhood: Neighbourhood) {
    const { descent, effort, probe, quadratic, exactTape, x } = neighbourhood;
    const variation = neighbourhood.variationOver(x);
    // The data are rounded too, so no arithmetic makes smaller differences than this mean anything.
    const finest = Number.EPSILON * Math.max(descent + variation, CLEAR_RISE * neighbourhood.noise);
    const isShort =
      Math.max(exactTape?.length ?? 0, probe.model.sourceCode?.operations ?? 0) <= SHORT_EVALUATION;
    const isExact =
      exactTape &&
      isShort &&
      neighbourhood.noise > WORTHWHILE_GAIN * finest &&
      descent + variation > WORTHWHILE_GAIN * finest;
    if (isExact) this.correction = roundingCorrection(exactTape);
    this.noise = NOISE_MARGIN * (isExact ? finest : neighbourhood.noise);
    // A model of some directions cannot tell what the others have left to gain.
    const share = quadratic.isComplete ? INPUT_ROUNDING : ACCEPTABLE_ACCURACY.relative ** 2;
    this.inputRounding = share * variation;
    this.lastCost = probe.cost + effort.walking;
  }

  /** Directions that are not essential get a quarter of the budget, and leave the rest to finish a walk. */
  get hasRoomForMore(): boolean {
    return this.neighbourhood.probe.cost < this.lastCost - 0.75 * this.neighbourhood.effort.walking;
  }

  get isAffordable(): boolean {
    return this.neighbourhood.probe.cost < this.lastCost;
  }

  /** `f` is the value at x, if that is known. */
  heightAt(x: Float64Array, f?: number): number {
    const { probe } = this.neighbourhood;
    const tape = this.correction === undefined ? undefined : probe.record(x, SHORT_EVALUATION);
    if (!tape && this.correction !== undefined) return NaN;
    if (!tape || tape.result < 0) return (f ?? probe.value(x)) - this.neighbourhood.f;
    // Where even these digits are used up, the arithmetic has given out as surely as at an overflow.
    if (
      Number.EPSILON * tape.roundingBound() >
      this.noise + Number.EPSILON * Math.abs(tape.value[tape.result] - this.neighbourhood.f)
    )
      return NaN;
    return (
      tape.value[tape.result] - this.neighbourhood.f + (roundingCorrection(tape) - (this.correction ?? 0))
    );
  }

  /** The least real difference of heights, where the numbers are `growth` times as large, and so round more coarsely. */
  resolution(growth = 1, height = 0): number {
    const rounding = NOISE_MARGIN * Number.EPSILON * Math.abs(height);
    return this.noise * growth + this.inputRounding * growth * growth + (rounding < Infinity ? rounding : 0);
  }

  /** The noise at another place, which may be far louder than here. */
  noiseAt(x: Float64Array): number {
    const { probe, sizes } = this.neighbourhood;
    return this.correction === undefined ? NOISE_MARGIN * scatterOf(probe.value, x, sizes) : 0;
  }
}
