import type { Evaluator } from "../model/evaluator";
import { Point } from "../model/point";
import type { Box } from "../model/region/box";
import { maxNorm } from "../linear/vectors";
import { brief, RunEnded, type Verdict } from "../terms/verdict";
import { ENDLESS_DISTANCE, ENDLESS_FALL, STILL_FALLING } from "./tolerances";

/** The move from an iterate to a trial point, with dy = d·(g − g₀). */
interface Step {
  readonly from: Point;
  readonly to: Point;
  readonly alpha: number;
  readonly direction: { readonly vector: Float64Array; readonly dd: number };
  readonly products: { readonly dy: number };
}

/** Trials in a row that find f no flatter, before the line is followed far ahead. */
const FIRST_LOOK_AHEAD = 200;

function unbounded(detail: string): Verdict {
  return { status: "unbounded", reason: "unbounded", message: `f falls without limit: ${detail}.` };
}

/** Whether a bound awaits the variable that a step owes most of its fall to. */
function isBoundedAhead(from: Point, to: Point, box: Box): boolean {
  const gainOf = (i: number): number => from.g[i] * (from.x[i] - to.x[i]);
  const lead = from.x.reduce((best, _, i) => (gainOf(i) > gainOf(best) ? i : best), 0);
  return Number.isFinite(to.x[lead] > from.x[lead] ? box.upper[lead] : box.lower[lead]);
}

/** Ends a run whose function has no lower bound. */
export class UnboundedWatch {
  private startValue = NaN;
  private floor = -Infinity;
  private horizon = Infinity;
  private sawMinusInfinity = false;
  private steadyTrials = 0;
  private nextLookAhead = FIRST_LOOK_AHEAD;
  private scout: Point | null = null;

  calibrate(start: Pick<Point, "x" | "f" | "gradientNorm">): void {
    const size = Math.max(1, maxNorm(start.x));
    this.startValue = start.f;
    this.floor = -ENDLESS_FALL * Math.max(1, Math.abs(start.f), start.gradientNorm * size);
    this.horizon = ENDLESS_DISTANCE * size;
  }

  /** Sees each trial, and throws RunEnded once the evidence is in. */
  seeValue({ from, to, alpha, direction }: Step, box?: Box): void {
    if (box && to.f < this.floor && to.f > -Infinity && isBoundedAhead(from, to, box))
      this.floor = ENDLESS_FALL * to.f;
    this.falls(from.f, to.f, Math.abs(alpha) * Math.sqrt(direction.dd));
  }

  /** The same for a move that follows no slope. */
  seeMove(before: number, f: number, distance: number): void {
    this.falls(before, f, distance);
  }

  /** Sees each trial again once it has a gradient. */
  seeSlope(step: Step, evaluator: Evaluator): void {
    const { from, to, alpha, products } = step;
    if (!to.isFinite || to.f >= from.f) return;
    this.steadyTrials = alpha * products.dy <= 0 ? this.steadyTrials + 1 : 0;
    if (this.steadyTrials >= this.nextLookAhead) this.lookAhead(step, evaluator);
  }

  /** A search steps back from −Infinity. If the run then gets nowhere, that value was the reason. */
  atDeadEnd(lowest: number): Verdict | null {
    if (lowest < this.floor) return unbounded(`it reached ${brief(lowest)}`);
    return this.sawMinusInfinity ? unbounded("it reached -Infinity") : null;
  }

  /** Whether f fell over this distance. Throws when the fall shows that it has no end. */
  private falls(before: number, f: number, distance: number): boolean {
    if (f === -Infinity) this.sawMinusInfinity = true;
    if (!Number.isFinite(f) || f >= before) return false;
    if (f < this.floor) throw new RunEnded(unbounded(`it reached ${brief(f)}`));
    if (distance > this.horizon && before - f > STILL_FALLING * (this.startValue - f)) {
      throw new RunEnded(unbounded(`it was still falling at a distance of ${brief(distance)}`));
    }
    return true;
  }

  /** Backtracking searches never lengthen a step, so on a steady slope they would crawl to the limit. */
  private lookAhead({ from, to, alpha, direction }: Step, evaluator: Evaluator): void {
    this.nextLookAhead *= 2;
    const scout = (this.scout ??= new Point(from.x.length));
    let last = to.f;
    for (let far = 10 * alpha; Number.isFinite(far); far *= 10) {
      evaluator.place(scout, from.x, far, direction.vector);
      evaluator.value(scout);
      if (!this.falls(last, scout.f, Math.abs(far) * Math.sqrt(direction.dd))) return;
      last = scout.f;
    }
  }
}
