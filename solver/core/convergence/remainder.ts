import type { Point } from "../point";
import { addScaled } from "../vectors";
import type { Reading } from "./probe";

/** A quantity within this multiple of its measured noise is taken for noise. */
const NOISE_MARGIN = 10;
/** Noise above this share of what f varies by is more than rounding, and excuses nothing. */
const LOUDEST_ROUNDING = 1e-8;
/** Where a slope shows no curvature, the minimum is taken to be this share of the reach away. */
const OPEN_ENDED = 0.1;
/** A slope jumps when even the shortest step changes it by this share. */
const ROUGH = 0.01;

/** What is left between a point and the minimum, summed over mutually conjugate directions. */
export class Remainder {
  /** Newton's step, less the directions whose slope is only noise. It goes downhill on any curvature. */
  readonly step: Float64Array;
  /** The fall in f that the step promises. */
  gain = 0;
  /** True when f curves down along a direction that has a real slope. */
  fallsAway = false;
  /** True when variables have run off along a direction in which f is level. */
  isAdrift = false;
  /** True when a slope jumps, as at a kink or in noise, or is at odds with f. The rest then means nothing. */
  isRough = false;
  private valueNoise = 0;
  private lastDigit = 0;
  private variation = 0;

  constructor(
    n: number,
    private readonly approximateGradient: boolean,
  ) {
    this.step = new Float64Array(n);
  }

  /** A change in f that rounding could hide. */
  get invisibleGain(): number {
    return this.isNoisy ? 0 : Math.min(NOISE_MARGIN * this.valueNoise, LOUDEST_ROUNDING * this.variation);
  }

  /** Whether the gain is about the square of a rounding error: no more than the last digits of x are worth. */
  get isGainVanishing(): boolean {
    return this.gain <= 1e3 * Number.EPSILON * Math.max(Number.EPSILON * this.variation, this.lastDigit);
  }

  private get isNoisy(): boolean {
    return this.valueNoise > Math.max(LOUDEST_ROUNDING * this.variation, 1e3 * this.lastDigit);
  }

  /** `fall` is how far f has come down since the start. */
  clear({ f }: Point, fall: number): void {
    this.step.fill(0);
    this.gain = 0;
    this.fallsAway = this.isRough = this.isAdrift = false;
    this.valueNoise = this.lastDigit = Number.EPSILON * Math.abs(f);
    this.variation = fall;
  }

  add(v: Float64Array, reading: Reading): void {
    const { slope, curvature, slopeNoise, valueNoise, reach, remoteRise } = reading;
    this.valueNoise = Math.max(this.valueNoise, valueNoise);
    this.variation = Math.max(this.variation, curvature * reach * reach);
    // Far along an asymptote f is level to rounding, though its minimum is still infinitely far away.
    this.isAdrift ||= remoteRise <= NOISE_MARGIN * this.invisibleGain;
    this.isRough ||= reading.isContradicted;
    if (slope === 0) return;
    const length = curvature === 0 ? OPEN_ENDED * reach : Math.abs(slope / curvature);
    const gain = (Math.abs(slope) * length) / 2;
    // An exact slope stays true long after f has stopped showing it: under a large offset, or on a plateau.
    const isDoubtful = this.approximateGradient || Math.abs(slope) <= NOISE_MARGIN * slopeNoise;
    if (isDoubtful && gain <= this.invisibleGain) return;
    addScaled(this.step, this.step, -Math.sign(slope) * length, v);
    this.gain += gain;
    this.isRough ||= (curvature === 0 || this.isNoisy) && slopeNoise > ROUGH * Math.abs(slope);
    this.fallsAway ||= curvature < 0;
  }
}
