import { addScaled } from "../vectors";
import type { Extent } from "./extent";
import { isWithin, levels } from "./tolerances";

/** A window lasts this share of the run so far, since a slow method's single steps understate its way. */
const WINDOW = 1 / 20;

/** Watches the iterates, at no cost in evaluations, for the moment when they have stopped moving. */
export class SettlingWatch {
  private readonly anchor: Float64Array;
  /** For each level, the iteration since which every window has met it. */
  private readonly since = levels.map(() => Infinity);
  private iteration = 0;
  private windowEnd = 1;

  constructor(
    start: Float64Array,
    private readonly extent: Extent,
  ) {
    this.anchor = start.slice();
  }

  /** How many of the levels the iterates have met for long enough. It is 0 until a window ends. */
  see(x: Float64Array): number {
    if (++this.iteration < this.windowEnd) return 0;
    const { anchor, extent, since, iteration } = this;
    this.windowEnd = iteration + Math.ceil(WINDOW * iteration);
    extent.include(x);
    const move = anchor;
    addScaled(move, x, -1, anchor);
    let settled = 0;
    for (let j = 0; j < levels.length; j++) {
      since[j] = isWithin(move, x, extent, levels[j]) ? Math.min(since[j], iteration) : Infinity;
      if (iteration >= since[j] + levels[j].patience(since[j])) settled = j + 1;
    }
    anchor.set(x);
    return settled;
  }
}
