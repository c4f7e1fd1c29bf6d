import type { Pair, PairHistory } from "./pairs";
import type { Point } from "../../../model/point";
import { guessSquaredSizes } from "./sizes";

/** The fit is reviewed once in so many pairs, and each review leaves the earlier ones this share of their weight. */
const REVIEW_PERIOD = 4;
const RETENTION = 0.8;
/** A new diagonal must fit the recent pairs this many times better than the one in use… */
const CLEAR_GAIN = 3;
/** …or this many times, when it explains nearly all of them. */
const MODEST_GAIN = 2;
const NEARLY_ALL = 0.8;
/** A diagonal can explain any few pairs. */
const ENOUGH_PAIRS = 7;
/** Along a chain, steps are smooth and changes local. That suggests a diagonal, which then explains little. */
const SOME = 0.25;

/**
 * The diagonal D that L-BFGS starts from: the squares of the variables' sizes, until the steps show better ones.
 * Over recent pairs, Σ (y·Dy + s·D⁻¹s) is least at Dᵢ = √(Σsᵢ² / Σyᵢ²). D changes only for a clear gain, since
 * each change costs the conjugacy that the steps have built up.
 */
export class Scaling {
  /** How many it takes from its kernels. */
  static readonly vectors = 2;
  /** The γ for which γD best matches the newest pair. */
  factor = 1;
  private readonly diagonal: Float64Array;
  private readonly steps: Float64Array;
  private readonly changes: Float64Array;
  /** The pairs seen, and the same with each counted by the weight that it still has. */
  private count = 0;
  private weight = 0;

  constructor(private readonly history: PairHistory) {
    const { diagonal, kernels } = history;
    this.diagonal = diagonal;
    this.steps = kernels.allocate();
    this.changes = kernels.allocate();
  }

  reset(point: Point): void {
    guessSquaredSizes(point, this.diagonal);
    this.count = this.weight = 0;
  }

  learn(pair: Pair): void {
    this.factor = this.factorFor(pair);
    if (this.count++ === 0) this.presume();
    this.accumulate(pair);
    if (this.count % REVIEW_PERIOD !== 0 || !this.review()) return;
    this.adopt();
    this.factor = this.factorFor(pair);
  }

  /** s·y / y·Dy */
  private factorFor({ y, sy }: Pair): number {
    return sy / this.history.kernels.sumSquares(this.diagonal, y);
  }

  /** Starts the sums as if one pair had agreed with D, so that a variable which has not moved keeps its size. */
  private presume(): void {
    const { diagonal, steps, changes } = this;
    const share = 1 / diagonal.length;
    for (let i = 0; i < diagonal.length; i++) {
      steps[i] = share * diagonal[i];
      changes[i] = share / diagonal[i];
    }
  }

  private accumulate({ s, y, sy }: Pair): void {
    const { kernels } = this.history;
    kernels.addSquares(this.steps, 1 / (sy * this.factor), s);
    kernels.addSquares(this.changes, this.factor / sy, y);
    this.weight++;
  }

  /** Ages the sums, and tells whether they call for a new diagonal. */
  private review(): boolean {
    const { diagonal, steps, changes } = this;
    let stepMisfit = 0;
    let changeMisfit = 0;
    let leastMisfit = 0;
    for (let i = 0; i < diagonal.length; i++) {
      const step = (steps[i] *= RETENTION);
      const change = (changes[i] *= RETENTION);
      stepMisfit += step / diagonal[i];
      changeMisfit += change * diagonal[i];
      leastMisfit += Math.sqrt(step * change);
    }
    this.weight *= RETENTION;
    const gain = Math.sqrt(stepMisfit * changeMisfit) / leastMisfit;
    // This is 1 when the Hessian is diagonal, and near 0 when it is far from that.
    const explained = this.weight / leastMisfit;
    if (explained > NEARLY_ALL && this.weight > ENOUGH_PAIRS) return gain > MODEST_GAIN;
    return explained > SOME && gain > CLEAR_GAIN;
  }

  private adopt(): void {
    const { diagonal, steps, changes } = this;
    for (let i = 0; i < diagonal.length; i++) {
      const fitted = Math.sqrt(steps[i] / changes[i]);
      if (fitted > 0 && fitted < Infinity) diagonal[i] = fitted;
    }
  }
}
