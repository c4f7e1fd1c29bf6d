import type { Hessian } from "../../linear/hessian";
import type { Point } from "../point";

/** f as ½‖r‖² and a constant, around the point that was measured last. J is the Jacobian of r there. */
export interface Squares {
  /** ½‖r‖² */
  readonly sum: number;
  /** The variables in which every residual is linear, all at once. */
  readonly linear: readonly number[];
  /** JᵀJ */
  gaussNewton(): Hessian;
  /** With r″ the second derivative of r along v: Jᵀr″, and r·r″, which is what JᵀJ leaves out of v·Hv. */
  bendAlong(v: Float64Array): { pull: Float64Array; curvature: number } | undefined;
  /** Jᵀ(r(y) − r − Jv): how the residuals at y miss those that the step v promised. */
  missAt(y: Float64Array, v: Float64Array): Float64Array | undefined;
  /** y with the linear variables set to make f least. */
  fitLinear(y: Float64Array): Float64Array | undefined;
}

/** The second derivatives of f at one point. Each matrix that is asked for overwrites the one before. */
export interface Measurement {
  /** A bound on the rounding in f, where one is known. */
  readonly noise?: number;
  /** Present when f is a sum of squares. */
  readonly squares?: Squares;
  exact(): Hessian;
  /** The same with each term that curves down turned upwards. Absent where the terms are not known. */
  convex?(): Hessian;
}

/** Measures along a run. A measurement holds until the next one is made. */
export interface CurvatureSource {
  /** Undefined when nothing can be measured at the point. */
  measure(point: Point): Measurement | undefined;
}
