import type { SolveResult } from "../../core/run";

/** What a run's end says of the chance that a symmetry held it on a saddle. */
export type Doubt = "none" | "twins" | "trapped";

/** Sorting more variables than this would cost a healthy run more than its probes do. */
const mostCompared = 1e5;
/** Twins differ only by the order of a sum. */
const twinShare = 1e-9;

/** Two variables started equal, moved, and are equal still: nothing has told them apart. */
function hasTwins(start: Float64Array, x: Float64Array): boolean {
  if (x.length > mostCompared) return false;
  const ends = new Map<number, number[]>();
  for (let i = 0; i < x.length; i++) {
    if (x[i] === start[i]) continue;
    if (!ends.get(start[i])?.push(x[i])) ends.set(start[i], [x[i]]);
  }
  return [...ends.values()].some((values) => {
    const sorted = Float64Array.from(values).sort();
    return sorted.some((value, k) => k > 0 && value - sorted[k - 1] <= twinShare * Math.abs(value));
  });
}

/** It takes no evaluation, so a slow objective can afford it. */
export function doubtOf(start: Float64Array, { x, gradient }: SolveResult): Doubt {
  for (let i = 0; i < x.length; i++) if (gradient[i] === 0 && x[i] === start[i]) return "trapped";
  return hasTwins(start, x) ? "twins" : "none";
}
