import type { PartSpec, StoppingTest } from "../../steps/line-search/parts";
import type { Point } from "../../model/point";
import { brief, type Verdict } from "../../terms/verdict";

/** A test that holds ‖g‖∞ against a tolerance, one point at a time. */
export function maxNormTest(
  relation: "<" | "<=",
  toleranceAt: (point: Point) => number,
): Required<StoppingTest> {
  function test(point: Point): Verdict | null {
    const norm = point.gradientNorm;
    const tolerance = toleranceAt(point);
    if (!(relation === "<" ? norm < tolerance : norm <= tolerance)) return null;
    const message = `The gradient norm is ${brief(norm)}, within the tolerance of ${brief(tolerance)}.`;
    return { status: "stalled", reason: "tolerance", message };
  }
  return { atIterate: test, trialTolerance: toleranceAt, atDeadEnd: test };
}

/** The test that `gtol` selects. */
export const gradientTest: PartSpec<StoppingTest> = {
  summary: "‖g‖∞ ≤ gtol",
  source: "Downhill",
  parameters: { gtol: { default: "none", atLeast: 0 } },
  create: ({ gtol }) => maxNormTest("<=", () => gtol),
};
