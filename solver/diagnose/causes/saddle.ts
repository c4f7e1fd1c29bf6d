import { difference, movedVariables } from "../../core/linear/directions";
import type { Finding } from "../../trace/finding";
import { noteOnDetours, sequelOf } from "../detours";
import { findingAt, startTag } from "../findings";
import { restartAt } from "../fixes";
import type { FinalPoint } from "../probes/final-point";
import { improves, motionOf, namesOf, senseOf, sentences, valuesOf } from "../wording";
import type { Cause } from "./cause";
import { flat } from "./flat";

function report(end: FinalPoint): Finding | undefined {
  const fall = end.assessedAs("hidden-fall");
  if (!fall) return undefined;
  const { f, objective, sizes, x } = end;
  const { best, opposite } = senseOf(objective);
  const move = difference(fall.lower.x, x);
  const idle = new Set(end.idle);
  const moved = movedVariables(move, sizes);
  const trapped = moved.filter((i) => idle.has(i));
  const hasTwins = new Set(moved.map((i) => objective.start[i])).size < moved.length;
  // Differences can lose an ordinary slope, so without source there must be a sign of a balance.
  if (!end.isReadable && fall.inertia.negative === 0 && trapped.length === 0 && !hasTwins) return undefined;
  const kind = fall.inertia.negative === x.length ? opposite : "saddle point";
  return findingAt(end, {
    code: "saddle",
    severity: "error",
    message: sentences(
      `The slope of ${objective.name} is zero at ${valuesOf(objective, x)}, but that is a ${kind} and no ${best}:`,
      `it ${improves(objective, f, fall.lower.f)} as ${motionOf(end, move)}.`,
      trapped.length > 0
        ? `The start is perfectly balanced in ${namesOf(objective, trapped)}, so no slope ever led off it.`
        : "A start with equal or symmetric values often leads to such a point.",
      sequelOf(end) ?? "Restart a little way off it.",
    ),
    related: startTag(end),
    fixes: end.sequel ? [] : restartAt(end, fall.lower.x, "Restart off the saddle"),
    iteration: end.lastIteration,
  });
}

export const saddle: Cause = {
  atEnd: report,
  aside: (end) => noteOnDetours(end, (met) => (flat.atEnd?.(met) ? undefined : report(met))),
};
