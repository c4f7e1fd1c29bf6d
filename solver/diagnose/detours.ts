import type { Remedy } from "../core/strategies/onward/onward";
import type { Finding } from "../trace/finding";
import type { FinalPoint } from "./probes/final-point";
import { shown } from "./wording";

const remedies: Record<Remedy, string> = {
  "lower-point": "went on from a better point close by",
  elsewhere: "tried other starts",
  kinks: "followed the kinks",
  "quadratic-model": "went on by values alone",
};

/** What was done about an obstacle. Undefined when the run ended at it. */
export function sequelOf({ objective, sequel }: FinalPoint): string | undefined {
  return sequel && `Downhill ${remedies[sequel.remedy]}, and reached ${shown(objective, sequel.f)}.`;
}

/** The first obstacle on the run's way that a cause can explain, as a note: it needs no fix. */
export function noteOnDetours(
  end: FinalPoint,
  explain: (met: FinalPoint) => Finding | undefined,
): Finding | undefined {
  for (const met of end.detours) {
    const finding = explain(met);
    if (finding) return { ...finding, severity: "info" };
  }
  return undefined;
}
