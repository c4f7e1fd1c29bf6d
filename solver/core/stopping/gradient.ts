import type { PartSpec, StoppingTest } from "../parts";
import type { Point } from "../point";
import { brief, converged, type Verdict } from "../verdict";

/** A test that looks at one point at a time. */
export function pointTest(holds: (point: Point) => boolean, explain: (point: Point) => string): StoppingTest {
  const judge = (point: Point): Verdict | null => (holds(point) ? converged(explain(point)) : null);
  return { atIterate: judge, holdsAtTrial: holds, atDeadEnd: judge };
}

/** The message of a test on ‖g‖∞. */
export function withinTolerance({ gradientNorm }: Point, tolerance: number): string {
  return `The gradient norm is ${brief(gradientNorm)}, within the tolerance of ${brief(tolerance)}.`;
}

export function maxNormTest(tolerance: number): StoppingTest {
  return pointTest(
    (point) => point.gradientNorm <= tolerance,
    (point) => withinTolerance(point, tolerance),
  );
}

/** The test that `gtol` selects. */
export const gradientTest: PartSpec<StoppingTest> = {
  summary: "‖g‖∞ ≤ gtol",
  source: "Downhill",
  parameters: { gtol: { default: 1e-6, atLeast: 0 } },
  create: ({ gtol }) => maxNormTest(gtol),
};
