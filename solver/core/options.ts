import type { SolverOptions } from "./option-table";
import { planRun } from "./plan";
import type { MethodDescription } from "./records";

export { optionSpecs, type OptionSpec, type SolverOptions } from "./option-table";
export { OptionError } from "./parameters";

/** The method that these options select, with every choice made. Throws OptionError if any is invalid. */
export function describeMethod(options: SolverOptions, n?: number): MethodDescription {
  return planRun(options, n).description;
}
