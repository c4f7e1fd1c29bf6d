import { assess, type Occasion } from "./assess";
import type { Assessment } from "./assessment";
import type { Neighbourhood } from "./neighbourhood";
import type { Quadratic } from "./quadratic";

/** What a method may take from the judge's quadratic model. */
export type Curvature = Pick<Quadratic, "isComplete" | "sections" | "step">;

/** The judge's look at one point. */
export interface Examination {
  readonly x: Float64Array;
  readonly curvature: Curvature;
  assess(occasion: Occasion): Assessment;
  isOutOfDigits(): boolean;
}

/** The look at a point where nothing holds the variables. */
export function examine(neighbourhood: Neighbourhood): Examination {
  return {
    x: neighbourhood.x,
    curvature: neighbourhood.quadratic,
    assess: (occasion) => assess(neighbourhood, occasion),
    isOutOfDigits: () => neighbourhood.isOutOfDigits(),
  };
}
