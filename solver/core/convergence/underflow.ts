import type { Step } from "../parts";
import type { Probe } from "./probe";

/** Only a tail that is about to underflow has a slope this small. */
const FADING_SLOPE = 1e-200;
const MAX_BISECTIONS = 100;

/**
 * Whether a step that ended with no gradient at all went out along a tail, like that of exp(−x). The floor of a
 * hinge is just as level, but there the slope ends abruptly instead of fading away.
 */
export function endsInUnderflow({ from, alpha, direction }: Step, probe: Probe): boolean {
  const beyond = probe.visit(from, 2 * alpha, direction.vector);
  if (!beyond.isFinite || beyond.gradientNorm > 0) return false;
  let sloped = 0;
  let level = alpha;
  for (let count = 0; count < MAX_BISECTIONS; count++) {
    // The step may have been too long by many orders of magnitude.
    const middle = sloped === 0 ? level / 1000 : Math.sqrt(sloped) * Math.sqrt(level);
    const { gradientNorm } = probe.visit(from, middle, direction.vector);
    if (gradientNorm === 0) level = middle;
    else if (gradientNorm < FADING_SLOPE) return true;
    else sloped = middle;
  }
  return false;
}
