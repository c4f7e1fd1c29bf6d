import type { Line, Sample } from "../line";
import { SearchFailed } from "../../../terms/verdict";
import { armijoBound } from "./decrease-bounds";

/** A slope or a bracket this small, relative to its start, is as good as zero. */
export const WORKING_PRECISION = 1e-12;

/** The first Wolfe condition, also known as Armijo's. */
export function decreasesEnough(line: Line, phi: number, share: number): boolean {
  return line.check("sufficient-decrease", phi, "<=", armijoBound(line.start, share, line.alpha));
}

/** The second Wolfe condition. */
export function flattens(line: Line, { dphi }: Sample, share: number): boolean {
  return line.check("curvature", dphi, ">=", share * line.start.dphi);
}

/** The second of the strong Wolfe conditions. */
export function isNearlyFlat(line: Line, { dphi }: Sample, share: number, cap = Infinity): boolean {
  return line.check("strong-curvature", Math.abs(dphi), "<=", Math.min(cap, -share * line.start.dphi));
}

/** What stands in for the first Wolfe condition near a minimum: Hager and Zhang (2005), (4.1) and (4.2). */
export function decreasesApproximately(line: Line, trial: Sample, share: number, ceiling: number): boolean {
  const bySlope = line.check("approximate-decrease", trial.dphi, "<=", (2 * share - 1) * line.start.dphi);
  const byValue = line.check("value-band", trial.phi, "<=", ceiling);
  return bySlope && byValue;
}

/** True at the bottom of the line, where a further trial would only repeat this one. */
export function isStationary(line: Line, { dphi }: Sample): boolean {
  return Math.abs(dphi) <= -WORKING_PRECISION * line.start.dphi;
}

/** Fails a search whose latest step changed no variable: rounding would let it pass a decrease condition. */
export function requireMovement(line: Line, phi: number): void {
  if (phi === line.start.phi && !line.hasMoved()) {
    throw new SearchFailed("no step long enough to change x lowers f enough");
  }
}
