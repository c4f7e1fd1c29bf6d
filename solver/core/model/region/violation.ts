import type { Model } from "../problem";

/** The largest amount by which a constraint is broken. */
export function violationAt({ constraints }: Model, x: Float64Array): number {
  if (!constraints) return 0;
  const worst = constraints
    .values(x)
    .reduce((most, value, row) => Math.max(most, constraints.violation(row, value)), 0);
  return Number.isNaN(worst) ? Infinity : worst;
}
