/** One inequality of a line search, with both of its sides. */
export interface ConditionRecord {
  /** A stable id from a small fixed set, such as "sufficient-decrease" or "curvature". */
  name: string;
  left: number;
  relation: "<" | "<=" | ">=" | ">";
  right: number;
  holds: boolean;
}

/** The trust region of a trial. Lengths are root mean squares of the moves, as shares of the variables' sizes. */
export interface RegionRecord {
  radius: number;
  length: number;
  /** The λ in (H + λD)s = −g. It is 0 for the full step of Newton's method. */
  damping: number;
  /** The value of f that the quadratic model promised, less f at the start of the step. */
  predictedChange: number;
}

/** One evaluation of φ(α) = f(x + αd). Its point is exactly `x[i] + alpha * d[i]`. */
export interface TrialRecord {
  alpha: number;
  phi: number;
  /** φ′(α), or null where the search asked for no gradient. */
  dphi: number | null;
  /** The interval known when the trial was proposed. The upper end is Infinity until a step is bracketed. */
  bracket: [number, number];
  /** The step of the algorithm that proposed it: an id from a small fixed set, such as "S1" or "U3". */
  origin: string;
  conditions: ConditionRecord[];
  accepted: boolean;
  /** Only on the trials of a step that follows no line. Each has α = 1. */
  region?: RegionRecord;
  /** The point of such a trial. Traces keep it for small n only. */
  x?: number[];
}

export type RestartReason =
  | "ascent"
  | "periodic"
  | "powell"
  | "stall"
  | "breakdown"
  | "better-point"
  | "bound"
  | "multipliers"
  | "wall"
  | "lower-point"
  | "new-start";

/** One iteration. `f`, the norms and `slope` are taken where its search starts. */
export interface IterationRecord {
  type: "iteration";
  /** Counts from 0. */
  k: number;
  f: number;
  /** With constraints: what the search added to f for breaking them, so that φ(0) = f + penalty. */
  penalty?: number;
  /** With constraints: the most by which any is broken. */
  violation?: number;
  /** ‖g‖∞ */
  gradientNorm: number;
  /** ‖g‖₂ */
  gradientNorm2: number;
  /** g·d for d as the rule gave it, even when that is uphill. */
  slope: number;
  /** φ′(0) along the direction that was searched: it differs from `slope` after an uphill direction. */
  searchSlope: number;
  /** ‖d‖₂ of the direction that was searched. */
  directionNorm: number;
  /** Null for rules that have no β. */
  beta: number | null;
  /** The accepted α, or 0 when the search failed. */
  step: number;
  restart: boolean;
  restartReason: RestartReason | null;
  /** The direction rule and the line search in use, since `auto` changes them as it goes. */
  rule: string;
  search: string;
  /** Running totals when the iteration ends. */
  evaluations: { f: number; g: number };
  trials: TrialRecord[];
  /** Where the search starts and the direction searched. Traces keep them for small n only. */
  x?: number[];
  direction?: number[];
}

/** The work of a method. A joint call counts in both f and g. */
export interface EvaluationCounts {
  f: number;
  g: number;
  /** The directions swept for second derivatives. Absent when there were none. */
  h?: number;
}

export type Status = "converged" | "stalled" | "limit" | "unbounded" | "infeasible" | "failed" | "cancelled";

/** A method with every choice made. */
export interface MethodDescription {
  /** The preset's name. */
  method: string;
  direction: string;
  lineSearch: string;
  /** The value of every option that the run uses, by option name. */
  parameters: Record<string, number | string>;
  /** The c of a proven g·d ≤ −c‖g‖², or null when the rule has none. */
  descentBound: number | null;
}
