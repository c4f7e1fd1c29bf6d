import type { Activity } from "./region/activity";

/** A point where f is lower than at the one that is assessed. */
export interface Lower {
  x: Float64Array;
  f: number;
}

/** Two points, all but equal, between which f or its slope jumps. */
export interface Break {
  of: "value" | "slope";
  before: Float64Array;
  after: Float64Array;
  /** In f, or in its slope for a move of the typical sizes. */
  change: number;
}

/** The kinks that a minimum lies on. */
export interface Crease {
  /** How many of them meet there. */
  count: number;
  /** For the first of them, two points on opposite sides of it. */
  across?: Break;
}

/** How finely f and each variable are known at the minimum of a function that has steps. */
export interface Resolution {
  f: number;
  x: Float64Array;
}

/** A way along which f stays the same, and the variables that take part in it. */
export interface Level {
  direction: Float64Array;
  variables: number[];
}

/** What a point is, with the evidence. */
export type PointKind =
  /** `isLevel`: other points along some direction are as good. `levels`: the long ones of those directions. */
  | {
      kind: "minimum";
      isLevel?: boolean;
      levels?: Level[];
      kink?: Break;
      crease?: Crease;
      resolution?: Resolution;
    }
  /** An ordinary slope leads on down. */
  | { kind: "slope"; lower?: Lower }
  /** f falls where no slope points: past a saddle, off a plateau, or down a step. */
  | { kind: "hidden-fall"; lower: Lower; variables: number[]; lead: number; levelFor: number; jump?: Break }
  /** f is level along these variables, and nothing says that this level is a low one. */
  | { kind: "plateau"; variables: number[]; jump?: Break }
  /** f keeps falling as the variables run off along `direction`: without limit, or towards a level. */
  | { kind: "runaway"; direction: Float64Array; lowest: number; levelsOff: boolean }
  /** f falls without limit towards a point close by. */
  | { kind: "pole" }
  /** The slope presses against the end of f's domain. */
  | { kind: "edge"; outside: Float64Array }
  | { kind: "kink"; kink: Break; lower?: Lower }
  /** Rounding leaves these variables unknown. */
  | { kind: "noise"; variables: number[] }
  /** These rows of the constraints are broken. */
  | { kind: "infeasible"; rows: number[] }
  | { kind: "wrong-gradient" }
  /** The same point also gave `other`. */
  | { kind: "nondeterministic"; other?: number }
  /** Nothing speaks against a minimum, but a valley along these variables could not be followed. */
  | { kind: "unconfirmed"; variables: number[] };

/** What the judge found out about a point. */
export type Assessment = PointKind & {
  /** Newton's step, and the fall that it promises. */
  step: Float64Array;
  predictedReduction: number;
  /** The bounds and the constraints that hold the point back, where there are any. */
  activity?: Activity;
  /** |Hᵢᵢ| */
  diagonal: Float64Array;
  /** How many of the directions that were measured curve up, curve down, or do neither. */
  inertia: { positive: number; negative: number; zero: number };
};

export type HiddenFall = Extract<PointKind, { kind: "hidden-fall" }>;
