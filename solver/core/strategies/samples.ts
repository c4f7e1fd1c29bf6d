import { violationAt } from "../model/region/violation";
import type { Valued } from "../steps/direct/move";
import type { Course } from "./course";
import type { SearchArea } from "./search-area";

/** A point that may break the constraints. Where f has no value it counts as infinite. */
export interface Sample extends Valued {
  violation: number;
}

/** A point that breaks a constraint is ranked by that alone, so f is not called there. */
export function sampleAt(course: Course, x: Float64Array): Sample {
  const violation = violationAt(course.model, x);
  if (violation > 0) course.check();
  const f = violation > 0 ? NaN : course.valueAt(x);
  return { x, f: Number.isFinite(f) ? f : Infinity, violation };
}

/** Feasible points first, and then the lowest (Deb's rule). */
export const bySample = (a: Sample, b: Sample): number => a.violation - b.violation || a.f - b.f || 0;

export const isUsable = ({ f, violation }: Sample): boolean =>
  f < Infinity || (violation > 0 && violation < Infinity);

/**
 * The samples most likely to lie in basins of their own: the low ones that are far from any that is lower, and from
 * the points that are `known` to be taken.
 */
export function separateBasins(samples: Sample[], area: SearchArea, known: readonly Valued[] = []): Sample[] {
  const ranked = samples.filter(isUsable).sort(bySample);
  const lowHalf = ranked.slice(0, Math.ceil(ranked.length / 2));
  const rooms = lowHalf.map(({ x, f }, k) =>
    [...lowHalf.slice(0, k), ...known.filter((one) => one.f <= f)].reduce(
      (least, lower) => Math.min(least, area.distance(x, lower.x)),
      Infinity,
    ),
  );
  return [...lowHalf.keys()].sort((a, b) => rooms[b] - rooms[a] || 0).map((k) => lowHalf[k]);
}
