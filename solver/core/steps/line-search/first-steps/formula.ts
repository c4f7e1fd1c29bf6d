import type { Line } from "../line";
import type { FirstStepRule } from "../parts";

/** A step of length 1, for when nothing is known of the function's scale. */
export function unitLength(line: Line): number {
  return 1 / Math.sqrt(line.direction.dd);
}

/** Guards a formula against overflow, underflow and a previous step that went backwards. */
export function usableStep(alpha: number, line: Line): number {
  const size = Math.abs(alpha);
  return size > 0 && size < Infinity ? size : unitLength(line);
}

/** A rule that is one formula and costs no evaluation. */
export function formula(origin: string, step: (line: Line) => number): FirstStepRule {
  return { origin, propose: (line) => usableStep(step(line), line) };
}
