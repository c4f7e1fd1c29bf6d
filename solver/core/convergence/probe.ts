import type { RunContext } from "../parts";
import { Point } from "../point";
import { addScaled, dot } from "../vectors";
import { RunEnded } from "../verdict";
import type { Extent } from "./extent";

/** The first differencing step, as a share of a variable's span. */
const EXACT_GRADIENT_STEP = 1e-7;
const APPROXIMATE_GRADIENT_STEP = 1e-4;
/** A variable on its way to 0 is differenced on this share of its range instead of its vanishing span. */
const LEAST_SPAN = 1e-4;
/** The ratio of one differencing step to the next. */
const RUNG = 100;
const RUNGS_UP = 7;
const RUNGS_DOWN = 3;
/** The longest step, as a share of the reach. */
const LONG_STEP = 0.1;
/** The changes of slope ahead and behind must agree this closely to count as curvature. */
const AGREEMENT = 0.05;
/** A gradient is wrong, and not merely inexact, when it misplaces the minimum by this share of the range. */
const GROSS_ERROR = 1e-3;

/** What f does along one direction v. */
export interface Reading {
  /** g·v */
  slope: number;
  /** v·Hv, or 0 when no step showed any: f is flat, straight or rough there. */
  curvature: number;
  /** The least disagreement seen among the slopes, and between the values and the slopes. */
  slopeNoise: number;
  valueNoise: number;
  /** The multiples of v that move some variable over its whole range, and over its whole reach. */
  range: number;
  reach: number;
  /** Where v moves a variable that has run far out: how much f rises a good way along it. Otherwise Infinity. */
  remoteRise: number;
  /** True when the values of f show a slope that the gradient denies. */
  isContradicted: boolean;
}

function leastPositive(least: number, sample: number): number {
  return sample > 0 && (least === 0 || sample < least) ? sample : least;
}

/** The error in g·v when its terms cancel, as they do along a level direction. */
function dotRounding(g: Float64Array, v: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < v.length; i++) sum += Math.abs(g[i] * v[i]);
  return 16 * Number.EPSILON * sum;
}

/** Measures curvature by differences of the gradient, at a step that is above the noise and below the bends. */
export class Probe {
  private readonly scout: Point;
  private readonly firstShare: number;
  private readonly reading: Reading = {
    slope: 0,
    curvature: 0,
    slopeNoise: 0,
    valueNoise: 0,
    range: 0,
    reach: 0,
    remoteRise: Infinity,
    isContradicted: false,
  };
  /** A step that found the slope reversed just downhill, though with unequal sides. */
  private lopsidedStep = Infinity;
  /** The reach with each variable's taken as at least 1, since a tiny start may be a 0 with a rounding error. */
  private outerReach = Infinity;
  /** Whether the variable that sets the reach has run far out. */
  private isRemote = false;
  /** The slope by the values of f, at the step that gave the curvature. */
  private slopeOfValues = 0;

  constructor(
    private readonly context: RunContext,
    private readonly extent: Extent,
  ) {
    this.scout = new Point(context.n);
    this.firstShare = context.approximateGradient ? APPROXIMATE_GRADIENT_STEP : EXACT_GRADIENT_STEP;
  }

  /** The move in variable i that a first difference makes. */
  shortMove(i: number, value: number): number {
    const { extent } = this;
    const span = Math.max(extent.span(i, value), LEAST_SPAN * extent.range(i, value));
    return this.firstShare * (span || extent.reach(i, value));
  }

  /** The point x + t·v, valid until the next probe. Its f is NaN where the function is not defined. */
  visit(point: Point, t: number, v: Float64Array): Point {
    const { scout } = this;
    this.context.evaluator.place(scout, point.x, t, v);
    try {
      this.context.evaluator.valueAndGradient(scout);
    } catch (error) {
      // A throw beside a good point marks the edge of the domain, and the method itself never went there.
      if (!(error instanceof RunEnded) || error.verdict.reason !== "threw") throw error;
      scout.f = NaN;
    }
    return scout;
  }

  /** Reads f along v. Where it finds curvature it leaves Hv in `product`. The reading is reused. */
  read(point: Point, v: Float64Array, product: Float64Array): Reading {
    const { reading } = this;
    this.findCurvature(point, v, product, this.begin(point, v));
    reading.slopeNoise = Math.max(reading.slopeNoise, dotRounding(point.g, v));
    reading.remoteRise = this.isRemote ? this.riseAlong(point, v, LONG_STEP * reading.reach) : Infinity;
    return reading;
  }

  /** The lesser of the rise to either side and the one that the curvature predicts. */
  private riseAlong(point: Point, v: Float64Array, t: number): number {
    const predicted = (Math.abs(this.reading.curvature) * t * t) / 2;
    const lowest = Math.min(this.visit(point, t, v).f, this.visit(point, -t, v).f);
    return lowest - point.f < predicted ? lowest - point.f : predicted;
  }

  private findCurvature(point: Point, v: Float64Array, product: Float64Array, first: number): void {
    const { reading } = this;
    const longest = 2 * LONG_STEP * this.outerReach;
    for (let t = first; t < longest; t = Math.max(RUNG * t, longest / RUNG ** RUNGS_UP)) {
      if (!this.difference(point, v, t, product)) continue;
      reading.isContradicted = t === first && this.isContradicted(point, v, t);
      return;
    }
    for (let rung = 1; rung <= RUNGS_DOWN; rung++) {
      if (this.difference(point, v, first / RUNG ** rung, product)) return;
    }
    // The minimum of a squared hinge may lie just where its curvature jumps.
    if (this.lopsidedStep < Infinity) this.difference(point, v, this.lopsidedStep, product, Infinity);
  }

  /** Whether the values slope the same way over a step t and a longer one, far more than the gradient says. */
  private isContradicted(point: Point, v: Float64Array, t: number): boolean {
    const { slope, curvature, range } = this.reading;
    const { slopeOfValues } = this;
    const plausible = 10 * Math.abs(slope) + GROSS_ERROR * Math.abs(curvature) * range;
    if (Math.abs(slopeOfValues) <= plausible) return false;
    const rise = this.visit(point, RUNG * t, v).f - this.visit(point, -RUNG * t, v).f;
    return Math.abs(rise / (2 * RUNG * t) - slopeOfValues) < AGREEMENT * Math.abs(slopeOfValues);
  }

  /** Opens a reading, and returns its first differencing step. */
  private begin({ x, g }: Point, v: Float64Array): number {
    const { extent, reading } = this;
    let first = Infinity;
    reading.range = reading.reach = this.outerReach = this.lopsidedStep = Infinity;
    for (let i = 0; i < v.length; i++) {
      if (v[i] === 0) continue;
      const perUnit = 1 / Math.abs(v[i]);
      const reach = extent.reach(i, x[i]);
      first = Math.min(first, perUnit * this.shortMove(i, x[i]));
      reading.range = Math.min(reading.range, perUnit * (extent.range(i, x[i]) || reach));
      this.outerReach = Math.min(this.outerReach, perUnit * Math.max(reach, 1));
      if (perUnit * reach >= reading.reach) continue;
      reading.reach = perUnit * reach;
      this.isRemote = extent.hasRunAway(i, x[i]);
    }
    reading.isContradicted = false;
    reading.slope = dot(g, v);
    reading.curvature = reading.slopeNoise = reading.valueNoise = 0;
    return first;
  }

  /** Looks a step t to each side. True when the two sides agree on a curvature. */
  private difference(
    point: Point,
    v: Float64Array,
    t: number,
    product: Float64Array,
    agreement = AGREEMENT,
  ): boolean {
    const { reading } = this;
    const { slope } = reading;
    const { f: valueAhead, g: gradientAhead, isFinite } = this.visit(point, t, v);
    if (!isFinite) return false;
    product.set(gradientAhead);
    const behind = this.visit(point, -t, v);
    if (!behind.isFinite) return false;
    const slopeAhead = dot(product, v);
    const slopeBehind = dot(behind.g, v);

    const change = slopeAhead - slopeBehind;
    const mismatch = Math.abs(slopeAhead - slope + (slopeBehind - slope));
    // What Simpson's rule and the trapezoid rule leave unexplained is of fourth order in t, or else noise.
    const odd = valueAhead - behind.f - (t * (slopeAhead + 4 * slope + slopeBehind)) / 3;
    const even = valueAhead - point.f + (behind.f - point.f) - (t * change) / 2;
    reading.slopeNoise = leastPositive(reading.slopeNoise, mismatch);
    reading.valueNoise = leastPositive(reading.valueNoise, Math.abs(odd) + Math.abs(even));

    if (!(mismatch < agreement * Math.abs(change))) {
      const reverses = slopeAhead >= 0 && slopeBehind <= 0 && Math.abs(slope) < change / RUNG;
      if (reverses) this.lopsidedStep = Math.min(this.lopsidedStep, t);
      return false;
    }
    reading.curvature = change / (2 * t);
    this.slopeOfValues = slope + odd / (2 * t);
    addScaled(product, product, -1, behind.g);
    for (let i = 0; i < product.length; i++) product[i] /= 2 * t;
    return true;
  }
}
