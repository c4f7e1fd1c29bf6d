/** What f does along one direction v from a point: f + slope × t + curvature × t²/2. */
export interface Section {
  readonly direction: Float64Array;
  readonly slope: number;
  readonly curvature: number;
  /** Bounds on the errors of the two. */
  readonly slopeError: number;
  readonly curvatureError: number;
  /** Hv, where that comes with the curvature. */
  readonly product?: Float64Array;
  /** The step of the differences that it was measured by, or 0. */
  readonly step: number;
}

/** f to second order around one point. A direction moves no variable by more than its typical size. */
export interface Expansion {
  readonly gradient: Float64Array;
  /** A bound on the noise in f. */
  noise(): number;
  /** Hv, as cheaply as it can be had. */
  product(v: Float64Array): Float64Array;
  section(v: Float64Array): Section;
  /** a·Hb */
  coupling(a: Section, b: Section): number;
  /** For each section, the share by which its parabola is off at a step to either side. NaN outside the domain. */
  departures(sections: readonly Section[], steps: readonly number[]): number[];
}

/** The point that is expanded around. */
export interface Centre {
  readonly x: Float64Array;
  readonly f: number;
  readonly gradient: Float64Array;
  /** The typical size of each variable. */
  readonly sizes: Float64Array;
}

/** A variable on its way to 0 is differenced on this share of its typical size, and not on its vanishing value. */
const LEAST_LENGTH = 1e-4;

/** The multiple of v that moves some variable by its own value, or by the share `least` of its typical size. */
export function localLength({ x, sizes }: Centre, v: Float64Array, least = LEAST_LENGTH): number {
  let length = Infinity;
  for (let i = 0; i < v.length; i++) {
    const own = Math.max(Math.abs(x[i]), least * sizes[i]);
    if (own < length * Math.abs(v[i])) length = own / Math.abs(v[i]);
  }
  return length;
}
