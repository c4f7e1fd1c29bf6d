export { catalog } from "../core/catalog";
export { OptionError, type SolverOptions } from "../core/options";
export type { ConditionRecord, IterationRecord, Status, TrialRecord } from "../core/terms/records";
export type { StopReason } from "../core/terms/run";
export { leastSquares, type Data, type LeastSquaresOptions, type LeastSquaresResult } from "./least-squares";
export { minimize } from "./minimize";
export type { ActiveBound, ConstraintState } from "../trace/region";
export type { ProfileRecord, Statistics } from "../trace/statistics";
export type { Bounds, Comparison, MinimizeOptions, MinimizeResult, Widened } from "./types";
