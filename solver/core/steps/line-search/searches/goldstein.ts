import { isUsable, type Line } from "../line";
import type { ParameterValues } from "../../../terms/parameters";
import type { FirstStepRule, LineSearchSpec } from "../parts";
import { HAGER_ZHANG } from "../../../terms/sources";
import { decreasesEnough, requireMovement } from "./conditions";
import { armijoBound } from "./decrease-bounds";
import { partWay, stepBack } from "./interpolation";

type Fit = "short" | "long" | "not-finite" | "acceptable";

/** Eq. (2.1): φ must lie between two lines through φ(0). */
function judge(line: Line, phi: number, { sufficientDecrease, goldsteinLower }: ParameterValues): Fit {
  if (!Number.isFinite(phi)) return "not-finite";
  const { start, alpha } = line;
  const decreases = decreasesEnough(line, phi, sufficientDecrease);
  const isLongEnough = line.check("not-too-short", phi, ">=", armijoBound(start, goldsteinLower, alpha));
  if (!decreases) return "long";
  if (!isLongEnough) return "short";
  return isUsable(line.addSlope()) ? "acceptable" : "not-finite";
}

/** The paper gives the conditions alone. This grows the step until one is too long, and then bisects. */
function search(line: Line, firstStep: FirstStepRule, parameters: ParameterValues): void {
  let alpha = firstStep.propose(line);
  let { origin } = firstStep;
  let short = 0;
  let long = Infinity;
  for (;;) {
    const phi = line.value(alpha, origin, short, long);
    requireMovement(line, phi);
    const fit = judge(line, phi, parameters);
    if (fit === "acceptable") return;
    if (fit === "short") short = alpha;
    else long = alpha;
    if (long === Infinity) {
      origin = "expand";
      alpha *= parameters.expansion;
    } else {
      origin = fit === "not-finite" ? "step-back" : "bisect";
      alpha = fit === "not-finite" ? stepBack(short, long) : partWay(short, long, 0.5);
    }
  }
}

export const goldstein: LineSearchSpec = {
  summary: "Finds a step that is neither too long nor too short, from values of f alone.",
  source: `${HAGER_ZHANG}, (2.1)`,
  guarantee: "δ₁αφ′(0) ≤ φ(α) − φ(0) ≤ δ₂αφ′(0)",
  parameters: {
    sufficientDecrease: { default: 0.25, above: 0, below: 0.5 },
    goldsteinLower: { default: 0.75, above: 0.5, below: 1 },
    expansion: { default: 5, above: 1 },
    maxTrials: { default: 200, atLeast: 1 },
  },
  firstStep: "slope-ratio",
  create: (parameters) => ({ search: (line, firstStep) => search(line, firstStep, parameters) }),
};
