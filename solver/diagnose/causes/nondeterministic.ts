import type { Recording, Site } from "../../autodiff/recording";
import { NOISE_MARGIN, REPEATABLE } from "../../core/assess/tolerances";
import type { Finding, Fix } from "../../trace/finding";
import { findingAt, placeOf } from "../findings";
import type { Spot } from "../probes/spot";
import { nearestInfluence } from "../source/influence";
import { fromTo, quote, sentences, signed } from "../wording";
import type { Cause } from "./cause";

/** Fainter noise still lets a run come close, so that run goes ahead. */
const ruinousShare = 1e-6;

/** A random choice may be a rare one, and a short run gives it few chances to show. */
function repeatsFor(recording: Recording | undefined): number {
  if (recording?.impureCalls.some((call) => /random/i.test(quote(call)))) return 100;
  return recording?.tape.isImpure ? 8 : 1;
}

const repeatSeed: Fix = { title: "Repeat the same random numbers in every call", tags: { seed: "1" } };

/** The first expression that computes something else the second time. A long evaluation does not show it. */
function firstDivergence(spot: Spot): { site?: Site; recording: Recording } | undefined {
  const first = spot.investigator.recording(spot.x);
  if (!first) {
    const sparse = spot.investigator.recordSparsely(spot.x);
    return sparse && { recording: sparse };
  }
  const values = first.tape.value.subarray(0, first.tape.length);
  const recording = spot.investigator.recording(spot.x);
  if (!recording) return undefined;
  const id = values.findIndex(
    (value, k) => k < recording.tape.length && !Object.is(value, recording.tape.value[k]),
  );
  return { site: id < 0 ? recording.returnSite : recording.operation(id).site, recording };
}

function culpritOf(spot: Spot): { site: Site; isState: boolean; isMathRandom: boolean } | undefined {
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
  const isSeeded = spot.subject.options.seed !== undefined;
  const isMathRandom =
    !isSeeded &&
    site !== undefined &&
    random.includes(site) &&
    !/crypto|getRandomValues|random(Bytes|Int|UUID|Fill)/.test(quote(site));
  return site && { site, isState: stateWrites.includes(site), isMathRandom };
}

function explain(culprit: ReturnType<typeof culpritOf>): string {
  if (!culprit) return "Look for random numbers, the time, or a variable that outlives the call.";
  if (culprit.isMathRandom)
    return `${quote(culprit.site)} differs on every call. Add @seed to give every call the same numbers, or draw them once, outside the function.`;
  return culprit.isState
    ? `${quote(culprit.site)} changes something that outlives the call. Reset it at the top of the function, or work on a copy.`
    : `${quote(culprit.site)} differs on every call. Draw such values once, outside the function, and reuse them.`;
}

/** `other` is another value that the spot gave. */
function report(spot: Spot, other: number, isBeforeRun: boolean): Finding {
  const { objective, f } = spot;
  const culprit = culpritOf(spot);
  const isFaint = Math.abs(other - spot.f) < ruinousShare * Math.abs(spot.f);
  return findingAt(spot, {
    code: "nondeterministic",
    severity: isFaint && isBeforeRun ? "warning" : "error",
    message: sentences(
      `${objective.name} changed ${fromTo(signed(objective, f), signed(objective, other))} at the very same point, so the solver cannot tell whether a step helped.`,
      explain(culprit),
    ),
    place: culprit && placeOf(culprit.site),
    fixes: culprit?.isMathRandom ? [repeatSeed] : [],
  });
}

export const nondeterministic: Cause = {
  atStart(start) {
    const { f, recording, sampler, x } = start;
    // Measured noise would take in the very randomness that is sought.
    const allowed = REPEATABLE * Math.abs(f) + NOISE_MARGIN * (recording?.tape.roundingBound() ?? 0);
    // Once is enough unless the code could vary, since a random choice may well come out the same twice.
    const others = Array.from({ length: repeatsFor(recording) }, () => sampler.value(x));
    const other = others.find((value) => Math.abs(value - f) > allowed);
    return other === undefined ? undefined : report(start, other, true);
  },
  atEnd(end) {
    const other = end.assessedAs("nondeterministic")?.other;
    return other === undefined ? undefined : report(end, other, false);
  },
};
