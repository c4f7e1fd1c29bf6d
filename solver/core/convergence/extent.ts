/** A variable that has hardly moved is still taken to range over this share of its value. */
const LEAST_RANGE = 1e-3;
/** A variable that has grown by this factor may be on its way to infinity. */
const RUNAWAY = 1e8;

/** The lengths that a run has revealed for each variable, in that variable's own units. */
export class Extent {
  readonly start: Float64Array;
  private readonly travel: Float64Array;

  constructor(start: Float64Array) {
    this.start = start.slice();
    this.travel = new Float64Array(start.length);
  }

  include(x: Float64Array): void {
    const { start, travel } = this;
    for (let i = 0; i < x.length; i++) {
      const distance = Math.abs(x[i] - start[i]);
      if (distance > travel[i]) travel[i] = distance;
    }
  }

  /** How far variable i has been from its start: the length that is left when its minimizer is 0. */
  range(i: number, value: number): number {
    return Math.max(this.travel[i], LEAST_RANGE * Math.abs(value));
  }

  /** The length that its digits are counted against: its size, or less when it sits on a large offset. */
  span(i: number, value: number): number {
    return Math.min(Math.abs(value), this.range(i, value));
  }

  hasRunAway(i: number, value: number): boolean {
    return Math.abs(value) > RUNAWAY * (Math.abs(this.start[i]) || 1);
  }

  /** The longest move that makes sense. A start of 0 tells nothing of the units, so there it is at least 1. */
  reach(i: number, value: number): number {
    return Math.max(this.travel[i], Math.abs(value), this.start[i] === 0 ? 1 : 0);
  }
}
