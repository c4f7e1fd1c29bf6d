import type { LineSearchSpec } from "../parts";
import { LI } from "../../../terms/sources";
import { areAcceptable } from "./acceptance";
import { decreasesApproximately, decreasesEnough, isNearlyFlat } from "./conditions";
import { bracketParameters, SecantSearch, wolfeParameters } from "./secant-search";

export const modifiedWolfe: LineSearchSpec = {
  summary: "Hager and Zhang's search, held to the strong Wolfe conditions with a cap on the slope.",
  source: `${LI}, (3.3) and (5.1)`,
  guarantee: "|φ′(α)| ≤ min(M, σ|φ′(0)|), with sufficient decrease or its approximate form",
  parameters: { ...wolfeParameters, ...bracketParameters, slopeCap: { default: 1e30, above: 0 } },
  firstStep: "hager-zhang",
  create: (parameters) =>
    new SecantSearch(parameters, (line, trial, { ceiling }) => {
      const { sufficientDecrease: delta, curvature: sigma, slopeCap } = parameters;
      decreasesEnough(line, trial.phi, delta);
      isNearlyFlat(line, trial, sigma, slopeCap);
      decreasesApproximately(line, trial, delta, ceiling);
      return areAcceptable(line.log.latest.conditions); // (3.3) or (5.1)
    }),
};
