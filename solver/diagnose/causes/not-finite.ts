import type { RecordOptions } from "../../autodiff/recording";
import type { Finding } from "../../trace/finding";
import { formatCount } from "../../trace/format";
import { findingAt, momentOf, placeOf, startTag, type Place } from "../findings";
import { restartAt, useAutomaticGradient } from "../fixes";
import { along } from "../probes/directions";
import type { Ending } from "../probes/ending";
import { Spot } from "../probes/spot";
import { birthOfDerivative, birthOfValue } from "../recordings/birth";
import { variablesBehind } from "../recordings/dependence";
import { nameOf, sentences, valuesOf } from "../wording";
import type { Cause } from "./cause";
import { describeBirth } from "./not-finite-wording";

interface Account {
  fact: string;
  advice?: string;
  place?: Place;
  inHandWritten?: boolean;
}

/** Where and why f or its gradient is not finite at a spot. */
function accountOf(spot: Spot, where: string): Account {
  const { objective, subject, f, x } = spot;
  const inHandWritten = Number.isFinite(f) && subject.problem.source === "user";
  const component = inHandWritten
    ? (spot.handWrittenGradient?.findIndex((g) => !Number.isFinite(g)) ?? -1)
    : -1;
  const options: RecordOptions = component >= 0 ? { gradientComponent: component } : {};
  const recording = spot.investigator.record(x, options);
  const inValue = component >= 0 || !Number.isFinite(f);
  const birth = recording && (inValue ? birthOfValue(recording) : birthOfDerivative(recording));
  if (birth) {
    const variables = birth.id >= 0 ? variablesBehind(recording, birth.id) : [];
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
  const which = component >= 0 ? ` by ${nameOf(objective, component)}` : "";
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
  const { downhill, result, sampler, x } = ending;
  if (!downhill) return undefined;
  for (const t of [1e-12, 1e-9, 1e-6, result.status === "limit" ? 1e-6 : 1e-4]) {
    const trial = new Spot(sampler, along(x, downhill, t));
    if (!Number.isFinite(trial.f) || !trial.gradient) return trial;
    if (trial.f > ending.f + 8 * ending.expectedNoise) break;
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

export const notFinite: Cause = {
  atStart: (start) => (Number.isFinite(start.f) ? undefined : reportNotFinite(start, "at the start point")),
  atEnd(ending) {
    const { log, result } = ending;
    if (result.reason === "not-finite-start") return reportNotFinite(ending, "at the start point");
    if (!Number.isFinite(ending.f) || !ending.gradient) return reportNotFinite(ending, "where the run ended");
    if (log.faultyTrials === 0 || (ending.claimsMinimum && ending.isLevel)) return undefined;
    const outside = beyondEdge(ending);
    return outside && reportEdge(ending, outside);
  },
  aside({ log, sampler }, root) {
    if (root || !log.firstFaultyTrial) return undefined;
    const trial = new Spot(sampler, log.firstFaultyTrial.x).withinBudget();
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
