import type { Finding } from "../../../trace/finding";
import { findingAt, placeOf } from "../../findings";
import { useAutomaticGradient } from "../../fixes";
import { wrongComponents, type WrongComponent } from "../../probes/gradient-comparison";
import { Spot } from "../../probes/spot";
import type { Examined } from "../../subject";
import { listOf, nameOf, namesOf, quote, sentences, shortPair, signed } from "../../wording";
import type { Cause } from "../cause";
import { blameFor, type Blame } from "./blame";
import { describeFactor, patternOf, type Comparison } from "./pattern";

function compare(spot: Spot | undefined, claimed = spot?.handWrittenGradient): Comparison | undefined {
  const wrong = spot && claimed && Number.isFinite(spot.f) ? wrongComponents(spot, claimed) : [];
  return spot && wrong.length > 0 ? { x: spot.x, wrong } : undefined;
}

function describeCorrection({ site, correction }: Blame): string | undefined {
  if (correction === undefined) return undefined;
  if (Math.abs(correction) < 1e-4) return `It would be right without ${quote(site)}.`;
  return describeFactor(quote(site), 1 / correction);
}

/** "3 for `a` where the slope is 6". */
export function describeWrong(objective: Examined, wrong: WrongComponent[]): string {
  return listOf(wrong.slice(0, 2), ({ index, claimed, actual }) =>
    shortPair(signed(objective, claimed), signed(objective, actual)).join(
      ` for ${nameOf(objective, index)} where the slope is `,
    ),
  );
}

/** The finding for a hand-written gradient whose `wrong` components are known at a spot. */
export function reportMismatch(
  spot: Spot,
  wrong: WrongComponent[],
  where: string,
  iteration?: number,
): Finding {
  const { objective } = spot;
  const gradient = objective.userGradient ?? objective;
  const investigated = new Spot(spot.investigator, spot.x);
  const comparisons = [
    { x: spot.x, wrong },
    ...[11, 12].flatMap((seed) => compare(investigated.neighbour(seed)) ?? []),
  ];
  const { index } = wrong[0];
  const pattern = patternOf(objective, index, comparisons);
  const blame = blameFor(spot, index, comparisons, pattern);
  const others = wrong.slice(2).map((row) => row.index);
  const isVague = pattern.kind === "unknown" || pattern.kind === "missing";
  return findingAt(spot, {
    code: "gradient-mismatch",
    severity: "error",
    message: sentences(
      `${gradient.name} does not match ${objective.name} ${where}: it gives ${describeWrong(objective, wrong)}.`,
      others.length > 0 && `It is also wrong for ${namesOf(objective, others)}.`,
      (isVague && blame && describeCorrection(blame)) || pattern.description,
      "Correct it, or use the automatic gradient.",
    ),
    place: blame ? placeOf(blame.site) : { span: gradient.span },
    fixes: [useAutomaticGradient],
    iteration,
  });
}

export const gradientMismatch: Cause = {
  atStart(start) {
    if (start.subject.problem.source !== "user" || !Number.isFinite(start.f)) return undefined;
    const here = compare(start);
    if (here) return reportMismatch(start, here.wrong, "at the start point");
    // Many wrong terms vanish at the zeros and ones that people start from.
    const neighbour = start.neighbour(0);
    const nearby = compare(neighbour);
    return neighbour && nearby && reportMismatch(neighbour, nearby.wrong, "close to the start point");
  },
  atEnd(end) {
    if (end.subject.problem.source !== "user" || end.result.status === "unbounded") return undefined;
    const here = compare(end, end.gradient);
    if (here) return reportMismatch(end, here.wrong, "where the run ended", end.lastIteration);
    // A wrong factor vanishes with the gradient, and a wrong branch may begin just past the last point.
    const neighbour = end.neighbour(0);
    const nearby = compare(neighbour);
    if (neighbour && nearby)
      return reportMismatch(neighbour, nearby.wrong, "close to where the run ended", end.lastIteration);
    if (!end.assessedAs("wrong-gradient") || end.recording) return undefined;
    const { name, userGradient } = end.objective;
    return findingAt(end, {
      code: "gradient-mismatch",
      severity: "error",
      message: `The gradient does not match ${name} where the run ended, though no one component is to blame. Look for a rounding that it ignores.`,
      place: userGradient && { span: userGradient.span },
      fixes: [useAutomaticGradient],
    });
  },
};
