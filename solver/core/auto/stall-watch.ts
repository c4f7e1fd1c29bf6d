import type { Step } from "../parts";
import { movesBeyond } from "./moves";
import { valueError } from "./value-error";

/** A step within this share of every variable changes only their last digits. */
const TWITCH = 1e-14;
const MAX_TWITCHES = 3;

/** Tells when steps have stopped getting anywhere, by f while it can show progress and by the slopes after that. */
export class StallWatch {
  private lowestValue = Infinity;
  private leastPromise = Infinity;
  private steps = 0;
  private idle = 0;
  private twitches = 0;

  reset(): void {
    this.lowestValue = this.leastPromise = Infinity;
    this.steps = this.idle = this.twitches = 0;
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
    this.twitches = movesBeyond(step, alpha, TWITCH) ? 0 : this.twitches + 1;
    return this.twitches >= MAX_TWITCHES || this.idle > 15 + this.steps / 4;
  }
}
