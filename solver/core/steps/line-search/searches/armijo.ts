import { isUsable, type Line } from "../line";
import { fraction, type ParameterTable } from "../../../terms/parameters";
import type { LineSearch, LineSearchSpec } from "../parts";
import { GRADIENT_LIKE, LI } from "../../../terms/sources";
import { decreasesEnough, requireMovement } from "./conditions";
import { quadraticBound, quarticBound } from "./decrease-bounds";

const shared: ParameterTable = { backtrack: fraction(0.5), maxTrials: { default: 1000, atLeast: 1 } };

/** Shrinks the step by ρ until f has fallen enough. Only the step that passes is asked for its gradient. */
function backtracking(rho: number, decreases: (line: Line, phi: number) => boolean): LineSearch {
  return {
    search(line, firstStep) {
      let alpha = firstStep.propose(line);
      let { origin } = firstStep;
      let rejected = Infinity;
      for (;;) {
        const phi = line.value(alpha, origin, 0, rejected);
        requireMovement(line, phi);
        if (Number.isFinite(phi) && decreases(line, phi) && isUsable(line.addSlope())) return;
        origin = Number.isFinite(phi) ? "backtrack" : "step-back";
        rejected = alpha;
        alpha *= rho;
      }
    },
  };
}

export const armijo: LineSearchSpec = {
  summary: "Halves the step until f has fallen enough. Needs no gradient at a rejected step.",
  source: `${GRADIENT_LIKE}, (4) and §4`,
  guarantee: "φ(α) ≤ φ(0) + c₁αφ′(0)",
  parameters: { sufficientDecrease: fraction(1e-4), ...shared },
  firstStep: "barzilai-borwein",
  create: ({ backtrack, sufficientDecrease }) =>
    backtracking(backtrack, (line, phi) => decreasesEnough(line, phi, sufficientDecrease)),
};

export const armijoQuartic: LineSearchSpec = {
  summary: "Backtracks until f has fallen by a multiple of α²‖d‖⁴.",
  source: `${LI}, (4.1)`,
  guarantee: "φ(α) < φ(0) − δ₁α²‖d‖⁴",
  // The paper leaves δ₁ and ρ open. A small ρ overshoots less, which keeps the dprp direction from blowing up.
  parameters: { stepPenalty: { default: 1e-4, above: 0 }, ...shared, backtrack: fraction(0.3) },
  firstStep: "backtrack",
  create: ({ backtrack, stepPenalty }) =>
    backtracking(backtrack, (line, phi) => {
      const bound = quarticBound(line.start, stepPenalty, line.direction.dd, line.alpha);
      return line.check("quartic-decrease", phi, "<", bound);
    }),
};

export const armijoQuadratic: LineSearchSpec = {
  summary: "Armijo's search with a further penalty on the length of the step.",
  source: `${GRADIENT_LIKE}, (8)`,
  guarantee: "φ(α) ≤ φ(0) + σ₁αφ′(0) − σ₂α²‖d‖²",
  parameters: { sufficientDecrease: fraction(1e-4), stepPenalty: { default: 1e-8, above: 0 }, ...shared },
  firstStep: "barzilai-borwein",
  create: ({ backtrack, sufficientDecrease, stepPenalty }) =>
    backtracking(backtrack, (line, phi) => {
      const bound = quadraticBound(
        line.start,
        sufficientDecrease,
        stepPenalty,
        line.direction.dd,
        line.alpha,
      );
      return line.check("quadratic-decrease", phi, "<=", bound);
    }),
};
