import { along } from "../../linear/directions";
import type { Squares } from "../../model/curvature/curvature";
import type { Proposal } from "./local-model";

/** A path that bends by less than this share of its length is taken to stay straight, until a step goes wrong. */
const STRAIGHT = 0.01;
/** Each correction must be at most this share of the move before it. */
const CONTRACTION = 0.5;
const MOST_CORRECTIONS = 3;

/** Makes the steps of a sum of squares follow its valley, which the straight steps of the model would leave. */
export class Steering {
  /** What JᵀJ left out of the curvature along the latest step that was bent. */
  omittedCurvature = 0;
  private isStraight = false;
  private fitsLinear = false;
  private corrections = 0;
  private lastMove = 0;
  private step: Float64Array = new Float64Array(0);

  /** Begins a new trial from the model's own step. */
  begin({ step, length }: Proposal): void {
    this.step = step;
    this.lastMove = length;
    this.corrections = 0;
  }

  /** Adds the geodesic acceleration (Transtrum and Sethna, 2012). Returns its length as a share of the step's. */
  bend(squares: Squares, { step, length, subproblem }: Proposal): number {
    const bend = this.isStraight ? undefined : squares.bendAlong(step);
    const acceleration = bend && subproblem.respondTo(bend.pull);
    this.omittedCurvature = bend?.curvature ?? 0;
    if (!acceleration) return 0;
    const share = subproblem.lengthOf(acceleration) / length;
    this.isStraight = share < STRAIGHT;
    this.step = along(step, acceleration, 0.5);
    return share;
  }

  /** The point to try. Once it has been needed, the linear variables are fitted there (Golub and Pereyra, 1973). */
  target(x: Float64Array, squares?: Squares): Float64Array {
    const y = along(x, this.step, 1);
    return (this.fitsLinear && squares?.linear.length ? squares.fitLinear(y) : undefined) ?? y;
  }

  /** Notes that a step fell short of its promise: a little, or by most of it. */
  disappoint(isBadly: boolean): void {
    this.isStraight = false;
    this.fitsLinear ||= isBadly;
  }

  /** After a rejected trial at y, moves the target back towards the valley's floor. False when that will not help. */
  correct(squares: Squares, { step, subproblem }: Proposal, y: Float64Array): boolean {
    const isFirstFit = !this.fitsLinear && squares.linear.length > 0;
    this.disappoint(true);
    if (isFirstFit) return true;
    const miss = this.corrections++ < MOST_CORRECTIONS ? squares.missAt(y, step) : undefined;
    const offset = miss && subproblem.respondTo(miss);
    if (!offset || !(subproblem.lengthOf(offset) < CONTRACTION * this.lastMove)) return false;
    this.lastMove = subproblem.lengthOf(offset);
    this.step = along(this.step, offset, 1);
    return true;
  }
}
