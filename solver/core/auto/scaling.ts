import type { Point } from "../point";
import type { Pair } from "./pairs";
import { guessSquaredSizes } from "./sizes";

/** The weight that a pair keeps at each later iteration. */
const RETENTION = 0.95;
/** A new diagonal must fit the recent pairs this many times better than the one in use… */
const CLEAR_GAIN = 3;
/** …or this many times, when it explains nearly all of them. */
const MODEST_GAIN = 1.3;
const NEARLY_ALL = 0.8;

/**
 * The diagonal D that L-BFGS starts from: the squares of the variables' sizes, until the steps show better ones.
 * Over recent pairs, Σ (y·Dy + s·D⁻¹s) is least at Dᵢ = √(Σsᵢ² / Σyᵢ²). D changes only for a clear gain, since
 * each change costs the conjugacy that the steps have built up.
 */
export class Scaling {
  /** The γ for which γD best matches the newest pair. */
  factor = 1;
  private readonly steps: Float64Array;
  private readonly changes: Float64Array;
  private weight = 0;

  constructor(readonly diagonal: Float64Array) {
    this.steps = new Float64Array(diagonal.length);
    this.changes = new Float64Array(diagonal.length);
  }

  reset(point: Point): void {
    guessSquaredSizes(point, this.diagonal);
    this.weight = 0;
  }

  learn(pair: Pair): void {
    const stepSize = this.stepSize(pair);
    let changeSize = this.changeSize(pair);
    const balance = Math.sqrt(stepSize) / Math.sqrt(changeSize);
    if (this.weight === 0) this.presume(stepSize / balance / pair.sy / pair.s.length);
    if (this.accumulate(pair, balance)) {
      this.adopt();
      changeSize = this.changeSize(pair);
    }
    this.factor = pair.sy / changeSize;
  }

  private stepSize({ s }: Pair): number {
    const { diagonal } = this;
    let sum = 0;
    for (let i = 0; i < s.length; i++) sum += (s[i] * s[i]) / diagonal[i];
    return sum;
  }

  private changeSize({ y }: Pair): number {
    const { diagonal } = this;
    let sum = 0;
    for (let i = 0; i < y.length; i++) sum += diagonal[i] * y[i] * y[i];
    return sum;
  }

  /** Starts the sums as if one pair had agreed with D, so that a variable which has not moved keeps its size. */
  private presume(share: number): void {
    const { diagonal, steps, changes } = this;
    for (let i = 0; i < diagonal.length; i++) {
      steps[i] = share * diagonal[i];
      changes[i] = share / diagonal[i];
    }
  }

  /** Adds a pair to the sums. True when they call for a new diagonal. */
  private accumulate({ s, y, sy }: Pair, balance: number): boolean {
    const { diagonal, steps, changes } = this;
    const stepWeight = 1 / (sy * balance);
    const changeWeight = balance / sy;
    let stepMisfit = 0;
    let changeMisfit = 0;
    let leastMisfit = 0;
    for (let i = 0; i < s.length; i++) {
      const step = (steps[i] = RETENTION * steps[i] + stepWeight * s[i] * s[i]);
      const change = (changes[i] = RETENTION * changes[i] + changeWeight * y[i] * y[i]);
      stepMisfit += step / diagonal[i];
      changeMisfit += change * diagonal[i];
      leastMisfit += Math.sqrt(step * change);
    }
    this.weight = RETENTION * this.weight + 1;
    const gain = Math.sqrt(stepMisfit * changeMisfit) / leastMisfit;
    return gain > (this.weight > NEARLY_ALL * leastMisfit ? MODEST_GAIN : CLEAR_GAIN);
  }

  private adopt(): void {
    const { diagonal, steps, changes } = this;
    for (let i = 0; i < diagonal.length; i++) {
      const fitted = Math.sqrt(steps[i] / changes[i]);
      if (fitted > 0 && fitted < Infinity) diagonal[i] = fitted;
    }
  }
}
