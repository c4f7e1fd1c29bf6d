import type { Step } from "./parts";
import { valueError } from "./value-error";

/**
 * How far a step is from a parabola: by the cubic through both values and slopes, the share by which the
 * curvature at its end exceeds the mean along it. It is 0 where f is too coarse to tell.
 */
export function bendOf({ from, to, alpha, products }: Step): number {
  const fall = from.f - to.f;
  if (fall < 100 * valueError(from.f, from.x.length)) return 0;
  return (6 * fall + 3 * alpha * (products.dg0 + products.dg)) / (alpha * products.dy);
}
