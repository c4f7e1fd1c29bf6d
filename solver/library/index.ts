export { catalog } from "../core/catalog";
export { OptionError, type SolverOptions } from "../core/options";
export type { ConditionRecord, IterationRecord, Status, TrialRecord } from "../core/records";
export type { StopReason } from "../core/run";
export { minimize, type MinimizeOptions, type MinimizeResult, type Widened } from "./minimize";
