import type { HiddenFall, Lower } from "../../../core/assess/assessment";
import { MOST_SUSPECTS } from "../../../core/assess/effort";
import { PRESSING_SLOPE } from "../../../core/assess/tolerances";
import { difference, movedVariables, spreadSample } from "../../../core/linear/directions";
import { blockersOf } from "../../../core/model/tape/blockers";
import type { Finding } from "../../../trace/finding";
import { noteOnDetours, sequelOf } from "../../detours";
import { findingAt, locate } from "../../findings";
import { restartAt } from "../../fixes";
import type { FinalPoint } from "../../probes/final-point";
import { improves, namesOf, sentences, valuesOf } from "../../wording";
import type { Cause } from "../cause";
import { blockerOf, causeOfJump, explain, untakenBranch, type Blamed } from "./blame";
import { fineStairs, noteResolution } from "./stairs";

/** With no source to tell, a fall is past a plateau, and not past a saddle, when f was level for this long. */
const leastPlateau = 0.01;

function report(end: FinalPoint, variables: number[], blamed: Blamed | undefined, lower?: Lower): Finding {
  const { f, objective, sizes, x } = end;
  const moved = lower && movedVariables(difference(lower.x, x), sizes, 1e-3);
  const isStepped = blamed && ["stairs", "escape", "threshold"].includes(blamed.blocker.kind);
  return findingAt(end, {
    code: "flat",
    severity: lower ? "error" : "warning",
    message: sentences(
      end.sequel
        ? `At ${valuesOf(objective, x, variables)}, no slope showed how ${objective.name} depends on ${variables.length > 1 ? "them" : "it"}.`
        : `The solver cannot see how ${objective.name} depends on ${namesOf(objective, variables)}.`,
      lower &&
        !end.sequel &&
        `Yet it ${improves(objective, f, lower.f)} at ${valuesOf(objective, lower.x, moved)}.`,
      blamed
        ? explain(blamed, end.sequel !== undefined)
        : !end.sequel && "Look for a rounding, a threshold or a saturated function, or try another start.",
      sequelOf(end),
    ),
    place: blamed && locate(blamed.spot, blamed.blocker),
    fixes:
      lower && !isStepped && !end.sequel
        ? restartAt(end, lower.x, "Set @start to a point off the plateau")
        : [],
    iteration: end.lastIteration,
  });
}

/** The finding for variables that have no effect here only because of a test, and do have one at `other`. */
export function reportDormant(
  end: FinalPoint,
  variables: number[],
  other: Float64Array,
): Finding | undefined {
  const blamed = untakenBranch(end, other);
  return blamed || !end.recording ? report(end, variables, blamed) : undefined;
}

/** With no source to tell: off a saddle every variable has a slope, and on a plateau some have none nearby either. */
function looksLikePlateau(end: FinalPoint, { levelFor, lower }: HiddenFall): boolean {
  const { f, objective, sizes, x } = end;
  if (levelFor >= leastPlateau) return true;
  // A variable that started at 0 may only be in large units.
  const moved = movedVariables(difference(lower.x, x), sizes).filter(
    (i) => objective.start[i] !== 0 || end.result.gradient[i] !== 0,
  );
  const nearby = end.neighbour(5)?.gradient;
  return (
    nearby !== undefined &&
    moved.some((i) => Math.abs(nearby[i]) * sizes[i] <= PRESSING_SLOPE * (f - lower.f))
  );
}

export const flat: Cause = {
  atEnd(end) {
    const fall = end.assessedAs("hidden-fall");
    if (fall) {
      const { jump, lead, levelFor, lower, variables } = fall;
      const blamed =
        (jump && causeOfJump(end, jump)) ??
        blockerOf(
          end,
          [variables, [lead], ...spreadSample(variables, MOST_SUSPECTS).map((i) => [i])],
          lower,
        ) ??
        (levelFor >= leastPlateau ? untakenBranch(end, lower.x) : undefined);
      // A test past which f goes on without a jump is a clamp that is written out.
      if (blamed?.blocker.kind === "threshold" && !jump) blamed.blocker.kind = "clamp";
      const isFlat = blamed || jump || (!end.isReadable && looksLikePlateau(end, fall));
      return isFlat ? report(end, variables, blamed, lower) : undefined;
    }
    const level = end.assessedAs("plateau");
    if (level) {
      const blamed = (level.jump && causeOfJump(end, level.jump)) ?? blockerOf(end, [level.variables]);
      // With nothing in the way, steps are those of rounding, and variables that lead nowhere are unused.
      const isUnused = end.recording
        ? blockersOf(end.recording.tape, level.variables)
        : level.variables.length === end.x.length;
      return blamed || (level.jump ? !end.recording : !isUnused)
        ? report(end, level.variables, blamed)
        : undefined;
    }
    const held = end.assessedAs("kink");
    const step = held?.kink.of === "value" ? causeOfJump(end, held.kink) : undefined;
    if (held && step && step.blocker.kind !== "threshold")
      return report(end, [...end.x.keys()], step, held.lower);
    // A hand-written gradient may look through a rounding.
    const blamed = end.assessedAs("wrong-gradient") && blockerOf(end, [[...end.x.keys()]]);
    if (blamed) return report(end, [...end.x.keys()], blamed);
    return end.assessedAs("noise", "slope") && fineStairs(end);
  },
  aside(end) {
    const resolution = end.assessedAs("minimum")?.resolution;
    if (resolution) return noteResolution(end, resolution);
    return (end.hasConverged ? fineStairs(end) : undefined) ?? noteOnDetours(end, (met) => flat.atEnd?.(met));
  },
};
