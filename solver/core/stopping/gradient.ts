import type { PartSpec, StoppingTest } from "../parts";
import type { Point } from "../point";
import { brief, converged, type Verdict } from "../verdict";

/** A test that holds ‖g‖∞ against a tolerance, one point at a time. */
export function maxNormTest(relation: "<" | "<=", toleranceAt: (point: Point) => number): StoppingTest {
  function judge(point: Point): Verdict | null {
    const norm = point.gradientNorm;
    const tolerance = toleranceAt(point);
    if (!(relation === "<" ? norm < tolerance : norm <= tolerance)) return null;
    return converged(`The gradient norm is ${brief(norm)}, within the tolerance of ${brief(tolerance)}.`);
  }
  return { atIterate: judge, trialTolerance: toleranceAt, atDeadEnd: judge };
}

/** The test that `gtol` selects. */
export const gradientTest: PartSpec<StoppingTest> = {
  summary: "‖g‖∞ ≤ gtol",
  source: "Downhill",
  parameters: { gtol: { default: "none", atLeast: 0 } },
  create: ({ gtol }) => maxNormTest("<=", () => gtol),
};
