import type { Resolution } from "../../../core/assess/assessment";
import { along, indicesWhere } from "../../../core/linear/directions";
import { stepHeightOf } from "../../../core/model/noise";
import type { Finding } from "../../../trace/finding";
import { formatNumber } from "../../../trace/format";
import { findingAt, locate } from "../../findings";
import type { FinalPoint } from "../../probes/final-point";
import { listOf, nameOf, senseOf, sentences } from "../../wording";
import { causeOfJump, explain } from "./blame";

/** f is a staircase so fine that differences saw its slope. The steps limit how well the point is known. */
export function fineStairs(end: FinalPoint): Finding | undefined {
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
export function noteResolution(end: FinalPoint, resolution: Resolution): Finding {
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
