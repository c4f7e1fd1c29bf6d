import type { LineSearchSpec } from "../parts";
import { HAGER_ZHANG } from "../../../terms/sources";
import { areAcceptable } from "./acceptance";
import { decreasesApproximately, decreasesEnough, flattens } from "./conditions";
import { bracketParameters, SecantSearch, wolfeParameters } from "./secant-search";

export const hagerZhang: LineSearchSpec = {
  summary: "Double secant steps on the slope, which stay accurate where differences of f are only rounding.",
  source: `${HAGER_ZHANG}, §4`,
  guarantee: "the Wolfe conditions (T1) or the approximate Wolfe conditions (T2)",
  parameters: { ...wolfeParameters, ...bracketParameters },
  firstStep: "hager-zhang",
  create: (parameters) =>
    new SecantSearch(parameters, (line, trial, { ceiling }) => {
      const { sufficientDecrease: delta, curvature: sigma } = parameters;
      decreasesEnough(line, trial.phi, delta);
      flattens(line, trial, sigma);
      decreasesApproximately(line, trial, delta, ceiling);
      return areAcceptable(line.log.latest.conditions); // T1 or T2
    }),
};
