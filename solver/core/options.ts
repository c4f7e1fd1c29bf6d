import type { SolverOptions } from "./terms/solver-options";
import { planRun } from "./plan";
import type { MethodDescription } from "./terms/records";

export { optionSpecs, type OptionSpec } from "./option-table";
export type { SolverOptions } from "./terms/solver-options";
export { OptionError } from "./terms/parameters";

/** The method that these options select, with every choice made. Throws OptionError if any is invalid. */
export function describeMethod(options: SolverOptions, n?: number): MethodDescription {
  return planRun(options, n).description;
}
