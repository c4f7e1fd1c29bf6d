import type { Finding, Severity } from "../../trace/finding";
import { formatCount, formatNumber } from "../../trace/format";
import { findingAt } from "../findings";
import { switchMethod } from "../fixes";
import { hessianOf } from "../probes/curvature";
import { spreadIndices, withValue } from "../probes/directions";
import type { Ending } from "../probes/ending";
import { nameOf, sentences, short } from "../wording";
import type { Cause } from "./cause";

interface Imbalance {
  /** The variable that f is most sensitive to, and the one that it is least sensitive to. */
  stiff: number;
  slack: number;
  /** How much further the slack one must move to change f as much. */
  ratio: number;
}

const maxMeasured = 24;

function candidates({ gradient, scales }: Ending): number[] {
  const extremes = (values: Float64Array): number[] => {
    let [least, most] = [0, 0];
    values.forEach((value, i) => {
      if (Math.abs(value) < Math.abs(values[least])) least = i;
      if (Math.abs(value) > Math.abs(values[most])) most = i;
    });
    return [least, most];
  };
  return [
    ...new Set([
      ...extremes(scales),
      ...extremes(gradient ?? scales),
      ...spreadIndices(scales.length, maxMeasured),
    ]),
  ];
}

function imbalanceOf(ending: Ending): Imbalance | undefined {
  const { gradient, sampler, scales, x } = ending;
  if (!gradient || x.length < 2) return undefined;
  const hessian = hessianOf(ending, gradient);
  const curvatureOf = (i: number): number =>
    Math.abs(hessian(withValue(new Float64Array(x.length), i, 1))?.[i] ?? 0) / scales[i] ** 2;
  const measured = candidates(ending)
    .map((index, rank) => ({
      index,
      curvature: rank < 4 || sampler.affords(1, "gradient") ? curvatureOf(index) : 0,
    }))
    .filter(({ curvature }) => curvature > 0)
    .sort((a, b) => a.curvature - b.curvature);
  const [slack, stiff] = [measured[0], measured[measured.length - 1]];
  return (
    slack && { stiff: stiff.index, slack: slack.index, ratio: Math.sqrt(stiff.curvature / slack.curvature) }
  );
}

function report(
  ending: Ending,
  { stiff, slack, ratio }: Imbalance,
  severity: Severity,
  cost: string,
): Finding {
  const { objective, result, x } = ending;
  const [sensitive, dull] = [nameOf(objective, stiff), nameOf(objective, slack)];
  return findingAt(ending, {
    code: "bad-scaling",
    severity,
    message: sentences(
      `${objective.name} is about ${formatNumber(ratio, 2)} times as sensitive to ${sensitive} (now ${short(x[stiff])}) as to ${dull} (now ${short(x[slack])}).`,
      `A step that suits ${sensitive} hardly moves ${dull}, ${cost}.`,
      "Change their units, or rescale the data, so that a change of 1 matters about equally in each.",
    ),
    place: { span: objective.variableSpan(Math.min(stiff, slack)) },
    fixes: result.method.method === "auto" ? [] : [switchMethod("auto", "which rescales the variables")],
    iteration: ending.lastIteration,
  });
}

export const badScaling: Cause = {
  atEnd(ending) {
    const { objective, result } = ending;
    // A limit that the user set very low is reason enough for a run to end.
    const hadTime = result.status !== "limit" || result.iterations >= 20 + 2 * Math.min(objective.n, 100);
    const isShort = ending.claimsMinimum
      ? !ending.isAccuracyAsked && ending.waysDown.length > 0
      : !ending.isStationary || ending.waysDown.length > 0;
    const imbalance = hadTime && isShort && result.reason !== "not-descent" ? imbalanceOf(ending) : undefined;
    const isLarge = imbalance && imbalance.ratio >= (result.status === "limit" ? 100 : 1e3);
    return isLarge
      ? report(ending, imbalance, "warning", "so the run ended short of the minimum")
      : undefined;
  },
  aside(ending, root) {
    const { objective, result } = ending;
    const imbalance =
      !root && ending.claimsMinimum && result.iterations > 50 * (objective.n + 2)
        ? imbalanceOf(ending)
        : undefined;
    if (!imbalance || imbalance.ratio < 1e3) return undefined;
    return report(
      ending,
      imbalance,
      "info",
      `which is why the run took ${formatCount(result.iterations, "iteration")}`,
    );
  },
};
