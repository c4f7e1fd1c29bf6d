import type { Point } from "../point";
import { addScaled, dot } from "../vectors";
import type { Extent } from "./extent";
import type { Probe, Reading } from "./probe";
import type { Remainder } from "./remainder";

const MAX_REFINEMENTS = 2;

/** A direction v with Hv and v·Hv. */
interface Axis {
  v: Float64Array;
  product: Float64Array;
  curvature: number;
}

/**
 * Covers every direction, in about 2n evaluations, by making the variables' axes conjugate one after another.
 * Each curvature is differenced along its own direction, so the floor of a valley is resolved even when it is
 * 1e15 times flatter than the walls. A Hessian differenced along the variables loses it at 1e8.
 */
export class FullSurvey {
  private readonly axes: Axis[];

  constructor(
    n: number,
    private readonly probe: Probe,
    private readonly extent: Extent,
  ) {
    this.axes = Array.from({ length: n }, () => ({
      v: new Float64Array(n),
      product: new Float64Array(n),
      curvature: 0,
    }));
  }

  run(point: Point, remainder: Remainder): void {
    for (let j = 0; j < this.axes.length && !remainder.isRough; j++) {
      const axis = this.axes[j];
      this.conjugate(j, this.extent.reach(j, point.x[j]));
      let reading = this.read(point, axis);
      for (let pass = 0; pass < MAX_REFINEMENTS && this.refine(j); pass++) reading = this.read(point, axis);
      remainder.add(axis.v, reading);
    }
  }

  private read(point: Point, axis: Axis): Reading {
    const reading = this.probe.read(point, axis.v, axis.product);
    axis.curvature = reading.curvature;
    return reading;
  }

  private conjugate(j: number, length: number): void {
    const { v } = this.axes[j];
    v.fill(0)[j] = length;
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
