import { firstSteps } from "../../steps/line-search/first-steps";
import type { Preset } from "../presets";
import { AutoMethod } from "./method";
import { scaledLbfgs } from "../../steps/line-search/directions/scaled-lbfgs";
import { tolerantWolfe } from "../../steps/line-search/searches/tolerant-wolfe";

export const auto: Preset = {
  summary: "Levenberg–Marquardt, Newton or L-BFGS, whichever the source makes cheapest. It needs no tuning.",
  source: "Downhill",
  direction: "scaled-lbfgs",
  lineSearch: "tolerant-wolfe",
  create: (parameters, context) =>
    new AutoMethod(
      scaledLbfgs.create(parameters, context),
      tolerantWolfe.create(parameters, context),
      firstSteps[parameters.firstStep].create(parameters, context),
      context,
    ),
};
