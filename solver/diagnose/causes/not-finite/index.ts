import type { RecordOptions } from "../../../autodiff/recording";
import { describeMethod } from "../../../core/options";
import { comeBack } from "../../../core/strategies/walls/come-back";
import type { Finding } from "../../../trace/finding";
import { formatCount } from "../../../trace/format";
import { findingAt, momentOf, placeOf, startTag, type Place } from "../../findings";
import { restartAt, useAutomaticGradient } from "../../fixes";
import type { FinalPoint } from "../../probes/final-point";
import type { Spot } from "../../probes/spot";
import { birthOfDerivative, birthOfValue, droppedBirths, isSound } from "../../recordings/birth";
import { nameOf, senseOf, sentences, signed, valuesOf } from "../../wording";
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
    const variables = isTraceable ? recording.tape.variablesBehind([birth.id]) : [];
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
    return {
      fact: `${objective.name} returns ${signed(objective, f)} ${where}, with ${valuesOf(objective, x)}.`,
      place,
    };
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

function reportEdge(end: FinalPoint, outside: Spot): Finding {
  const { fact, place } = accountOf(outside, "just past the point where the run ended");
  return findingAt(outside, {
    code: "not-finite",
    severity: "error",
    message: sentences(
      fact,
      `The run is stuck at this edge, where ${end.objective.name} is still ${senseOf(end.objective).falling}, so the other variables may not have settled.`,
      "State the edge as a bound or a constraint, so that the run can slide along it.",
    ),
    place,
    iteration: end.lastIteration,
  });
}

/** Whether an operation that f depends on has no finite slope here, whatever the gradient made of it. */
const isSingular = ({ recording }: Spot): boolean =>
  recording !== undefined && birthOfDerivative(recording) !== undefined;

/** Terms that a test skips for being NaN cost nothing, so a run may have gained by losing them. */
function warnOfDroppedTerms(end: FinalPoint): Finding | undefined {
  const births = end.recording ? droppedBirths(end.recording) : [];
  const atStart = births.length > 0 ? end.at(end.objective.start).recording : undefined;
  // Code may compute a value that it has no use for, and then does so from the start.
  if (births.length <= (atStart ? droppedBirths(atStart).length : 0)) return undefined;
  const [birth] = births;
  const moment = momentOf(end, birth.id);
  const { fact, advice } = describeBirth(birth, moment, "at the result");
  return findingAt(end, {
    code: "not-finite",
    severity: "warning",
    message: sentences(
      fact,
      `The code drops ${formatCount(births.length, "such value")}, so the run may have gained only by leaving data out.`,
      "Return Infinity for such a point, and the solver will stay away from it.",
      advice,
    ),
    place: placeOf(birth.site, moment?.callers),
    iteration: end.lastIteration,
  });
}

/** The root of a sum of squares that is 0 has no slope. The gradient takes it as 0, which often gets by. */
function remarkOnSingularStart(start: Spot): Finding | undefined {
  if (!isSingular(start) || start.subject.problem.source !== "automatic" || !start.gradient) return undefined;
  const { fact, place } = accountOf(start, "at the start point");
  const message = `${fact} Its slope was taken as 0 there.`;
  return findingAt(start, { code: "not-finite", severity: "info", message, place, related: startTag(start) });
}

export const notFinite: Cause = {
  atStart(start) {
    if (Number.isFinite(start.f)) return remarkOnSingularStart(start);
    // The default method comes back from behind a wall.
    const isDefault = describeMethod(start.subject.options).method === "auto";
    return isDefault && comeBack(start.investigator, start.x, start.f)
      ? undefined
      : reportNotFinite(start, "at the start point");
  },
  atEnd(end) {
    const { result } = end;
    if (result.reason === "not-finite-start") return reportNotFinite(end.at(end.x), "at the start point");
    const edge = end.assessedAs("edge");
    if (edge) return reportEdge(end, end.at(edge.outside));
    // A run that came down a cone may land on its very tip, which is then a kink like any other.
    const isOnTip = result.iterations > 0 && end.assessedAs("kink");
    if (isOnTip || !end.assessedAs("hidden-fall", "kink", "plateau", "slope") || !isSingular(end))
      return warnOfDroppedTerms(end);
    return reportNotFinite(end, result.iterations === 0 ? "at the start point" : "where the run ended");
  },
  aside(end, root) {
    const { log } = end;
    const dropped = warnOfDroppedTerms(end);
    if (dropped || root || !log.firstFaultyTrial || end.result.walls) return dropped;
    const trial = end.at(log.firstFaultyTrial.x).withinBudget();
    // With constraints, a search also steps back from where one of those has no value.
    if (end.subject.model.constraints && trial.gradient) return undefined;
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
