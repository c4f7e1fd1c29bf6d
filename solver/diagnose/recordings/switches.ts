import type { Choices, Operation, Recording, Site } from "../../autodiff/recording";
import { isExtremum, isPower, isStairs, maySwitch } from "../../core/model/tape/operations";
import type { Spotted } from "../findings";
import type { Spot } from "../probes/spot";

/** A place where f changes from one formula to another. A cone is the tip of a distance or a root. */
export interface Switch extends Spotted {
  kind: "corner" | "stairs" | "branch" | "cone";
  /** Which formula is in force, or for a cone, the distance from its tip. */
  state: number;
  /** How strongly f depends on it. */
  weight: number;
}

function positionOf({ name, value, operands }: Operation): Pick<Switch, "kind" | "state"> | undefined {
  const [a, b] = operands.map((operand) => Number(operand.value));
  if (isStairs(name)) return { kind: "stairs", state: value };
  if (name === "Math.abs") return { kind: "corner", state: Math.sign(a) };
  if (isExtremum(name)) return { kind: "corner", state: Number(a === value) };
  if (name === "%") return { kind: "corner", state: Math.trunc(a / b) };
  if (name === "Math.atan2") return { kind: "corner", state: b < 0 ? Math.sign(a) : 0 };
  const isRoot = ["Math.sqrt", "Math.cbrt", "Math.hypot"].includes(name) || (isPower(name) && b > 0 && b < 1);
  return isRoot ? { kind: "cone", state: Math.abs(value) } : undefined;
}

/** In the order in which the evaluation met them. */
function switchesOf(recording: Recording): Switch[] {
  const { branches, tape } = recording;
  const switches: Switch[] = [];
  for (let id = tape.n, branch = 0; id <= tape.length; id++) {
    for (; branch < branches.length && branches[branch].after <= id; branch++) {
      switches.push({
        kind: "branch",
        site: branches[branch].site,
        branch,
        state: Number(branches[branch].outcome),
        weight: 0,
      });
    }
    if (id === tape.length || !(maySwitch(tape.nameOf(id)) || isPower(tape.nameOf(id)))) continue;
    const operation = recording.operation(id);
    const position = positionOf(operation);
    if (position && operation.site)
      switches.push({ ...position, site: operation.site, id, weight: Math.abs(operation.adjoint) });
  }
  return switches;
}

/** Each switch of one evaluation with its state in another, up to a branch past which the two no longer correspond. */
function* paired(first: Recording, second: Recording): Generator<[Switch, number]> {
  const states = new Map<Site, number[]>();
  for (const { site, state } of switchesOf(second).toReversed()) {
    if (!states.get(site)?.push(state)) states.set(site, [state]);
  }
  for (const one of switchesOf(first)) {
    const state = states.get(one.site)?.pop();
    if (state === undefined) continue;
    yield [one, state];
    if (one.kind === "branch" && state !== one.state) return;
  }
}

/** A site that was reached more or less often only followed another's choice. */
function changedChoice(before: readonly Choices[], after: readonly Choices[]): Switch | undefined {
  const changed = before.find(({ site, count, digest }) =>
    after.some((other) => other.site === site && other.count === count && other.digest !== digest),
  );
  return changed && { kind: changed.kind, site: changed.site, callers: changed.callers, state: 0, weight: 0 };
}

/** The expression that changes formula between two points and that f depends on most, or else the first branch. */
export function switchBetween(
  from: Spot,
  to: Spot,
  counts: (candidate: Switch) => boolean = () => true,
): Switch | undefined {
  if (!from.recording || !to.recording) {
    const [before, after] = [from, to].map(
      ({ investigator, x }) => investigator.recordSparsely(x)?.choices ?? [],
    );
    return changedChoice(before, after);
  }
  let flipped: Switch | undefined;
  for (const [one, state] of paired(from.recording, to.recording)) {
    if (one.kind === "cone" || state === one.state || !counts(one)) continue;
    if (!flipped || one.weight > flipped.weight) flipped = one;
  }
  return flipped;
}

/** The root or distance that is nearest to its tip, beside what it is at a point further off. */
export function nearestCone(spot: Spot, further: Spot | undefined): Switch | undefined {
  let nearest: { cone?: Switch; share: number } = { share: 0.1 };
  for (const [cone, state] of spot.recording && further?.recording
    ? paired(spot.recording, further.recording)
    : []) {
    if (cone.kind === "cone" && cone.weight > 0 && cone.state / state < nearest.share) {
      nearest = { cone, share: cone.state / state };
    }
  }
  return nearest.cone;
}
