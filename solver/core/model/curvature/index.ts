import type { Meter } from "../../linear/hessian";
import type { Probe } from "../probe";
import type { CurvatureSource } from "./curvature";
import { DifferenceCurvature } from "./from-differences";
import { TapeCurvature } from "./from-tape";

/** A matrix or a factorization that takes some seconds. Past that, conjugate gradients on products do better. */
const MOST_WORK = 3e9;

/** The best curvature that the model has at each point: from a recording, or else from differences. */
export function curvatureOf(probe: Probe, start: Float64Array): CurvatureSource {
  const meter: Meter = { work: 0 };
  const recorded = new TapeCurvature(probe, meter, start);
  const differenced = new DifferenceCurvature(probe, meter, start);
  recorded.maxWork = MOST_WORK;
  return { measure: (point) => recorded.measure(point) ?? differenced.measure(point) };
}
