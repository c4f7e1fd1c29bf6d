import { dot } from "../../linear/vectors";
import { Point } from "../../model/point";
import type { Box } from "../../model/region/box";
import type { Line } from "./line";
import type { Direction, Step } from "./parts";
import { measureStep } from "./passes";

/** Lets a direction rule that knows nothing of bounds work on the face of the box that the run is on. */
export class FaceKeeper {
  private earlier?: Point;

  constructor(private readonly box: Box) {}

  /** Takes from a direction the variables that a bound holds or blocks. */
  confine({ x, g, pressure }: Point, direction: Direction): void {
    const d = direction.vector;
    let isChanged = false;
    for (let i = 0; i < d.length; i++) {
      if (d[i] === 0 || !(pressure?.[i] || this.box.blocks(i, x[i], d[i]))) continue;
      d[i] = 0;
      isChanged = true;
    }
    if (!isChanged) return;
    direction.slope = dot(g, d);
    direction.dd = dot(d, d);
  }

  /** Whether the accepted step met a bound, or freed a variable from one. */
  hasChanged({ from, to, hasMetBound }: Line): boolean {
    if (hasMetBound) return true;
    for (let i = 0; i < to.x.length; i++) if (!from.pressure?.[i] !== !to.pressure?.[i]) return true;
    return false;
  }

  /** The step as it was really taken, with the true change of slope in each variable that moved or may now move. */
  restate({ from, to, alpha, direction, products }: Line): Step {
    const earlier = (this.earlier ??= new Point(from.x.length));
    const d = direction.vector;
    earlier.copyFrom(from);
    let [before, after] = [0, 0];
    for (let i = 0; i < d.length; i++) {
      d[i] = (to.x[i] - from.x[i]) / alpha;
      const [was, is] = [from.slopeOf(i), to.slopeOf(i)];
      const isKnown = Number.isFinite(is - was) && (d[i] !== 0 || to.g[i] !== 0);
      earlier.g[i] = to.g[i] - (isKnown ? is - was : 0);
      if (!isKnown) continue;
      before += was * d[i];
      after += is * d[i];
    }
    measureStep(earlier, to, d, products);
    direction.dd = dot(d, d);
    Object.assign(products, { dg0: before, dg: after, dy: after - before, dd: direction.dd });
    return { from: earlier, to, alpha, direction, products };
  }
}
