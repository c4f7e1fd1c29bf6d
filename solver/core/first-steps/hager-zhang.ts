import type { Line } from "../line";
import { fraction, type ParameterValues } from "../parameters";
import type { FirstStepRule, PartSpec } from "../parts";
import { maxNorm } from "../vectors";
import { usableStep } from "./formula";

class QuadraticFirstStep implements FirstStepRule {
  origin = "I0";

  constructor(private readonly parameters: ParameterValues) {}

  propose(line: Line): number {
    return usableStep(line.previous.alpha === 0 ? this.fromScale(line) : this.fromProbe(line), line);
  }

  private fromScale({ from }: Line): number {
    const { firstStepScale } = this.parameters;
    const size = maxNorm(from.x);
    this.origin = "I0";
    if (size !== 0) return (firstStepScale * size) / from.gradientNorm;
    return from.f === 0 ? 1 : (firstStepScale * Math.abs(from.f)) / from.gg;
  }

  private fromProbe(line: Line): number {
    const { start, previous } = line;
    const probe = this.parameters.firstStepProbe * previous.alpha;
    const phi = line.value(probe, "probe", 0, Infinity);
    const aboveTangent = phi - start.phi - probe * start.dphi;
    if (phi <= start.phi && aboveTangent > 0) {
      this.origin = "I1";
      return (-0.5 * probe * (probe * start.dphi)) / aboveTangent;
    }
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
  },
  create: (parameters) => new QuadraticFirstStep(parameters),
};
