import type { SolverOptions } from "./terms/solver-options";
import { planRun } from "./plan";
import { OptionError } from "./terms/parameters";
import type { MethodDescription } from "./terms/records";

export { optionSpecs, type OptionSpec } from "./option-table";
export type { SolverOptions } from "./terms/solver-options";
export { OptionError } from "./terms/parameters";

/** The options of a whole run: those of each descent, and of the search for other minima. */
export interface SolveOptions extends SolverOptions {
  /** Looks for the lowest of many minima: inside the bounds, or around the start where there are none. */
  global?: boolean;
  /** Seeds that search. */
  seed?: number;
}

/** Throws OptionError if an option of the search is invalid. */
export function splitOptions({ global = false, seed = 0, ...local }: SolveOptions): {
  global: boolean;
  seed: number;
  local: SolverOptions;
} {
  if (typeof global !== "boolean") throw new OptionError("global", "global must be true or false.");
  if (!Number.isSafeInteger(seed))
    throw new OptionError(
      "seed",
      `seed must be a whole number, but it is ${typeof seed === "string" ? `"${seed}"` : String(seed)}.`,
    );
  return { global, seed, local };
}

/** The method that these options select, with every choice made. Throws OptionError if any is invalid. */
export function describeMethod(options: SolveOptions, n?: number): MethodDescription {
  return planRun(splitOptions(options).local, n).description;
}
