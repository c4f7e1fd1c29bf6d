import type { Differentiated } from "../autodiff/gradient";
import type { Recorder } from "../autodiff/recording";
import type { CallMeter } from "../core/model/calls";
import type { Model } from "../core/model/problem";
import type { SolveOptions } from "../core/options";
import type { Objective } from "../objective/objective";
import type { Program } from "../objective/program";
import type { GradientSource } from "../trace/records";

type Source = Pick<Objective, "module" | "call" | "argumentsAt" | "supplied" | "measure">;
type Sourceless<T> = Omit<T, keyof Source> & Partial<Source>;

/** What the probes need of an objective. It may come without its source, as in the library. */
export type Examined = Sourceless<Omit<Objective, "program" | "userGradient">> & {
  readonly program: Omit<Program, "entry">;
  readonly userGradient?: Sourceless<NonNullable<Objective["userGradient"]>>;
};

export type ExaminedFunction = Pick<Examined, "name" | "span" | "module" | "node" | "call">;

/** What is being diagnosed. */
export interface Subject<Target extends Examined = Objective> {
  objective: Target;
  /** The objective with the gradient that the run uses. */
  problem: Differentiated;
  /** The same for the solver, with all else that is known of it. */
  model: Model;
  calls: CallMeter;
  recorder: Recorder;
  options: SolveOptions;
  gradientOf(source: GradientSource): Differentiated;
}
