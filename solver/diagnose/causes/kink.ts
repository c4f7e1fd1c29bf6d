import type { Break, Crease, Lower } from "../../core/assess/assessment";
import { indicesWhere } from "../../core/linear/directions";
import type { Finding } from "../../trace/finding";
import { formatCount } from "../../trace/format";
import { noteOnDetours, sequelOf } from "../detours";
import { findingAt, locate, type Place } from "../findings";
import { restartAt, switchMethod } from "../fixes";
import type { FinalPoint } from "../probes/final-point";
import { nearestCone, switchBetween, type Switch } from "../recordings/switches";
import { improves, namesOf, quote, senseOf, sentences, short, valuesOf } from "../wording";
import type { Cause } from "./cause";

function adviceFor({ of }: Break, culprit: Switch | undefined): string {
  if (of === "value")
    return "Replace the jump by a penalty that grows smoothly from 0, such as the square of the excess.";
  if (culprit?.kind === "cone") return "Minimize its square, or add a tiny constant under the root.";
  if (culprit && /^`Math\.abs/.test(quote(culprit.site)))
    return "Round the corner off: use Math.sqrt(r * r + 1e-8) for Math.abs(r), or a Huber loss.";
  return "Round the corner off: blend the two sides over a short range, or square a one-sided penalty.";
}

/** The expression that switches at a break, in words and at its place. */
function culpritAt(
  end: FinalPoint,
  found: Break,
): { event: string; culprit?: Switch; variables?: number[]; place?: Place } {
  const { objective } = end;
  const before = end.at(found.before);
  const culprit = switchBetween(before, end.at(found.after)) ?? nearestCone(before, before.neighbour(4));
  const variables =
    culprit?.id === undefined ? undefined : before.recording?.tape.variablesBehind([culprit.id]);
  const event = culprit
    ? `${quote(culprit.site)} ${culprit.kind === "cone" ? "reaches 0" : "switches"}`
    : `${objective.name} has a sharp corner`;
  return { event, culprit, variables, place: culprit && locate(before, culprit) };
}

function report(end: FinalPoint, found: Break, lower?: Lower): Finding {
  const { f, objective, x } = end;
  const { event, culprit, variables, place } = culpritAt(end, found);
  const canFollow = end.result.method.method !== "auto" && found.of !== "value" && culprit !== undefined;
  return findingAt(end, {
    code: "kink",
    severity: "warning",
    message: sentences(
      `${event} right where the run ended, at ${valuesOf(objective, x, variables)}:`,
      `${found.of === "value" ? objective.name : "the slope"} jumps by ${short(Math.abs(found.change))} there.`,
      lower
        ? `The run stuck on this edge, although ${objective.name} ${improves(objective, f, lower.f)} further on.`
        : "A run can stick on such an edge short of the best point.",
      adviceFor(found, culprit),
      canFollow && "Or use the default method, which follows such edges.",
    ),
    place,
    fixes: [
      ...(lower ? restartAt(end, lower.x, "Restart off the edge") : []),
      ...(canFollow ? [switchMethod("auto", "which follows such edges")] : []),
    ],
    iteration: end.lastIteration,
  });
}

/** A minimum that was confirmed on kinks. */
function noteCrease(end: FinalPoint, { across, count }: Crease): Finding | undefined {
  const { objective, x } = end;
  if (!across || count === 0) return undefined;
  const { event, place } = culpritAt(end, across);
  const { best, sign } = senseOf(objective);
  const zeros = indicesWhere(x.length, (i) => x[i] === 0);
  return findingAt(end, {
    code: "kink",
    severity: "info",
    message: sentences(
      `${event} right at the ${best}${count > 1 ? `, where ${formatCount(count, "kink")} meet` : ""}, so the slope jumps there and is not zero.`,
      `Downhill followed the ${count > 1 ? "kinks" : "kink"}, and confirmed that ${objective.name} is no ${sign > 0 ? "lower" : "higher"} on any side.`,
      zeros.length > 0 && `${namesOf(objective, zeros)} ${zeros.length > 1 ? "are" : "is"} exactly 0.`,
    ),
    place,
  });
}

function noteStuck(met: FinalPoint): Finding | undefined {
  const held = met.assessedAs("kink");
  if (held?.kink.of !== "slope") return undefined;
  const { event, variables, place } = culpritAt(met, held.kink);
  const fact = `${event} at ${valuesOf(met.objective, met.x, variables)}, and the run stuck on that edge.`;
  return findingAt(met, { code: "kink", severity: "info", message: sentences(fact, sequelOf(met)), place });
}

export const kink: Cause = {
  atEnd(end) {
    const held = end.assessedAs("kink");
    return held && report(end, held.kink, held.lower);
  },
  aside(end) {
    const { crease, kink: found } = end.assessedAs("minimum") ?? {};
    if (crease) return noteCrease(end, crease);
    return found ? report(end, found) : noteOnDetours(end, noteStuck);
  },
};
