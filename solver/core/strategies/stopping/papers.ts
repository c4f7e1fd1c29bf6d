import type { ParameterTable } from "../../terms/parameters";
import type { PartSpec, StoppingTest } from "../../steps/line-search/parts";
import { ARMAND, GRADIENT_LIKE, HAGER_ZHANG, LI } from "../../terms/sources";
import type { Verdict } from "../../terms/verdict";
import { maxNormTest } from "./gradient";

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
    const test = maxNormTest("<=", () => stopTolerance);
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
    const test = maxNormTest("<", ({ f }) => stopTolerance * (1 + (hasStepped ? Math.abs(f) : 0)));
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
  create: ({ stopTolerance }) => maxNormTest("<", () => stopTolerance),
};

export const gradientLike: PartSpec<StoppingTest> = {
  summary: "‖g‖₂ ≤ tolerance × ‖g‖₂ at the start",
  source: `${GRADIENT_LIKE}, §4`,
  parameters,
  create({ stopTolerance }) {
    let startNorm: number | undefined;
    return maxNormTest("<=", ({ gg, gradientNorm }) => {
      startNorm ??= Math.sqrt(gg);
      // The bound on ‖g‖₂, as the bound on ‖g‖∞ that it amounts to at this point.
      return stopTolerance * startNorm * (gg === 0 ? 1 : gradientNorm / Math.sqrt(gg));
    });
  },
};
