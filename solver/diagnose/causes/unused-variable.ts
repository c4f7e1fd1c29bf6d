import { findingAt, startTag } from "../findings";
import { restricted, scattered, spreadSample } from "../probes/directions";
import type { Ending } from "../probes/ending";
import { noiseMargin, type Spot } from "../probes/spot";
import { hiddenSlope } from "../recordings/hidden-slope";
import { namesOf, sentences } from "../wording";
import type { Cause } from "./cause";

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
    if (change > noiseMargin * spot.expectedNoise) return false;
    defined++;
  }
  // A start of 1e-17 gives no idea of how large a move must be to matter.
  const byOne = restricted(scattered(spot.x.length, 5), variables);
  if (
    defined < 2 ||
    Math.abs(spot.sampler.valueAlong(spot.x, byOne, 1) - spot.f) > noiseMargin * spot.expectedNoise
  )
    return false;
  const recording = spot.investigator.record(spot.x);
  return (
    !recording ||
    hiddenSlope(recording, variables).every(
      ({ kind }) =>
        kind === "escape" || kind === "stairs" || (kind === "threshold" && defined < moves.length),
    )
  );
}

function slopeless({ gradient, scales, expectedNoise }: Spot, variables: number[]): number[] {
  return gradient
    ? variables.filter((i) => Math.abs(gradient[i]) * scales[i] <= noiseMargin * expectedNoise)
    : [];
}

function unusedVariables(ending: Ending): number[] {
  // A variable may have no effect just here, where it is multiplied by another that is 0.
  const elsewhere = slopeless(ending, ending.idle).length > 0 ? ending.neighbour(2) : undefined;
  const suspects = elsewhere ? slopeless(elsewhere, ending.idle) : [];
  if (!elsewhere || suspects.length === 0) return [];
  if (hasNoEffect(elsewhere, suspects)) return suspects;
  return spreadSample(suspects, maxTriedSingly).filter(
    (i) => ending.sampler.affords(4, "value") && hasNoEffect(elsewhere, [i]),
  );
}

export const unusedVariable: Cause = {
  aside(ending, root) {
    const { objective } = ending;
    // On a plateau, a factor that is 0 all around can hide a variable that does matter.
    const unused = root?.code === "flat" ? [] : unusedVariables(ending);
    if (unused.length === 0) return undefined;
    const isAll = unused.length === objective.n;
    const isInArray = unused.every((i) => objective.variableName(i).endsWith("]"));
    const isTail = isInArray && !isAll && unused[0] === objective.n - unused.length;
    // A few idle entries of a long array are as often padding or a fixed boundary as a mistake.
    const isFew = isInArray && unused.length <= objective.n / 10;
    const it = unused.length === 1 ? "it" : "them";
    return findingAt(ending, {
      code: "unused-variable",
      severity: isAll ? "error" : isFew ? "info" : "warning",
      message: sentences(
        `${objective.name} does not depend on ${namesOf(objective, unused)}, so the result just repeats the start for ${it}.`,
        `Look for a constant or another variable that stands in ${unused.length === 1 ? "its" : "their"} place, or remove ${it}.`,
        !ending.summary && `If the code does use ${it}, look for a clamp or a saturated function in between.`,
        isTail && "A loop may stop early, or the start may be too long.",
      ),
      place: { span: objective.variableSpan(unused[0]) },
      related: startTag(ending),
    });
  },
};
