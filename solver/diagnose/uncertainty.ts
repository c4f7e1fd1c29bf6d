import type { Assessment } from "../core/assess/assessment";
import { Probe } from "../core/model/probe";
import type { Tape } from "../core/model/tape/tape";
import { estimate, type Claims } from "../statistics/estimate";
import { profileOf } from "../statistics/profile";
import type { Uncertainty } from "../trace/statistics";
import type { FinalPoint } from "./probes/final-point";
import { attempt } from "./probes/sampler";

function claimsAt(end: FinalPoint, probe: Probe): Claims {
  const { objective, subject, x } = end;
  const { measure, residuals } = objective;
  const residualsAt = (at: Float64Array): Float64Array | undefined => {
    if (subject.model.box?.contains(at) === false) return undefined;
    subject.calls.charge();
    const values = attempt(() => residuals?.(at));
    return values?.every(Number.isFinite) ? values : undefined;
  };
  // A gradient that has had to fall back has found the recording wanting.
  const routine = (): Tape | undefined =>
    end.isReadable && subject.problem.findings.length === 0 ? end.recording?.tape : undefined;
  return {
    isLikelihood: objective.isLikelihood === true,
    hasSigma: measure?.kind === "data" && measure.data.sigma !== undefined,
    residuals: residuals && residualsAt,
    record: (isNeeded) => routine() ?? (isNeeded ? probe.record(x) : undefined),
    squares: subject.problem.seen?.squares,
  };
}

/** How sure a run that has converged is of its result, with the profile of one variable if that is asked for. */
export function uncertaintyAt(end: FinalPoint, assessment: Assessment, profiled?: number): Uncertainty {
  const { objective, subject, x, f } = end;
  const probe = new Probe(subject.model);
  const optimum = { probe, x, f, start: objective.start, diagonal: assessment.diagonal };
  const outcome = estimate(optimum, assessment, claimsAt(end, probe));
  if (!("statistics" in outcome)) {
    const unasked = "There is no profile, since f is no fit. A likelihood must be declared as one.";
    const statisticsNote = outcome.note ?? (profiled === undefined ? undefined : unasked);
    return statisticsNote === undefined ? {} : { statisticsNote };
  }
  const { statistics } = outcome;
  if (profiled === undefined) return { statistics };
  if (statistics.standardErrors[profiled] !== null)
    return { statistics: { ...statistics, profile: profileOf(optimum, outcome, profiled) } };
  return {
    statistics,
    statisticsNote: `There is no profile of ${objective.variableName(profiled)}, since it has no standard error.`,
  };
}
