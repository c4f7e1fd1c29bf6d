import { findingAt, startTag } from "../findings";
import { along, indicesWhere, restricted, spreadSample } from "../probes/directions";
import type { Ending } from "../probes/ending";
import type { Spot } from "../probes/spot";
import { hiddenSlope } from "../recordings/hidden-slope";
import { namesOf, sentences } from "../wording";
import type { Cause } from "./cause";

const moves = [0.4, -0.7, 30, -3e3];
const maxTriedSingly = 20;

function hasNoEffect(spot: Spot, variables: number[]): boolean {
  const direction = restricted(spot.genericDirection(5), variables);
  const isSame = (t: number): boolean =>
    Math.abs(spot.sampler.value(along(spot.x, direction, t)) - spot.f) <=
    8 * spot.expectedNoise * Math.max(1, Math.abs(t));
  if (!moves.every(isSame)) return false;
  const recording = spot.investigator.record(spot.x);
  return !recording || hiddenSlope(recording, variables).length === 0;
}

function slopeless({ gradient, scales, expectedNoise }: Spot, variables: number[]): number[] {
  return gradient ? variables.filter((i) => Math.abs(gradient[i]) * scales[i] <= 8 * expectedNoise) : [];
}

function unusedVariables(ending: Ending): number[] {
  // A variable may have no effect just here, where it is multiplied by another that is 0.
  const elsewhere = slopeless(ending, ending.idle).length > 0 ? ending.neighbour(2) : undefined;
  const suspects = elsewhere ? slopeless(elsewhere, ending.idle) : [];
  if (!elsewhere || suspects.length === 0) return [];
  if (hasNoEffect(elsewhere, suspects)) return suspects;
  return spreadSample(suspects, maxTriedSingly).filter(
    (i) => ending.sampler.affords(2) && hasNoEffect(elsewhere, [i]),
  );
}

export const unusedVariable: Cause = {
  aside(ending) {
    const { objective } = ending;
    const unused = unusedVariables(ending);
    if (unused.length === 0) return undefined;
    const isAll = unused.length === objective.n;
    const isTail =
      !isAll &&
      indicesWhere(unused.length, (k) => unused[k] !== objective.n - unused.length + k).length === 0;
    const it = unused.length === 1 ? "it" : "them";
    return findingAt(ending, {
      code: "unused-variable",
      severity: isAll ? "error" : "warning",
      message: sentences(
        `${objective.name} does not depend on ${namesOf(objective, unused)}, so the result just repeats the start for ${it}.`,
        `Look for a constant or another variable that stands in ${unused.length === 1 ? "its" : "their"} place, or remove ${it}.`,
        isTail &&
          objective.variableName(unused[0]).endsWith("]") &&
          "A loop may stop early, or the start may be too long.",
      ),
      place: { span: objective.variableSpan(unused[0]) },
      related: startTag(ending),
    });
  },
};
