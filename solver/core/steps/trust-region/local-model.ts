import { difference, relativeLength } from "../../linear/directions";
import { addScaled } from "../../linear/vectors";
import type { CurvatureSource, Measurement, Squares } from "../../model/curvature/curvature";
import type { Point } from "../../model/point";
import type { Box } from "../../model/region/box";
import { FEW_VARIABLES, guessSquaredSizes } from "../line-search/directions/sizes";
import { stepInBox } from "./in-box";
import { Subproblem } from "./subproblem";

/** A variable's size does not shrink below this share of what it was at first, so that it can pass through 0. */
const LEAST_SIZE = 0.3;
/** One step takes one of a few variables at most this share of its way to 0. Poles and plateaus lie beyond. */
const APPROACH = 0.7;
/** A matrix is used again while it foretells the next step to within this share of the last one. */
const STILL_GOOD = 0.03;
const MOST_SHORTENINGS = 12;

/** The best step of a quadratic model within a radius. */
export interface Proposal {
  step: Float64Array;
  predictedFall: number;
  length: number;
  /** It may be less than was asked for. */
  radius: number;
  /** Whether the radius cut it short. */
  isLimited: boolean;
  /** What it was solved from. */
  subproblem: Subproblem;
}

/** The quadratic model of f that a trust region works with, and the norm that its radius is measured in. */
export class LocalModel {
  /** False for Gauss and Newton's matrix, or a convex stand-in for the Hessian. */
  isExact = true;
  /** True when the matrix was measured at an earlier point. */
  isStale = false;
  private measurement?: Measurement;
  private subproblem?: Subproblem;
  private firstSizes?: Float64Array;
  /** λ × the length of the latest limited step, which changes little from one step to the next. */
  private pull = 0;

  constructor(
    private readonly source: CurvatureSource,
    private readonly usesSquares: boolean,
    private readonly box?: Box,
  ) {}

  get squares(): Squares | undefined {
    return this.usesSquares ? this.measurement?.squares : undefined;
  }

  get noise(): number | undefined {
    return this.measurement?.noise;
  }

  sizesAt(point: Point): Float64Array {
    if (!this.firstSizes) {
      const squares = new Float64Array(point.x.length);
      guessSquaredSizes(point, squares);
      this.firstSizes = squares.map(Math.sqrt);
    }
    if (point.x.length > FEW_VARIABLES) return this.firstSizes;
    return this.firstSizes.map((size, i) => Math.max(LEAST_SIZE * size, Math.abs(point.x[i])));
  }

  /** Unless the exact matrix is wanted, a sum of squares gets JᵀJ, and an indefinite Hessian its convex stand-in. */
  measure(point: Point, wantsExact: boolean): void {
    const measurement = (this.measurement = this.source.measure(point));
    const { squares } = this;
    this.isStale = false;
    this.subproblem = undefined;
    if (!measurement) return;
    const n = point.x.length;
    const weights = this.sizesAt(point).map((size, i) =>
      this.isHeld(point, i) ? Infinity : 1 / (n * size * size),
    );
    // The model is exact in the linear variables, so the radius need not hold them back.
    for (const i of squares?.linear ?? []) weights[i] = 0;
    this.isExact = !squares || wantsExact;
    this.subproblem = new Subproblem(
      squares && !wantsExact ? squares.gaussNewton() : measurement.exact(),
      weights,
    );
    if (squares || wantsExact || !measurement.convex || this.subproblem.isPositiveAt(0)) return;
    this.isExact = false;
    this.subproblem = new Subproblem(measurement.convex(), weights);
  }

  /** Whether the matrix that led from one point to the next will do for another step. */
  holdsAfter(from: Point, to: Point, { subproblem }: Proposal): boolean {
    if (subproblem !== this.subproblem) return false;
    if (this.box && to.x.some((_, i) => this.isHeld(to, i) !== (subproblem.weights[i] === Infinity)))
      return false;
    const step = difference(to.x, from.x);
    const miss = difference(to.g, from.g);
    addScaled(miss, miss, -1, subproblem.hessian.times(step));
    const error = subproblem.respondTo(miss);
    const sizes = this.sizesAt(to);
    return error !== undefined && relativeLength(error, sizes) <= STILL_GOOD * relativeLength(step, sizes);
  }

  /** Undefined when the model shows no way down. */
  propose(point: Point, radius: number): Proposal | undefined {
    let proposal = this.solve(point, radius);
    // What the bounds leave of a long step may lead uphill, but never what they leave of a short one.
    for (let count = 0; !proposal && this.box && count < MOST_SHORTENINGS; count++)
      proposal = this.solve(point, (radius /= 4));
    for (let count = 0; proposal && count < 3; count++) {
      const share = this.cautiousShare(point, proposal);
      if (share > 0.9) break;
      proposal = this.solve(point, share * proposal.length);
    }
    return proposal;
  }

  private solve(point: Point, radius: number): Proposal | undefined {
    const { subproblem: whole, box } = this;
    const free = whole?.solve(point.g, radius, this.isStale ? whole.damping : this.pull / radius);
    if (!whole || !free) return undefined;
    const { isLimited } = whole;
    this.pull = isLimited ? whole.damping * whole.lengthOf(free) : 0;
    const { step, subproblem } = box
      ? stepInBox(box, point, radius, { step: free, subproblem: whole })
      : { step: free, subproblem: whole };
    const predictedFall = whole.predictedFall(point.g, step);
    const length = whole.lengthOf(step);
    return predictedFall > 0
      ? { step, predictedFall, length, radius, isLimited: isLimited || step !== free, subproblem }
      : undefined;
  }

  private cautiousShare({ x }: Point, { step, subproblem }: Proposal): number {
    let share = 1;
    for (let i = 0; i < x.length && x.length <= FEW_VARIABLES; i++) {
      const way = Math.max(Math.abs(x[i]), (this.firstSizes as Float64Array)[i]);
      if (subproblem.weights[i] > 0 && step[i] * x[i] < 0)
        share = Math.min(share, (APPROACH * way) / Math.abs(step[i]));
    }
    return share;
  }

  private isHeld({ pressure }: Point, i: number): boolean {
    return this.box !== undefined && (this.box.isFixed(i) || Boolean(pressure?.[i]));
  }
}
