import type { Step } from "../../steps/line-search/parts";
import { movesBeyond } from "../../steps/line-search/moves";
import { valueError } from "../../steps/line-search/value-error";

/** A step within this share of every variable changes only their last digits. */
const NEGLIGIBLE_STEP = 1e-14;
const MOST_NEGLIGIBLE_STEPS = 3;

/** Tells when steps have stopped getting anywhere, by f while it can show progress and by the slopes after that. */
export class StallWatch {
  private lowestValue = Infinity;
  private leastPromise = Infinity;
  private steps = 0;
  private idle = 0;
  private negligibleSteps = 0;

  reset(): void {
    this.lowestValue = this.leastPromise = Infinity;
    this.steps = this.idle = this.negligibleSteps = 0;
  }

  isStalledAfter(step: Step): boolean {
    const { to, alpha, products } = step;
    const promise = -alpha * products.dg0;
    this.steps++;
    this.idle++;
    if (to.f < this.lowestValue - valueError(to.f, to.x.length)) {
      this.lowestValue = to.f;
      this.leastPromise = promise;
      this.idle = 0;
    } else if (promise < this.leastPromise / 2) {
      this.leastPromise = promise;
      this.idle = 0;
    }
    this.negligibleSteps = movesBeyond(step, alpha, NEGLIGIBLE_STEP) ? 0 : this.negligibleSteps + 1;
    return this.negligibleSteps >= MOST_NEGLIGIBLE_STEPS || this.idle > 15 + this.steps / 4;
  }
}
