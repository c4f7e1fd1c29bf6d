/** What the solver minimizes. Neither method keeps or changes `x`; either may throw, which ends the run. */
export interface Problem {
  readonly n: number;
  value(x: Float64Array): number;
  /** Writes ∇f(x) into `gradient` and returns f(x). */
  valueAndGradient(x: Float64Array, gradient: Float64Array): number;
  /** True when the gradient comes from finite differences, and so has lost about a third of its digits. */
  readonly approximateGradient?: boolean;
}
