import type { RecordOptions } from "../../../autodiff/recording";
import type { Finding } from "../../../trace/finding";
import { formatCount } from "../../../trace/format";
import { findingAt, momentOf, placeOf, startTag, type Place } from "../../findings";
import { restartAt, useAutomaticGradient } from "../../fixes";
import { along } from "../../probes/directions";
import type { Ending } from "../../probes/ending";
import { noiseMargin, type Spot } from "../../probes/spot";
import { birthOfDerivative, birthOfValue, isSound } from "../../recordings/birth";
import { variablesBehind } from "../../recordings/dependence";
import { nameOf, sentences, valuesOf } from "../../wording";
import type { Cause } from "../cause";
import { describeBirth } from "./describe-birth";

interface Account {
  fact: string;
  advice?: string;
  place?: Place;
  inHandWritten?: boolean;
}

/** Where and why f or its gradient is not finite at a spot. */
function accountOf(spot: Spot, where: string): Account {
  const { objective, subject, f, x } = spot;
  const isHandWritten = Number.isFinite(f) && subject.problem.source === "user";
  const component = isHandWritten
    ? (spot.handWrittenGradient?.findIndex((g) => !Number.isFinite(g)) ?? -1)
    : -1;
  const inHandWritten = component >= 0;
  const options: RecordOptions = inHandWritten ? { gradientComponent: component } : {};
  const recording = spot.investigator.recordAnyLength(x, options);
  const inValue = inHandWritten || !Number.isFinite(f);
  const birth = recording && (inValue ? birthOfValue(recording) : birthOfDerivative(recording));
  if (birth) {
    const isTraceable = !recording.isSparse && birth.id >= 0 && birth.operands.every(isSound);
    const variables = isTraceable ? variablesBehind(recording, birth.id) : [];
    const moment = birth.moment ?? momentOf(spot, birth.id, options);
    const { fact, advice } = describeBirth(birth, moment, where);
    const inputs = variables.length > 0 && `It depends on ${valuesOf(objective, x, variables)}.`;
    return {
      fact: sentences(fact, inputs),
      advice,
      place: placeOf(birth.site, moment?.callers),
      inHandWritten,
    };
  }
  const place = inValue && recording?.returnSite ? placeOf(recording.returnSite) : undefined;
  if (!Number.isFinite(f))
    return { fact: `${objective.name} returns ${f} ${where}, with ${valuesOf(objective, x)}.`, place };
  const which = inHandWritten ? ` by ${nameOf(objective, component)}` : "";
  return {
    fact: `The derivative${which} is not finite ${where}, with ${valuesOf(objective, x)}.`,
    place,
    inHandWritten,
  };
}

export function reportNotFinite(spot: Spot, where: string): Finding {
  const { fact, advice, place, inHandWritten } = accountOf(spot, where);
  const sound = [0, 1, 2, 3].map((seed) => spot.neighbour(seed)).find((near) => near?.gradient);
  return findingAt(spot, {
    code: "not-finite",
    severity: "error",
    message: sentences(fact, advice, (sound || !advice) && "A different start may avoid it."),
    place,
    related: startTag(spot),
    fixes: [
      ...(sound ? restartAt(spot, sound.x, "Set @start to a point nearby where it is finite") : []),
      ...(inHandWritten ? [useAutomaticGradient] : []),
    ],
  });
}

/** A point outside the domain that the shortest steps downhill already reach. */
function beyondEdge(ending: Ending): Spot | undefined {
  const { downhill, result, x } = ending;
  if (!downhill) return undefined;
  for (const t of [1e-12, 1e-9, 1e-6, result.status === "limit" ? 1e-6 : 1e-4]) {
    const trial = ending.at(along(x, downhill, t));
    if (!Number.isFinite(trial.f) || !trial.gradient) return trial;
    if (trial.f > ending.f + noiseMargin * ending.expectedNoise) break;
  }
  return undefined;
}

function reportEdge(ending: Ending, outside: Spot): Finding {
  const { fact, place } = accountOf(outside, "just past the point where the run ended");
  return findingAt(outside, {
    code: "not-finite",
    severity: "error",
    message: sentences(
      fact,
      `The run is stuck at this edge, where ${ending.objective.name} is still falling, so the other variables may not have settled.`,
      "Make the edge unreachable: use Math.exp or the square of a variable for what must stay positive, or add a smooth penalty.",
    ),
    place,
    iteration: ending.lastIteration,
  });
}

/** The root of a sum of squares that is 0 has no slope. The gradient takes it as 0, which often gets by. */
function remarkOnSingularStart(start: Spot): Finding | undefined {
  if (!start.summary?.isSingular || start.subject.problem.source !== "automatic" || !start.gradient)
    return undefined;
  const { fact, place } = accountOf(start, "at the start point");
  const message = `${fact} Its slope was taken as 0 there.`;
  return findingAt(start, { code: "not-finite", severity: "info", message, place, related: startTag(start) });
}

export const notFinite: Cause = {
  atStart: (start) =>
    Number.isFinite(start.f) ? remarkOnSingularStart(start) : reportNotFinite(start, "at the start point"),
  atEnd(ending) {
    const { log, result } = ending;
    if (result.reason === "not-finite-start") return reportNotFinite(ending, "at the start point");
    if (!Number.isFinite(ending.f) || !ending.gradient) return reportNotFinite(ending, "where the run ended");
    if (ending.summary?.isSingular && ending.waysDown.length > 0) {
      return reportNotFinite(ending, result.iterations === 0 ? "at the start point" : "where the run ended");
    }
    if (log.faultyTrials === 0 || (ending.claimsMinimum && ending.isLevel)) return undefined;
    const outside = beyondEdge(ending);
    return outside && reportEdge(ending, outside);
  },
  aside(ending, root) {
    const { log } = ending;
    if (root || !log.firstFaultyTrial) return undefined;
    const trial = ending.at(log.firstFaultyTrial.x).withinBudget();
    const { fact, place } = accountOf(trial, "at a trial step");
    return findingAt(trial, {
      code: "not-finite",
      severity: "info",
      message: `${fact} The solver stepped back from ${formatCount(log.faultyTrials, "such step")} and went on, so nothing needs to change.`,
      place,
      iteration: log.firstFaultyTrial.k,
    });
  },
};
