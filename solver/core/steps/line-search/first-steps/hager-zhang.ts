import type { Line } from "../line";
import { fraction, type ParameterValues } from "../../../terms/parameters";
import type { FirstStepRule, PartSpec } from "../parts";
import { maxNorm } from "../../../linear/vectors";
import { usableStep } from "./formula";

class QuadraticFirstStep implements FirstStepRule {
  origin = "I0";

  constructor(private readonly parameters: ParameterValues) {}

  get isGuess(): boolean {
    return this.origin !== "I1" && this.parameters.acceptGuess === "when-bracketed";
  }

  propose(line: Line): number {
    if (line.previous.alpha === 0) return usableStep(this.fromScale(line), line);
    return usableStep(this.fromProbe(line) ?? this.fromPrevious(line), line);
  }

  private fromScale({ from }: Line): number {
    const { firstStepScale } = this.parameters;
    const size = maxNorm(from.x);
    this.origin = "I0";
    // An x such as 1e-200 is zero for this purpose: no number of expansions would make up for it.
    if (size * from.gradientNorm > Number.EPSILON ** 2 * Math.abs(from.f))
      return (firstStepScale * size) / from.gradientNorm;
    return from.f === 0 ? 1 : (firstStepScale * Math.abs(from.f)) / from.gg;
  }

  private fromProbe(line: Line): number | null {
    const { start, previous } = line;
    // Once f changes only in its last digits, a parabola through its values would be fitted to rounding errors.
    if (Math.abs(start.phi - previous.f) < this.parameters.firstStepCutoff * Math.abs(start.phi)) return null;
    const probe = this.parameters.firstStepProbe * previous.alpha;
    const phi = line.value(probe, "probe", 0, Infinity);
    const aboveTangent = phi - start.phi - probe * start.dphi;
    if (!(phi <= start.phi && aboveTangent > 0)) return null;
    this.origin = "I1";
    return (-0.5 * probe * (probe * start.dphi)) / aboveTangent;
  }

  private fromPrevious({ previous }: Line): number {
    this.origin = "I2";
    return this.parameters.firstStepGrowth * previous.alpha;
  }
}

export const hagerZhang: PartSpec<FirstStepRule> = {
  summary: "The minimizer of a parabola through one extra value of f, or else twice the previous step.",
  source: "Hager and Zhang, ACM TOMS Algorithm 851",
  parameters: {
    firstStepScale: fraction(0.01),
    firstStepProbe: fraction(0.1),
    firstStepGrowth: { default: 2, above: 1 },
    firstStepCutoff: { default: 1e-12, atLeast: 0 },
    acceptGuess: { default: "when-bracketed" },
  },
  create: (parameters) => new QuadraticFirstStep(parameters),
};
