import { NOISE_MARGIN } from "../../core/assess/tolerances";
import { findingAt, startTag } from "../findings";
import { along, product, restricted, scattered, spreadSample } from "../../core/linear/directions";
import type { FinalPoint } from "../probes/final-point";
import type { Spot } from "../probes/spot";
import { hiddenSlope } from "../recordings/hidden-slope";
import { namesOf, sentences } from "../wording";
import type { Cause } from "./cause";
import { reportDormant } from "./flat";

const moves = [0.4, -0.7, 30, -30, 3e3, -3e3];
const maxTriedSingly = 20;

function hasNoEffect(spot: Spot, variables: number[]): boolean {
  const direction = restricted(spot.genericDirection(5), variables);
  const changeAt = (t: number): number =>
    Math.abs(spot.sampler.valueAlong(spot.x, direction, t) - spot.f) / Math.max(1, Math.abs(t));
  let defined = 0;
  for (const t of moves) {
    // A test that only rules some values out is no use of the variable.
    const change = changeAt(t);
    if (!Number.isFinite(change)) continue;
    if (change > NOISE_MARGIN * spot.noise) return false;
    defined++;
  }
  // A start of 1e-17 gives no idea of how large a move must be to matter.
  const byOne = restricted(scattered(spot.x.length, 5), variables);
  if (defined < 2 || Math.abs(spot.sampler.valueAlong(spot.x, byOne, 1) - spot.f) > NOISE_MARGIN * spot.noise)
    return false;
  const recording = spot.investigator.recording(spot.x);
  return (
    !recording ||
    hiddenSlope(recording, variables).every(
      ({ kind }) =>
        kind === "escape" || kind === "stairs" || (kind === "threshold" && defined < moves.length),
    )
  );
}

function slopeless({ gradient, sizes, noise }: Spot, variables: number[]): number[] {
  return gradient ? variables.filter((i) => Math.abs(gradient[i]) * sizes[i] <= NOISE_MARGIN * noise) : [];
}

/** A variable that is fixed, or that a constraint depends on, has its use. */
function unconstrained({ subject, x }: Spot, variables: number[]): number[] {
  const { box, constraints } = subject.model;
  const slopes = new Float64Array(x.length);
  constraints?.at(x).addWeighted(slopes, scattered(constraints.count, 1));
  return variables.filter((i) => !box?.isFixed(i) && slopes[i] === 0);
}

function unusedVariables(end: FinalPoint): number[] {
  // A variable may have no effect just here, where it is multiplied by another that is 0.
  const { assessment } = end.result;
  const idle = assessment && assessment.inertia.positive < end.x.length ? end.idle : [];
  const elsewhere = idle.length > 0 && slopeless(end, idle).length > 0 ? end.neighbour(2) : undefined;
  const suspects = elsewhere ? unconstrained(elsewhere, slopeless(elsewhere, idle)) : [];
  if (!elsewhere || suspects.length === 0) return [];
  if (hasNoEffect(elsewhere, suspects)) return suspects;
  return spreadSample(suspects, maxTriedSingly).filter(
    (i) => end.sampler.isCheap && hasNoEffect(elsewhere, [i]),
  );
}

/** A far point where these variables do have a slope: past a test, or past a factor of 1e-17 that stands for 0. */
function pointOfEffect(end: FinalPoint, variables: number[]): Float64Array | undefined {
  // Every variable keeps its sign, since code may loop for ever on a step or a rate of the wrong one.
  const outwards = end.x.map((value, i) => (value < 0 ? -1 : 1) * Math.max(end.sizes[i], 1));
  const direction = product(scattered(end.x.length, 2).map(Math.abs), outwards);
  const distances = end.sampler.isCheap ? moves.filter((t) => t > 0) : [];
  const points = distances.map((t) => end.at(along(end.x, direction, t)));
  return points.find((spot) => spot.gradient && slopeless(spot, variables).length === 0)?.x;
}

export const unusedVariable: Cause = {
  aside(end, root) {
    const { objective } = end;
    // On a plateau, a factor that is 0 all around can hide a variable that does matter.
    const unused = root?.code === "flat" || root?.code === "saddle" ? [] : unusedVariables(end);
    if (unused.length === 0) return undefined;
    const awake = pointOfEffect(end, unused);
    if (awake)
      return Math.abs(end.f) <= NOISE_MARGIN * end.noise ? undefined : reportDormant(end, unused, awake);
    const isAll = unused.length === objective.n;
    const isInArray = unused.every((i) => objective.variableName(i).endsWith("]"));
    const isTail = isInArray && !isAll && unused[0] === objective.n - unused.length;
    // A few idle entries of a long array are as often padding or a fixed boundary as a mistake.
    const isFew = isInArray && unused.length <= objective.n / 10;
    const it = unused.length === 1 ? "it" : "them";
    return findingAt(end, {
      code: "unused-variable",
      severity: isAll && end.assessedAs("plateau") ? "error" : isFew ? "info" : "warning",
      message: sentences(
        `${objective.name} does not depend on ${namesOf(objective, unused)}, so the result just repeats the start for ${it}.`,
        `Look for a constant or another variable that stands in ${unused.length === 1 ? "its" : "their"} place, or remove ${it}.`,
        !end.recording && `If the code does use ${it}, look for a clamp or a saturated function in between.`,
        isTail && "A loop may stop early, or the start may be too long.",
      ),
      place: { span: objective.variableSpan(unused[0]) },
      related: startTag(end),
    });
  },
};
