import type { Break, Lower } from "../../core/assess/assessment";
import type { Finding } from "../../trace/finding";
import { findingAt, locate } from "../findings";
import { restartAt } from "../fixes";
import type { FinalPoint } from "../probes/final-point";
import { nearestCone, switchBetween, type Switch } from "../recordings/switches";
import { improves, quote, sentences, short, valuesOf } from "../wording";
import type { Cause } from "./cause";

function adviceFor({ of }: Break, culprit: Switch | undefined): string {
  if (of === "value")
    return "Replace the jump by a penalty that grows smoothly from 0, such as the square of the excess.";
  if (culprit?.kind === "cone") return "Minimize its square, or add a tiny constant under the root.";
  if (culprit && /^`Math\.abs/.test(quote(culprit.site)))
    return "Round the corner off: use Math.sqrt(r * r + 1e-8) for Math.abs(r), or a Huber loss.";
  return "Round the corner off: blend the two sides over a short range, or square a one-sided penalty.";
}

function report(end: FinalPoint, found: Break, lower?: Lower): Finding {
  const { f, objective, x } = end;
  const before = end.at(found.before);
  const culprit = switchBetween(before, end.at(found.after)) ?? nearestCone(before, before.neighbour(4));
  const variables =
    culprit?.id === undefined ? undefined : before.recording?.tape.variablesBehind([culprit.id]);
  const event = culprit
    ? `${quote(culprit.site)} ${culprit.kind === "cone" ? "reaches 0" : "switches"}`
    : `${objective.name} has a sharp corner`;
  return findingAt(end, {
    code: "kink",
    severity: "warning",
    message: sentences(
      `${event} right where the run ended, at ${valuesOf(objective, x, variables)}:`,
      `${found.of === "value" ? objective.name : "the slope"} jumps by ${short(Math.abs(found.change))} there.`,
      lower
        ? `The solver needs a smooth function, and it stuck on this edge although ${objective.name} ${improves(objective, f, lower.f)} further on.`
        : "The solver needs a smooth function, so it can stick on such an edge short of the best point.",
      adviceFor(found, culprit),
    ),
    place: culprit && locate(before, culprit),
    fixes: lower ? restartAt(end, lower.x, "Restart off the edge") : [],
    iteration: end.lastIteration,
  });
}

export const kink: Cause = {
  atEnd(end) {
    const held = end.assessedAs("kink");
    return held && report(end, held.kink, held.lower);
  },
  aside(end) {
    const found = end.assessedAs("minimum")?.kink;
    return found && report(end, found);
  },
};
