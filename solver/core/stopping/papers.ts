import type { ParameterTable } from "../parameters";
import type { PartSpec, StoppingTest } from "../parts";
import type { Point } from "../point";
import { ARMAND, GRADIENT_LIKE, HAGER_ZHANG, LI } from "../sources";
import { brief, type Verdict } from "../verdict";
import { maxNormTest, pointTest, withinTolerance } from "./gradient";

const parameters: ParameterTable = { stopTolerance: { default: 1e-6, above: 0 } };

const negligibleStep: Verdict = {
  status: "stalled",
  reason: "no-progress",
  message: "The last step promised a change in f of less than 1e-20 of its value.",
};

export const hagerZhang: PartSpec<StoppingTest> = {
  summary: "‖g‖∞ ≤ tolerance; the run stalls once |α g·d| ≤ 1e-20 |f|",
  source: `${HAGER_ZHANG}, (5.1)`,
  parameters,
  create({ stopTolerance }) {
    const test = maxNormTest(stopTolerance);
    return {
      ...test,
      atIterate(point, step) {
        const isNegligible = step && Math.abs(step.alpha * step.products.dg0) <= 1e-20 * Math.abs(point.f);
        return test.atIterate(point, step) ?? (isNegligible ? negligibleStep : null);
      },
    };
  },
};

export const armand: PartSpec<StoppingTest> = {
  summary: "‖g‖∞ < tolerance × (1 + |f|), once a step has been taken",
  source: `${ARMAND}, (4.1)`,
  parameters,
  create({ stopTolerance }) {
    // A huge f at the start would pass, so there the test is the absolute one, and only at a dead end.
    let hasStepped = false;
    const bound = ({ f }: Point): number => stopTolerance * (1 + (hasStepped ? Math.abs(f) : 0));
    const test = pointTest(
      (point) => point.gradientNorm < bound(point),
      (point) => withinTolerance(point, bound(point)),
    );
    return {
      ...test,
      atIterate(point, step) {
        hasStepped ||= step !== null;
        return hasStepped ? test.atIterate(point, step) : null;
      },
    };
  },
};

export const li: PartSpec<StoppingTest> = {
  summary: "‖g‖∞ < tolerance",
  source: `${LI}, §5`,
  parameters,
  create: ({ stopTolerance }) =>
    pointTest(
      (point) => point.gradientNorm < stopTolerance,
      (point) => withinTolerance(point, stopTolerance),
    ),
};

export const gradientLike: PartSpec<StoppingTest> = {
  summary: "‖g‖₂ ≤ tolerance × ‖g‖₂ at the start",
  source: `${GRADIENT_LIKE}, §4`,
  parameters,
  create({ stopTolerance }) {
    let bound: number | undefined;
    return pointTest(
      ({ gg }) => Math.sqrt(gg) <= (bound ??= stopTolerance * Math.sqrt(gg)),
      () => `The gradient has shrunk to within ${brief(stopTolerance)} of its length at the start.`,
    );
  },
};
