import { ACCEPTABLE_ACCURACY, FULL_ACCURACY, NOISE_MARGIN } from "../../assess/tolerances";
import { difference, indicesWhere, product, relativeLength } from "../../linear/directions";
import { areEqual, dot, maxNorm } from "../../linear/vectors";
import type { Point } from "../../model/point";
import { Probe } from "../../model/probe";
import { Arc } from "../../steps/constrained/arc";
import { DampedBfgs, exactHessian } from "../../steps/constrained/lagrangian-hessian";
import { solveSubproblem, type Estimate, type QuadraticStep } from "../../steps/constrained/subproblem";
import { TrialLog } from "../../steps/line-search/trial-log";
import type { IterationRecord } from "../../terms/records";
import { leftOver, worstViolation, type ConstrainedRun, type Iterate } from "./run";

const SUFFICIENT_DECREASE = 1e-4;
const MOST_TRIALS = 30;
/** A violation weighs this many times its multiplier, so that removing it is a clear gain. */
const PRICE_MARGIN = 1.5;
/** No first trial goes further than this many times the radius. */
const FURTHEST = 10;
/** So many steps in a row that gain nothing, or that are all but negligible, are the end of a slow approach. */
const PATIENCE = 5;
/** With this many times the sizes behind it, a run is leaving for good. */
const RUNNING_OFF = 1e12;

/** Why the steps ended. With "blocked", no step meets the linearized constraints. */
export type Halt = "settled" | "stuck" | "blocked";

/**
 * Sequential quadratic programming (Wilson, Han and Powell), with the exact Hessian of the Lagrangian where the
 * source gives one, and else BFGS. It knows nothing of the judge.
 */
export class Sqp {
  private readonly probe: Probe;
  private readonly log = new TrialLog();
  private estimate: Estimate;
  private weights: Float64Array;
  private radius = 1;
  private bfgs?: DampedBfgs;
  private noise = 0;

  constructor(
    private readonly run: ConstrainedRun,
    public iterate: Iterate,
  ) {
    const { constraints, evaluator, model } = run.setting;
    this.probe = new Probe(model, () => evaluator.poll(), evaluator.counts);
    this.weights = new Float64Array(constraints.count);
    this.estimate = { multipliers: new Float64Array(constraints.count), bounds: new Map() };
  }

  /** The rows that held the latest step back. */
  get tight(): number[] {
    const { multipliers } = this.estimate;
    return indicesWhere(multipliers.length, (row) => multipliers[row] !== 0);
  }

  /** Takes steps until there is no use in another. */
  advance(): Halt {
    const { travel } = this.run.setting.judge;
    const firstSizes = this.iterate.sizes;
    let idle = 0;
    for (let count = 0; count < 200 + 10 * travel.start.length; count++) {
      const { x } = this.iterate.point;
      let step = this.propose();
      // The curvature of the constraints counts only once they have multipliers.
      if (step && count === 0 && !this.bfgs) step = this.propose(step) ?? step;
      if (!step) return "blocked";
      const landsAnew = [...step.bounds].some(([i, bound]) => x[i] !== bound);
      if (travel.isWithin(step.direction, x, FULL_ACCURACY) && !landsAnew) return "settled";
      const fall = this.search(step);
      if (fall === undefined || relativeLength(x, firstSizes) > RUNNING_OFF) return "stuck";
      const isIdle = fall <= 0 || travel.isWithin(step.direction, x, ACCEPTABLE_ACCURACY);
      idle = isIdle ? idle + 1 : 0;
      if (idle > PATIENCE) return "stuck";
    }
    return "stuck";
  }

  private propose(estimate = this.estimate): QuadraticStep | undefined {
    const { feasibility, gradient, linear, sizes } = this.iterate;
    const exact = this.bfgs ? undefined : exactHessian(this.probe, linear, estimate.multipliers);
    const steepest = maxNorm(product(this.iterate.point.g, sizes)) || 1;
    const hessian =
      exact?.rows ?? (this.bfgs ??= new DampedBfgs(sizes.map((size) => steepest / size / size))).rows;
    this.noise = exact?.noise ?? 0;
    const { radius } = this;
    return solveSubproblem({
      linear,
      gradient,
      hessian,
      sizes,
      estimate,
      radius,
      tolerance: feasibility.tolerance,
    });
  }

  /** Backtracks along the arc. Returns by how much more than its rounding the merit fell, or nothing on failure. */
  private search(step: QuadraticStep): number | undefined {
    const { log, run } = this;
    const { constraints, model } = run.setting;
    const from = this.iterate;
    const { feasibility, gradient, linear, point, sizes } = from;
    // Powell's rule: a weight rises at once, and sinks by halves.
    this.weights = step.prices.map((price, row) =>
      Math.max(PRICE_MARGIN * price, (this.weights[row] + price) / 2),
    );
    const arc = new Arc(linear, step, this.weights, sizes);
    const penalty = arc.penalty(linear.values);
    const [merit, slope] = [point.f + penalty, arc.slope(gradient)];
    const noise = NOISE_MARGIN * (Math.max(this.noise, Number.EPSILON * Math.abs(merit)) + arc.rounding());
    const record = this.openRecord(step, slope, penalty);
    try {
      let alpha = Math.min(1, (FURTHEST * this.radius) / arc.length);
      for (let count = 0; count < MOST_TRIALS; count++) {
        const x = arc.pointAt(alpha);
        if (areEqual(x, point.x)) break;
        const values = constraints.values(x);
        if (arc.isAstray(alpha, values, feasibility.tolerance)) {
          alpha /= 2;
          continue;
        }
        const trial = run.evaluate(x);
        const phi = trial.isFinite ? trial.f + arc.penalty(values) : NaN;
        log.add(
          alpha,
          phi,
          count === 0 ? "quadratic-program" : "backtrack",
          0,
          log.trials.at(-1)?.alpha ?? Infinity,
        );
        if (
          log.check(
            "merit-decrease",
            phi,
            "<=",
            merit + SUFFICIENT_DECREASE * alpha * Math.min(slope, 0) + noise,
          )
        ) {
          log.latest.accepted = true;
          record.step = alpha;
          this.radius = count === 0 ? Math.max(this.radius, 2 * alpha * arc.length) : alpha * arc.length;
          this.moveTo(trial, step);
          return merit - phi - noise;
        }
        const parabola = (-slope * alpha) / (2 * (phi - merit - slope * alpha));
        alpha *= Math.min(0.5, Math.max(0.1, parabola || 0.3));
      }
      return undefined;
    } finally {
      const { f, g } = run.setting.evaluator.counts;
      record.evaluations = { f, g };
      run.report(record, {
        x: point.x,
        direction: step.direction,
        pointAt: arc.pointAt,
        merit: arc.meritOf(model),
      });
    }
  }

  private moveTo(point: Point, step: QuadraticStep): void {
    const [from, to] = [this.iterate, this.run.adopt(point)];
    this.estimate = step;
    this.iterate = to;
    const [was, is] = (this.bfgs ? [from, to] : []).map(({ gradient, linear }) => {
      const sum = gradient.slice();
      linear.addWeighted(sum, step.multipliers);
      return sum;
    });
    this.bfgs?.update(difference(to.point.x, from.point.x), difference(is, was));
  }

  private openRecord(
    { direction, multipliers }: QuadraticStep,
    slope: number,
    penalty: number,
  ): IterationRecord {
    const { linear, point } = this.iterate;
    const { norm, norm2 } = leftOver(this.iterate, multipliers);
    this.log.clear();
    return {
      type: "iteration",
      k: this.run.nextIteration(),
      f: point.f,
      penalty,
      violation: worstViolation(linear.constraints, linear.values),
      gradientNorm: norm,
      gradientNorm2: norm2,
      slope,
      searchSlope: slope,
      directionNorm: Math.sqrt(dot(direction, direction)),
      beta: null,
      step: 0,
      restart: false,
      restartReason: null,
      rule: this.bfgs ? "sqp-bfgs" : "sqp",
      search: "merit",
      evaluations: { f: 0, g: 0 },
      trials: this.log.trials,
    };
  }
}
