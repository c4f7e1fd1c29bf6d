import type { Step } from "../parts";
import { valueError } from "./value-error";

/** Tells when steps have stopped getting anywhere, by f while it can show progress and by the slopes after that. */
export class StallWatch {
  private lowestValue = Infinity;
  private leastPromise = Infinity;
  private steps = 0;
  private idle = 0;

  reset(): void {
    this.lowestValue = this.leastPromise = Infinity;
    this.steps = this.idle = 0;
  }

  isStalledAfter({ to, alpha, products }: Step): boolean {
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
    return this.idle > 15 + this.steps / 4;
  }
}
