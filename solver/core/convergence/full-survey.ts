import type { Point } from "../point";
import { addScaled, dot } from "../vectors";
import type { Extent } from "./extent";
import type { Probe, Reading } from "./probe";
import type { Remainder } from "./remainder";

const MAX_REFINEMENTS = 2;
/** As shares of the reach. */
const FAR_STEPS = [0.3, 0.6, 0.9];

/** A direction v with Hv and v·Hv. */
interface Axis {
  v: Float64Array;
  product: Float64Array;
  curvature: number;
}

/**
 * Covers every direction of some variables, in about two evaluations each, by making their axes conjugate in turn.
 * Each curvature is differenced along its own direction, so the floor of a valley is resolved even when it is
 * 1e15 times flatter than the walls. A Hessian differenced along the variables loses it at 1e8.
 */
export class FullSurvey {
  private readonly axes: Axis[] = [];

  constructor(
    private readonly n: number,
    private readonly probe: Probe,
    private readonly extent: Extent,
  ) {}

  run(point: Point, remainder: Remainder, variables: readonly number[]): void {
    const { n } = this;
    for (let j = 0; j < variables.length && !remainder.isRough; j++) {
      const axis = (this.axes[j] ??= { v: new Float64Array(n), product: new Float64Array(n), curvature: 0 });
      const variable = variables[j];
      axis.v.fill(0)[variable] = this.extent.reach(variable, point.x[variable]);
      this.conjugate(j);
      let reading = this.read(point, axis);
      for (let pass = 0; pass < MAX_REFINEMENTS && this.refine(j); pass++) reading = this.read(point, axis);
      remainder.add(axis.v, reading);
    }
  }

  /**
   * Looks far down those of the first `count` axes that curve downwards, for the evaluator to keep a lower point.
   * No search can follow the slope of a distant tail, which the error in its direction outweighs.
   */
  lookDownTails(point: Point, count: number): void {
    for (const { v, curvature } of this.axes.slice(0, count)) {
      const slope = dot(point.g, v);
      if (curvature >= 0 || slope === 0) continue;
      for (const t of FAR_STEPS) this.probe.visit(point, -Math.sign(slope) * t, v);
    }
  }

  private read(point: Point, axis: Axis): Reading {
    const reading = this.probe.read(point, axis.v, axis.product);
    axis.curvature = reading.curvature;
    return reading;
  }

  private conjugate(j: number): void {
    const { v } = this.axes[j];
    for (let i = 0; i < j; i++) {
      const earlier = this.axes[i];
      if (earlier.curvature !== 0) addScaled(v, v, -dot(earlier.product, v) / earlier.curvature, earlier.v);
    }
  }

  /** Corrects axis j when much of its curvature is borrowed from earlier axes. True when it did. */
  private refine(j: number): boolean {
    const { v, product, curvature } = this.axes[j];
    if (curvature === 0) return false;
    let isChanged = false;
    for (let i = 0; i < j; i++) {
      const earlier = this.axes[i];
      if (earlier.curvature === 0) continue;
      const overlap = dot(earlier.v, product) / earlier.curvature;
      if (overlap * overlap * Math.abs(earlier.curvature) * j < 0.1 * Math.abs(curvature)) continue;
      addScaled(v, v, -overlap, earlier.v);
      isChanged = true;
    }
    return isChanged;
  }
}
