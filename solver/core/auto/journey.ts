import { Extent } from "../convergence/extent";
import type { Remainder } from "../convergence/remainder";
import { Surveyor } from "../convergence/surveyor";
import { isWithin, type Tolerance } from "../convergence/tolerances";
import type { RunContext } from "../parts";
import type { Point } from "../point";
import { addScaled } from "../vectors";

/** Between two stalls, a move within this is no progress, unless f fell by the share below. */
const NO_MOVE: Tolerance = { span: 1e-6, range: 1e-8, reach: 0, size: 1e-13 };
const CLEAR_FALL = 0.01;

/** What a recovery needs to know of the way that the run has come. */
export class Journey {
  private readonly extent: Extent;
  private readonly surveyor: Surveyor;
  private lastStall: { x: Float64Array; f: number } | undefined;

  constructor(context: RunContext, start: Point) {
    this.extent = new Extent(start.x);
    this.surveyor = new Surveyor(context, this.extent, start.f);
  }

  survey(point: Point): Remainder {
    return this.surveyor.survey(point, "thorough");
  }

  /** True when the run has got somewhere since it last stalled. */
  noteStall({ x, f }: Point): boolean {
    const earlier = this.lastStall;
    this.lastStall = { x: x.slice(), f };
    if (earlier === undefined || earlier.f - f > CLEAR_FALL * Math.abs(f)) return true;
    const move = earlier.x;
    addScaled(move, x, -1, earlier.x);
    this.extent.include(x);
    return !isWithin(move, x, this.extent, NO_MOVE);
  }
}
