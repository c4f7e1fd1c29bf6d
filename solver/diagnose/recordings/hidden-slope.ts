import type { Recording } from "../../autodiff/recording";
import { blockersOf } from "../../core/model/tape/blockers";
import type { Spotted } from "../findings";

/** An expression past which a small move of some variables makes no difference. */
export interface Blocker extends Spotted {
  kind: "stairs" | "escape" | "saturation" | "clamp" | "threshold" | "branch";
}

/**
 * What stands between these variables and f, the likeliest first. Empty when a path reaches f unhindered,
 * and when no path leads anywhere.
 */
export function hiddenSlope(recording: Recording, variables: readonly number[]): Blocker[] {
  const recorded = blockersOf(recording.tape, variables);
  if (!recorded) return [];
  const blockers = recorded.flatMap((blocker): Blocker[] => {
    const { kind, id } = blocker;
    if (kind === "threshold")
      return [{ kind, site: recording.branches[blocker.comparison].site, branch: blocker.comparison }];
    const { site } = recording.operation(id);
    return site ? [{ kind, site, id }] : [];
  });
  const escapes = recording.escapes.map(({ site, callers }): Blocker => ({ kind: "escape", site, callers }));
  return [
    ...blockers.filter(({ kind }) => kind === "stairs"),
    ...escapes,
    ...blockers.filter(({ kind }) => kind !== "stairs"),
  ];
}
