import type { Operation } from "../../autodiff/recording";
import { maxNorm } from "../../core/vectors";
import type { Fix } from "../../trace/finding";
import { formatNumber } from "../../trace/format";
import { findingAt, locate, placeOf } from "../findings";
import { useAutomaticGradient } from "../fixes";
import { along, indicesWhere, movedVariables, restricted } from "../probes/directions";
import type { Ending } from "../probes/ending";
import { cancellationOf, isShortFloat } from "../recordings/summary";
import { namesOf, quote, sentences, short } from "../wording";
import type { Cause } from "./cause";

/** Rounding that leaves a variable this uncertain, as a share of its scale, spoils the answer. */
const spoiltShare = 1e-3;

/** The variables whose finite differences are 0 although the operations show a lasting slope. */
function lostInDifferences(ending: Ending): number[] {
  const { result, scales, subject, summary, x } = ending;
  if (!subject.problem.approximateGradient || summary?.escapes.length !== 0) return [];
  const slopes = summary.gradient;
  const lost = indicesWhere(x.length, (i) => result.gradient[i] === 0 && slopes[i] !== 0);
  if (lost.length === 0) return [];
  const further = ending.at(
    along(
      x,
      restricted(
        slopes.map((g, i) => -Math.sign(g) * scales[i]),
        lost,
      ),
      0.01,
    ),
  ).summary;
  return lost.filter(
    (i) => further && further.gradient[i] / slopes[i] > 0.5 && further.gradient[i] / slopes[i] < 1.1,
  );
}

/** The variables that have a slope left which is lost in the rounding of f. */
function hiddenVariables(ending: Ending): number[] {
  const { remainder, scales, subject } = ending;
  if (!ending.looksSettled) return [];
  if (ending.claimsMinimum && ending.isAccuracyAsked && !subject.problem.approximateGradient) return [];
  const lost = lostInDifferences(ending);
  if (lost.length > 0) return lost;
  const isMissed =
    subject.problem.approximateGradient &&
    maxNorm(ending.gradient ?? scales) > 10 * ending.result.gradientNorm;
  const drowned = ending.waysDown.find(
    (ray) => (isMissed || ray.levelUntil > 0) && !ending.isSurprising(ray),
  );
  if (drowned) return movedVariables(drowned.direction, scales);
  const isSpoilt = remainder && remainder.length > spoiltShare && remainder.gain > 1e-12 * ending.descent;
  return isSpoilt && remainder.gain <= 100 * ending.noise ? movedVariables(remainder.move, scales) : [];
}

function describeSource(operation: Operation | undefined): string | undefined {
  if (!operation?.site) return undefined;
  const what = quote(operation.site);
  if (isShortFloat(operation)) return `${what} keeps only a few digits. Compute in full precision.`;
  const size = short(Math.max(...operation.operands.map(({ value }) => Math.abs(Number(value)))));
  return cancellationOf(operation) > 0
    ? `Most of it shows in ${what}, where two numbers near ${size} cancel to ${short(operation.value)}.`
    : `Most of it comes from ${what}, which works with numbers as large as ${size}.`;
}

function fixesFor({ result, subject }: Ending, isTooStrict: boolean): Fix[] {
  const { gtol } = subject.options;
  const reachable = `1e${Math.ceil(Math.log10(result.gradientNorm)) + 1}`;
  const canBeExact = subject.problem.source === "finite-difference" && subject.problem.findings.length === 0;
  return [
    ...(canBeExact ? [useAutomaticGradient] : []),
    ...(isTooStrict && gtol !== undefined
      ? [{ title: `Set @gtol to ${reachable}, which is within reach`, tags: { gtol: reachable } }]
      : []),
  ];
}

export const roundingLimit: Cause = {
  atEnd(ending) {
    const { objective, result, subject } = ending;
    const hidden = hiddenVariables(ending);
    const isTooStrict =
      hidden.length === 0 &&
      ending.isAccuracyAsked &&
      !ending.claimsMinimum &&
      ending.isStationary &&
      ending.waysDown.length === 0;
    if (hidden.length === 0 && !isTooStrict) return undefined;
    const noisiest = ending.summary?.noisiest;
    const { gtol } = subject.options;
    const noise = `rounding errors of about ${formatNumber(ending.noise, 2)} in ${objective.name}`;
    return findingAt(ending, {
      code: "rounding-limit",
      severity: "warning",
      message: sentences(
        isTooStrict
          ? `The gradient came down to ${short(result.gradientNorm)}, but not to ${gtol === undefined ? "the tolerance" : `the ${short(gtol)}`} that was asked: ${noise} hide any further progress.`
          : `The run could not settle ${namesOf(objective, hidden)}: what is left to gain is lost in ${noise}.`,
        describeSource(noisiest),
        subject.problem.approximateGradient &&
          "The gradient comes from finite differences, which magnify those errors.",
        isTooStrict
          ? "This point is as good as the arithmetic allows, so ask for less accuracy, or avoid the large numbers."
          : "Leave out large constants, and centre the data before computing with it.",
      ),
      place: noisiest?.site && locate(ending, { site: noisiest.site, id: noisiest.id }),
      fixes: fixesFor(ending, isTooStrict),
      iteration: ending.lastIteration,
    });
  },
  aside(ending, root) {
    const { descent, expectedNoise, f, objective, summary } = ending;
    const noisiest = summary?.noisiest;
    if (root || !noisiest?.site || descent === 0 || expectedNoise < 0.1 * (descent + Math.abs(f)))
      return undefined;
    return findingAt(ending, {
      code: "rounding-limit",
      severity: "info",
      message: sentences(
        `The gradient pins the point down, but the value ${short(f)} means little: ${objective.name} has rounding errors of about ${formatNumber(expectedNoise, 2)}.`,
        describeSource(noisiest),
      ),
      place: placeOf(noisiest.site),
    });
  },
};
