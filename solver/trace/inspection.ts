import type { FitReport, TermRef, TermReport } from "./fit";
import type { ProfileRecord } from "./statistics";
import type { ValuesReport } from "./values";

/** A point of a run: on the line that iteration `k` searched, that of a `trial` on no line, given in full, or one term at the result. */
export type RunPoint = { k: number; alpha: number; trial?: number } | { x: number[] } | { term: TermRef };

/** Questions about the objective, answered after a run and outside its counts. */
export interface Inspections {
  /** φ, φ′ and ‖g‖₂ at each α, along the line of iteration `k`. NaN where the objective throws. */
  line: {
    query: { k: number; alphas: number[] };
    answer: {
      phi: number[];
      dphi: number[];
      gradientNorm2: number[];
      /** Where the line first meets a bound. From there the path runs along it. */
      bound?: { alpha: number; variable: number };
    };
  };
  /**
   * f over variables `i` and `j`, with the others held at the result. `values[b * us.length + a]` is f at
   * x[i] = us[a] and x[j] = vs[b]. Without `j` it is the curve along `i`, and `vs` is ignored.
   */
  slice: {
    query: { i: number; j?: number; us: number[]; vs: number[] };
    answer: {
      values: number[];
      /** In the same order, how far inside the constraints each point is: below 0 where it breaks one. */
      slack?: number[];
      /** For each equation that these variables bear on, its value, which is 0 where it is met. */
      equations?: number[][];
    };
  };
  /** The chosen variables at the start of every iteration: `coordinates[v][k]`. For traces without points. */
  path: {
    query: { variables: number[] };
    answer: { coordinates: number[][] };
  };
  /** The profile interval of one variable of a fit. */
  profile: { query: { index: number }; answer: ProfileRecord };
  /** The data and the model at the result, and the terms that make up f. */
  fit: { query: object; answer: FitReport };
  /** One of those terms. */
  term: { query: { term: TermRef }; answer: TermReport };
  /** The value of every expression, at the result unless a point is given. */
  values: { query: { point?: RunPoint }; answer: ValuesReport };
  /** The flat point itself. */
  point: {
    query: { k: number; alpha: number; trial?: number };
    answer: { x: number[] };
  };
}

export type InspectionKind = keyof Inspections;
export type InspectionQuery<K extends InspectionKind = InspectionKind> = {
  [P in K]: { kind: P } & Inspections[P]["query"];
}[K];
export type InspectionAnswer<K extends InspectionKind = InspectionKind> = Inspections[K]["answer"];
