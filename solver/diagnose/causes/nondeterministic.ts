import type { Recording, Site } from "../../autodiff/recording";
import type { Finding } from "../../trace/finding";
import { findingAt, placeOf } from "../findings";
import { noiseMargin, type Spot } from "../probes/spot";
import { nearestInfluence } from "../source/influence";
import { fromTo, quote, sentences } from "../wording";
import type { Cause } from "./cause";

/** A warm-started inner solver differs in its last digits from call to call, which does no harm. */
const harmlessShare = 1e-11;
/** Fainter noise still lets a run come close, so that run goes ahead. */
const ruinousShare = 1e-6;

/** The first expression that computes something else the second time. A long evaluation does not show it. */
function firstDivergence(spot: Spot): { site?: Site; recording: Recording } | undefined {
  const first = spot.investigator.record(spot.x);
  if (!first) {
    const sparse = spot.investigator.recordSparsely(spot.x);
    return sparse && { recording: sparse };
  }
  const values = Float64Array.from({ length: first.operationCount }, (_, id) => first.operation(id).value);
  const recording = spot.investigator.record(spot.x);
  if (!recording) return undefined;
  const id = values.findIndex(
    (value, k) => k < recording.operationCount && !Object.is(value, recording.operation(k).value),
  );
  return { site: id < 0 ? recording.returnSite : recording.operation(id).site, recording };
}

function culpritOf(spot: Spot): { site: Site; isState: boolean } | undefined {
  const divergence = firstDivergence(spot);
  if (!divergence) return undefined;
  const { impureCalls, stateWrites } = divergence.recording;
  const random = impureCalls.filter((call) => /random/i.test(quote(call)));
  const nearest = (candidates: readonly Site[]): Site | undefined =>
    divergence.site && nearestInfluence(spot.objective.program, divergence.site, candidates);
  const site =
    nearest(random) ??
    random[0] ??
    nearest(impureCalls) ??
    nearest(stateWrites) ??
    stateWrites[0] ??
    impureCalls[0] ??
    divergence.site;
  return site && { site, isState: stateWrites.includes(site) };
}

function explain(culprit: ReturnType<typeof culpritOf>): string {
  if (!culprit) return "Look for random numbers, the time, or a variable that outlives the call.";
  return culprit.isState
    ? `${quote(culprit.site)} changes something that outlives the call. Reset it at the top of the function, or work on a copy.`
    : `${quote(culprit.site)} differs on every call. Draw such values once, outside the function, and reuse them.`;
}

/** Compares f at a spot with other values that the same point gave. */
function compare(spot: Spot, others: number[], isBeforeRun: boolean): Finding | undefined {
  const other = others.find(
    (f) => Math.abs(f - spot.f) > harmlessShare * Math.abs(spot.f) + noiseMargin * spot.expectedNoise,
  );
  if (other === undefined) return undefined;
  const culprit = culpritOf(spot);
  const isFaint = Math.abs(other - spot.f) < ruinousShare * Math.abs(spot.f);
  return findingAt(spot, {
    code: "nondeterministic",
    severity: isFaint && isBeforeRun ? "warning" : "error",
    message: sentences(
      `${spot.objective.name} changed ${fromTo(spot.f, other)} at the very same point, so the solver cannot tell whether a step helped.`,
      explain(culprit),
    ),
    place: culprit && placeOf(culprit.site),
  });
}

/** Once is enough unless the code could vary, since a random choice may well come out the same twice. */
function repeats({ sampler, summary, x }: Spot): number[] {
  const count = summary?.isImpure && sampler.affords(16, "value") ? 8 : 1;
  return Array.from({ length: count }, () => sampler.value(x));
}

export const nondeterministic: Cause = {
  atStart: (start) => compare(start, repeats(start), true),
  atEnd(ending) {
    const { log, objective, sampler, summary, result } = ending;
    if (summary?.isImpure === false) return undefined;
    // The run's own value came from other code than the probes', and so is only a hint.
    const drifted =
      Math.abs(result.f - ending.f) > 1e-6 * (Math.abs(ending.f) + Math.abs(log.startValue ?? 0));
    if (!summary && result.f === ending.f) return undefined;
    sampler.value(objective.start);
    return compare(ending, [...repeats(ending), ...(drifted ? [result.f] : [])], false);
  },
};
