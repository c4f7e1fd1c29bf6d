import type { Break, Lower } from "../../../core/assess/assessment";
import type { FinalPoint } from "../../probes/final-point";
import type { Spot } from "../../probes/spot";
import { hiddenSlope, type Blocker } from "../../recordings/hidden-slope";
import { switchBetween } from "../../recordings/switches";
import { quote, sentences, spellOperation } from "../../wording";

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
export interface Blamed {
  blocker: Blocker;
  spot: Spot;
}

export function causeOfJump(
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
export function blockerOf(end: FinalPoint, sets: number[][], lower?: Lower): Blamed | undefined {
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
export function untakenBranch(end: FinalPoint, other: Float64Array): Blamed | undefined {
  const branches = end.recording?.branches ?? [];
  const flipped =
    branches.length > 0 ? switchBetween(end, end.at(other), ({ kind }) => kind === "branch") : undefined;
  const outcomes = new Set(
    branches.filter(({ site }) => site === flipped?.site).map(({ outcome }) => outcome),
  );
  return flipped && outcomes.size === 1 ? { spot: end, blocker: { ...flipped, kind: "branch" } } : undefined;
}

/** With no advice for a run that got past it. */
export function explain({ blocker, spot }: Blamed, isPast = false): string {
  const { kind, site, id } = blocker;
  const operation = kind === "stairs" || id === undefined ? undefined : spot.recording?.operation(id);
  const [fact, advice] = explanations[kind];
  return sentences(
    fact(operation ? `${quote(site)}, here ${spellOperation(operation)},` : quote(site)),
    !isPast && advice,
  );
}
