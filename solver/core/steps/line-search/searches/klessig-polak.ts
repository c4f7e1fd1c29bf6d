import { isUsable, type Line, type Sample } from "../line";
import { fraction, type ParameterValues } from "../../../terms/parameters";
import type { LineSearch, LineSearchSpec } from "../parts";
import { valueRounding } from "../value-error";
import { KLESSIG_POLAK } from "../../../terms/sources";
import { SearchFailed } from "../../../terms/verdict";
import { requireMovement } from "./conditions";

/** Inner steps in a row that lower neither φ nor its slope, before the search gives up. */
const PATIENCE = 20;

/** A step judged by its slope must leave less than this share of it, or it has gained nothing. */
const MOST_REMAINING = 1 - 1e-6;

const cosDegrees = (angle: number): number => Math.cos((angle * Math.PI) / 180);

/**
 * Klessig and Polak (1970), Steps 5–14 and 16 of algorithms (2.1) and (3.1). Their x is a distance along the
 * unit direction, so x = α‖d‖ and θ′ = φ′/‖d‖.
 */
class KlessigPolak implements LineSearch {
  readonly searchesBothWays = true;
  private delta: number;
  private rho: number;
  /** The inner iterate xₗ. */
  private readonly inner = { alpha: 0, phi: NaN, dphi: NaN };
  private noise = 0;
  private owesStep16 = false;

  constructor(private readonly parameters: ParameterValues) {
    this.delta = parameters.cosineTolerance;
    this.rho = parameters.descentCosine;
  }

  search(line: Line): void {
    const { inner } = this;
    Object.assign(inner, line.start); // Step 5
    this.noise = valueRounding(line.from);
    this.owesStep16 = !line.isFresh;
    let flattest = Math.abs(inner.dphi);
    for (let idle = 0; idle < PATIENCE;) {
      const before = inner.phi;
      this.armijoStep(line);
      if (this.isSquareToLine(line) || line.passesStoppingTest()) return; // Steps 11–13
      idle = inner.phi < before || Math.abs(inner.dphi) < flattest ? 0 : idle + 1;
      flattest = Math.min(flattest, Math.abs(inner.dphi));
    }
    throw new SearchFailed("its gradient steps no longer lower f");
  }

  /** Steps 8–10. */
  private armijoStep(line: Line): void {
    const { inner } = this;
    const fullStep = -inner.dphi / line.direction.dd;
    let origin = "gradient-step";
    let rejected = Math.sign(fullStep) * Infinity;
    for (let step = fullStep; ; step *= this.parameters.backtrack) {
      const alpha = inner.alpha + step;
      if (alpha === inner.alpha) throw new SearchFailed("its gradient step is too short to move");
      const phi = line.value(alpha, origin, inner.alpha, rejected);
      if (this.owesStep16) this.step16(line);
      requireMovement(line, phi);
      if (Number.isFinite(phi) && this.passes(line, phi, step)) return;
      origin = Number.isFinite(phi) ? "backtrack" : "step-back";
      rejected = alpha;
    }
  }

  /** Eq. (3.4). A step that passes becomes the inner iterate. */
  private passes(line: Line, phi: number, step: number): boolean {
    const { inner } = this;
    const byValue = Math.abs(phi - inner.phi) > this.noise;
    if (byValue && !line.check("armijo-step", phi, "<=", inner.phi + (step * inner.dphi) / 2)) return false;
    const trial = line.addSlope();
    if (!isUsable(trial) || !(byValue || this.passesBySlope(line, trial))) return false;
    inner.alpha = trial.alpha;
    inner.phi = trial.phi;
    inner.dphi = trial.dphi;
    return true;
  }

  /**
   * Version II soon asks for decreases that f has no digits to show. On a parabola, (3.4) holds exactly when
   * the step stops short of the minimum, and the slopes can still tell that.
   */
  private passesBySlope(line: Line, trial: Sample): boolean {
    const remaining = trial.dphi / this.inner.dphi;
    const isShort = line.check("stops-short", remaining, ">=", 0);
    return line.check("slope-shrinks", remaining, "<", MOST_REMAINING) && isShort;
  }

  /** Steps 12 and 13. A gradient of zero is square to every line (Step 11). */
  private isSquareToLine(line: Line): boolean {
    const { from, to, direction } = line;
    const cap = this.parameters.cosineCap === "gradient-norm" ? Math.sqrt(from.gg) : Infinity;
    const cosine = to.gg === 0 ? 0 : this.inner.dphi / Math.sqrt(direction.dd) / Math.sqrt(to.gg);
    return line.check("cosine", Math.abs(cosine), "<=", Math.min(this.delta, cap));
  }

  /** It judges the new direction, so it runs as that direction's search begins, and is recorded on its first trial. */
  private step16(line: Line): void {
    this.owesStep16 = false;
    const cosine = -line.start.dphi / Math.sqrt(line.direction.dd) / Math.sqrt(line.from.gg);
    if (line.check("direction-angle", cosine, ">=", this.rho)) return;
    this.rho *= this.parameters.descentCosineShrink;
    this.delta *= this.parameters.cosineShrink;
  }
}

export const klessigPolak: LineSearchSpec = {
  summary: "Repeats Armijo steps along the line until the new gradient is nearly square to it.",
  source: `${KLESSIG_POLAK}, (2.1) and (3.1)`,
  guarantee: "|cos(g, d)| ≤ δᵢ, with a decrease in f; the step may be negative",
  parameters: {
    cosineTolerance: fraction(cosDegrees(85)),
    descentCosine: fraction(cosDegrees(5)),
    backtrack: fraction(0.6),
    cosineShrink: fraction(0.8),
    descentCosineShrink: fraction(0.8),
    cosineCap: { default: "none" },
    maxTrials: { default: 1_000_000, atLeast: 1 },
  },
  firstStep: null,
  create: (parameters) => new KlessigPolak(parameters),
};
