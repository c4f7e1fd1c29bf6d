import type { Break, HiddenFall, Lower, Resolution } from "../../core/assess/assessment";
import { MOST_SUSPECTS } from "../../core/assess/effort";
import { PRESSING_SLOPE } from "../../core/assess/tolerances";
import { along, difference, indicesWhere, movedVariables, spreadSample } from "../../core/linear/directions";
import { stepHeightOf } from "../../core/model/noise";
import { blockersOf } from "../../core/model/tape/blockers";
import type { Finding } from "../../trace/finding";
import { formatNumber } from "../../trace/format";
import { noteOnDetours, sequelOf } from "../detours";
import { findingAt, locate } from "../findings";
import { restartAt } from "../fixes";
import type { FinalPoint } from "../probes/final-point";
import type { Spot } from "../probes/spot";
import { hiddenSlope, type Blocker } from "../recordings/hidden-slope";
import { switchBetween } from "../recordings/switches";
import {
  improves,
  listOf,
  nameOf,
  namesOf,
  quote,
  senseOf,
  sentences,
  spellOperation,
  valuesOf,
} from "../wording";
import type { Cause } from "./cause";

/** With no source to tell, a fall is past a plateau, and not past a saddle, when f was level for this long. */
const leastPlateau = 0.01;

/** What each kind of blocker does, and what to do about it. */
const explanations: Record<Blocker["kind"], [fact: (what: string) => string, advice: string]> = {
  stairs: [
    (what) => `${what} is constant between its steps.`,
    "Minimize without it, and round the result afterwards.",
  ],
  escape: [
    (what) => `${what} drops the digits that a small step changes.`,
    "Keep the full number until the run is over.",
  ],
  saturation: [
    (what) => `${what} is far out on its flat tail.`,
    "Start where it still responds, or rescale its input.",
  ],
  clamp: [
    (what) => `${what} cuts off the slope.`,
    "Start where it lets the value through, or use a smooth limit.",
  ],
  threshold: [
    (what) => `The test ${what} is either true or false, and has no slope.`,
    "Use a smooth measure of how far it is from switching.",
  ],
  branch: [
    (what) => `The test ${what} never takes one of its branches here.`,
    "Start where both are in use, as with a breakpoint inside the data.",
  ],
};

/** An expression, and the evaluation in which it was seen. */
interface Blamed {
  blocker: Blocker;
  spot: Spot;
}

function causeOfJump(
  end: FinalPoint,
  { before, after }: Pick<Break, "before" | "after">,
): Blamed | undefined {
  const spot = end.at(before);
  const flipped = switchBetween(spot, end.at(after));
  if (flipped)
    return { spot, blocker: { ...flipped, kind: flipped.kind === "branch" ? "threshold" : "stairs" } };
  // The step is taken out of the recording's sight, as in an integer array.
  const escape = spot.investigator.recordAnyLength(before)?.escapes.at(0);
  return escape && { spot, blocker: { ...escape, kind: "escape" } };
}

/** What blocks the first of these sets of variables that anything blocks. Of several, the one that lets go further on. */
function blockerOf(end: FinalPoint, sets: number[][], lower?: Lower): Blamed | undefined {
  const { recording } = end;
  // A value may pass through text or bytes with all its digits, so an escape is blamed only for a jump.
  const blockers = sets
    .map((variables) =>
      (recording ? hiddenSlope(recording, variables) : []).filter(({ kind }) => !lower || kind !== "escape"),
    )
    .find(({ length }) => length > 0);
  if (!blockers) return undefined;
  const isBlocker = ({ site }: Pick<Blocker, "site">): boolean => blockers.some((one) => one.site === site);
  const isSwitch = blockers[0].kind === "clamp" || blockers[0].kind === "threshold";
  const released = lower && isSwitch ? switchBetween(end, end.at(lower.x), isBlocker) : undefined;
  if (lower && isSwitch && !released) return undefined;
  return { spot: end, blocker: blockers.find(({ site }) => site === released?.site) ?? blockers[0] };
}

/** A test that comes out the same way every time here, and otherwise at another point. */
function untakenBranch(end: FinalPoint, other: Float64Array): Blamed | undefined {
  const branches = end.recording?.branches ?? [];
  const flipped =
    branches.length > 0 ? switchBetween(end, end.at(other), ({ kind }) => kind === "branch") : undefined;
  const outcomes = new Set(
    branches.filter(({ site }) => site === flipped?.site).map(({ outcome }) => outcome),
  );
  return flipped && outcomes.size === 1 ? { spot: end, blocker: { ...flipped, kind: "branch" } } : undefined;
}

/** With no advice for a run that got past it. */
function explain({ blocker, spot }: Blamed, isPast = false): string {
  const { kind, site, id } = blocker;
  const operation = kind === "stairs" || id === undefined ? undefined : spot.recording?.operation(id);
  const [fact, advice] = explanations[kind];
  return sentences(
    fact(operation ? `${quote(site)}, here ${spellOperation(operation)},` : quote(site)),
    !isPast && advice,
  );
}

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

/** f is a staircase so fine that differences saw its slope. The steps limit how well the point is known. */
function fineStairs(end: FinalPoint): Finding | undefined {
  const { objective, sampler, sizes, subject, x } = end;
  const height =
    subject.problem.approximateGradient && !end.result.isStepless ? stepHeightOf(sampler.value, x, sizes) : 0;
  if (!(height > Math.sqrt(Number.EPSILON) * Math.abs(end.f))) return undefined;
  const recording = end.investigator.recordAnyLength(x);
  const escape = recording?.escapes.at(0);
  // Steps that no escape explains are those of rounding.
  if (recording && !escape) return undefined;
  return findingAt(end, {
    code: "flat",
    severity: end.hasConverged && !escape ? "info" : "warning",
    message: sentences(
      `${objective.name} changes in steps of about ${formatNumber(height, 2)}, so its best value is known no better than that.`,
      escape
        ? explain({ spot: end, blocker: { ...escape, kind: "escape" } })
        : "Look for a rounding, a table, or large numbers that cancel.",
    ),
    place: escape && locate(end, escape),
    iteration: end.lastIteration,
  });
}

/** A minimum that was found by values alone, to the resolution that f has. */
function noteResolution(end: FinalPoint, resolution: Resolution): Finding {
  const { objective, x } = end;
  const after = along(x, resolution.x, 1);
  const blamed = causeOfJump(end, {
    before: x,
    after: end.subject.model.box?.contains(after) === false ? along(x, resolution.x, -1) : after,
  });
  const known = indicesWhere(x.length, (i) => resolution.x[i] > 0);
  const margins = listOf(known, (i) => `${nameOf(objective, i)} to ±${formatNumber(resolution.x[i], 2)}`);
  return findingAt(end, {
    code: "flat",
    severity: "info",
    message: sentences(
      `${objective.name} changes in steps of about ${formatNumber(resolution.f, 2)} near its ${senseOf(objective).best}, so its slopes mean little.`,
      blamed && explain(blamed, true),
      `Downhill went by its values alone, which fix ${margins}.`,
    ),
    place: blamed && locate(blamed.spot, blamed.blocker),
  });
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
