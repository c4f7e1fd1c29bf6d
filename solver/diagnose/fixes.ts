import type { Fix } from "../trace/finding";
import { toArgument, toLiteral } from "../trace/shape";
import type { Spot } from "./probes/spot";

/** A longer start does not belong in a comment. */
const maxWrittenVariables = 500;

export const useAutomaticGradient: Fix = {
  title: "Use the automatic gradient",
  tags: { gradient: "automatic" },
};

/** Removes the tags that would override the method's own parts, or that its line search would refuse. */
export function switchMethod(method: string, reason: string): Fix {
  const parts = [
    "direction",
    "lineSearch",
    "firstStep",
    "sufficientDecrease",
    "curvature",
    "maxTrials",
    "onAscent",
  ];
  return {
    title: `Switch to ${method}, ${reason}`,
    tags: { method, ...Object.fromEntries(parts.map((tag) => [tag, null])) },
  };
}

/** Sets `@start` to a point, with the fewest digits that leave f there much as it is. */
export function restartAt(spot: Spot, x: Float64Array, title: string): Fix[] {
  if (x.length > maxWrittenVariables) return [];
  const f = spot.sampler.value(x);
  const slack = Number.isFinite(spot.f) ? Math.abs(spot.f - f) / 2 : Math.abs(f) + 1;
  const written = [3, 6, 10]
    .map((digits) => x.map((value) => Number(value.toPrecision(digits))))
    .find((rounded) => Math.abs(spot.sampler.value(rounded) - f) <= slack);
  return [{ title, tags: { start: toLiteral(toArgument(spot.objective.shape, written ?? x)) } }];
}
