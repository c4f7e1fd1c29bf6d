import type { Judge } from "../assess/judge";
import { FULL_ACCURACY } from "../assess/tolerances";
import { UnboundedWatch } from "../assess/unbounded";
import { difference, typicalSizes } from "../linear/directions";
import { dot } from "../linear/vectors";
import type { Evaluator } from "../model/evaluator";
import { Point } from "../model/point";
import { recordOfMove } from "../steps/direct/move";
import { NelderMead } from "../steps/direct/nelder-mead";
import type { SolveHooks } from "../terms/run";
import { limitReached, RunEnded, type Verdict } from "../terms/verdict";
import { notFiniteStart } from "./dead-ends";
import type { Preset } from "./presets";

/** The first simplex moves each variable by this share of its typical size. */
const FIRST_STEP = 0.1;

export const nelderMead: Preset = {
  summary: "A simplex of n + 1 points that tumbles downhill. It uses no gradient, and suits a few variables.",
  source: "Nelder and Mead (1965)",
  guarantee: "none: the simplex may collapse short of a minimum, and the judge then says so",
  direction: "simplex",
  lineSearch: "none",
  ownParameters: {},
};

const collapsed: Verdict = {
  status: "stalled",
  reason: "no-progress",
  message: "The simplex has shrunk to a point.",
};

/** The loop of the simplex method. It ends when the simplex has shrunk to a point, which is left to the judge. */
export class SimplexDescent {
  iterations = 0;
  tested: Point;
  readonly lastSearch = undefined;

  constructor(
    private readonly parts: { evaluator: Evaluator; judge: Judge; maxIterations: number },
    start: Float64Array,
    private readonly hooks: SolveHooks,
  ) {
    this.tested = new Point(start.length);
    this.tested.x.set(start);
    this.tested.g.fill(NaN);
  }

  run(): Verdict {
    try {
      const verdict = this.tumble();
      this.tested = this.parts.evaluator.best() ?? this.tested;
      return verdict;
    } catch (error) {
      if (error instanceof RunEnded) return error.verdict;
      throw error;
    }
  }

  private tumble(): Verdict {
    const { evaluator, judge, maxIterations } = this.parts;
    const { box } = evaluator;
    const start = this.pointAt(this.tested.x);
    this.tested.f = judge.startValue = start.f;
    if (!Number.isFinite(start.f)) return notFiniteStart(start);
    const watch = new UnboundedWatch();
    watch.calibrate({ x: start.x, f: start.f, gradientNorm: 0 });
    const value = (x: Float64Array): number => this.pointAt(x).f;
    const method = new NelderMead(
      value,
      { x: start.x.slice(), f: start.f },
      this.firstSteps(),
      (x) => box?.nearest(x) ?? x,
    );
    while (!judge.travel.isWithin(method.extent, method.best.x, FULL_ACCURACY)) {
      if (this.iterations >= maxIterations) return limitReached("max-iterations", { maxIterations });
      const move = method.iterate();
      const { from, to } = move;
      const direction = difference(to.x, from.x);
      this.hooks.onIteration?.(recordOfMove(move, this.iterations++, evaluator.counts), {
        x: from.x,
        direction,
      });
      judge.travel.include(method.best.x);
      watch.seeMove(from.f, to.f, Math.sqrt(dot(direction, direction)));
      if (method.best.f === -Infinity) break;
    }
    return watch.atDeadEnd(evaluator.lowestValue) ?? collapsed;
  }

  private pointAt(x: Float64Array): Point {
    const point = new Point(x.length);
    point.x.set(x);
    this.parts.evaluator.value(point);
    return point;
  }

  /** Backwards where a bound is in the way, and 0 for a variable that is fixed. */
  private firstSteps(): Float64Array {
    const { box } = this.parts.evaluator;
    const { x } = this.tested;
    return typicalSizes(x, x).map((size, i) => {
      const [below, above] = box ? [x[i] - box.lower[i], box.upper[i] - x[i]] : [Infinity, Infinity];
      const step = Math.min(FIRST_STEP * size, Math.max(below, above));
      return step <= above ? step : -step;
    });
  }
}
