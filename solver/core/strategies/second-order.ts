import { curvatureOf } from "../model/curvature";
import { firstSteps } from "../steps/line-search/first-steps";
import type { Method, RunContext } from "../steps/line-search/parts";
import { TrustRegion } from "../steps/trust-region/trust-region";
import type { ParameterTable, ParameterValues } from "../terms/parameters";
import { StallWatch } from "./auto/stall-watch";
import type { Preset } from "./presets";

const ownParameters: ParameterTable = { maxTrials: { default: 60, atLeast: 1 } };

function trustRegionMethod(parameters: ParameterValues, context: RunContext, usesSquares: boolean): Method {
  const { evaluator, judge } = context;
  const region = new TrustRegion(
    curvatureOf(evaluator.newProbe(), judge.travel.start),
    usesSquares,
    evaluator.box,
  );
  const stalls = new StallWatch();
  return {
    rule: region,
    search: region,
    get ruleName() {
      return region.ruleName;
    },
    searchName: "trust-region",
    firstStep: firstSteps.natural.create(parameters, context),
    isScaleFree: true,
    isStalledAfter: (step) => stalls.isStalledAfter(step),
    recover: () => false,
  };
}

export const levenbergMarquardt: Preset = {
  summary: "For sums of squares: Gauss–Newton steps within a trust region, bent to follow curved valleys.",
  source: "Moré (1978), with the geodesic acceleration of Transtrum and Sethna (2012)",
  guarantee: "f never rises beyond its rounding; quadratic convergence at a regular minimum",
  direction: "gauss-newton",
  lineSearch: "trust-region",
  ownParameters,
  create: (parameters, context) => trustRegionMethod(parameters, context, true),
};

export const newton: Preset = {
  summary: "Newton's method within a trust region, on the dense or sparse Hessian.",
  source: "Moré and Sorensen (1983)",
  guarantee: "f never rises beyond its rounding; quadratic convergence at a regular minimum",
  direction: "newton",
  lineSearch: "trust-region",
  ownParameters,
  create: (parameters, context) => trustRegionMethod(parameters, context, false),
};
