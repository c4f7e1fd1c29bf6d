import type { Finding, Severity } from "../../trace/finding";
import { formatCount, formatNumber } from "../../trace/format";
import { findingAt } from "../findings";
import { switchMethod } from "../fixes";
import type { FinalPoint } from "../probes/final-point";
import { nameOf, senseOf, sentences, short } from "../wording";
import type { Cause } from "./cause";

interface Imbalance {
  /** The variable that f is most sensitive to, and the one that it is least sensitive to. */
  stiff: number;
  slack: number;
  /** How much further the slack one must move to change f as much. */
  ratio: number;
}

/**
 * The ratio at which scaling is to blame for a run that got stuck, for one that ran out of time, and for the default
 * method, which rescales the variables itself.
 */
const ruinousRatio = { stuck: 1e3, limit: 100, auto: 1e8 };

function imbalanceOf({ result }: FinalPoint): Imbalance | undefined {
  const diagonal = result.assessment?.diagonal ?? [];
  let [stiff, slack] = [-1, -1];
  for (let i = 0; i < diagonal.length; i++) {
    if (!(diagonal[i] > 0)) continue;
    if (stiff < 0 || diagonal[i] > diagonal[stiff]) stiff = i;
    if (slack < 0 || diagonal[i] < diagonal[slack]) slack = i;
  }
  return stiff < 0 ? undefined : { stiff, slack, ratio: Math.sqrt(diagonal[stiff] / diagonal[slack]) };
}

function report(
  end: FinalPoint,
  { stiff, slack, ratio }: Imbalance,
  severity: Severity,
  cost: string,
): Finding {
  const { objective, result, x } = end;
  const [sensitive, dull] = [nameOf(objective, stiff), nameOf(objective, slack)];
  return findingAt(end, {
    code: "bad-scaling",
    severity,
    message: sentences(
      `${objective.name} is about ${formatNumber(ratio, 2)} times as sensitive to ${sensitive} (now ${short(x[stiff])}) as to ${dull} (now ${short(x[slack])}).`,
      `A step that suits ${sensitive} hardly moves ${dull}, ${cost}.`,
      // The default method rescales the variables itself, so what holds it up is a scale that keeps changing.
      result.method.method === "auto"
        ? "Centre the data, as by counting years from the first one, or work with the logarithm of the small variable."
        : "Change their units, or rescale the data, so that a change of 1 matters about equally in each.",
    ),
    place: { span: objective.variableSpan(Math.min(stiff, slack)) },
    fixes: result.method.method === "auto" ? [] : [switchMethod("auto", "which rescales the variables")],
    iteration: end.lastIteration,
  });
}

export const badScaling: Cause = {
  atEnd(end) {
    const { objective, result } = end;
    // A limit that the user set very low is reason enough for a run to end.
    const hadTime = result.status !== "limit" || result.iterations >= 20 + 2 * Math.min(objective.n, 100);
    const isShort = end.assessedAs("slope", "unconfirmed") !== undefined;
    const imbalance = hadTime && isShort && result.reason !== "not-descent" ? imbalanceOf(end) : undefined;
    const isLarge =
      imbalance &&
      imbalance.ratio >=
        ruinousRatio[
          result.method.method === "auto" ? "auto" : result.status === "limit" ? "limit" : "stuck"
        ];
    return isLarge
      ? report(end, imbalance, "warning", `so the run ended short of the ${senseOf(objective).best}`)
      : undefined;
  },
  aside(end, root) {
    const { objective, result } = end;
    const imbalance =
      !root && end.hasConverged && result.iterations > 50 * (objective.n + 2) ? imbalanceOf(end) : undefined;
    if (!imbalance || imbalance.ratio < ruinousRatio.stuck) return undefined;
    return report(
      end,
      imbalance,
      "info",
      `which is why the run took ${formatCount(result.iterations, "iteration")}`,
    );
  },
};
