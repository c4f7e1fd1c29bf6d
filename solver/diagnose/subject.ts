import type { Differentiated } from "../autodiff/gradient";
import type { Recorder } from "../autodiff/recording";
import type { SolverOptions } from "../core/options";
import type { Objective } from "../objective/objective";
import type { GradientSource } from "../trace/records";

/** What is being diagnosed. */
export interface Subject {
  objective: Objective;
  /** The objective with the gradient that the run uses. */
  problem: Differentiated;
  recorder: Recorder;
  options: SolverOptions;
  gradientOf(source: GradientSource): Differentiated;
}
