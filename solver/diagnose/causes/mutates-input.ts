import { isDeepStrictEqual } from "node:util";
import type { RecordOptions, Site } from "../../autodiff/recording";
import { invoke } from "../../objective/calling/invoke";
import type { UserFunction } from "../../objective/objective";
import type { ExaminedFunction } from "../subject";
import type { Finding } from "../../trace/finding";
import { findingAt, placeOf } from "../findings";
import { attempt } from "../probes/sampler";
import type { Spot } from "../probes/spot";
import { quote } from "../wording";
import type { Cause } from "./cause";

/** Comparing the arguments costs several evaluations of a cheap function. */
const maxComparedVariables = 100_000;

function report(spot: Spot, culprit: ExaminedFunction, write: Site | undefined): Finding {
  return findingAt(spot, {
    code: "mutates-input",
    severity: "warning",
    message:
      `${write ? quote(write) : culprit.name} changes the argument of ${culprit.name}. Downhill passes a copy, so this run is ` +
      "not affected, but any other caller loses its point. Write to a local variable, or to a copy.",
    place: write ? placeOf(write) : { span: culprit.span },
  });
}

/** For code that has no recording at hand: calls it, and looks at its arguments afterwards. */
function checkByCalling(spot: Spot, culprit: ExaminedFunction, options: RecordOptions): Finding | undefined {
  const { objective, x } = spot;
  const { argumentsAt, supplied = [], measure } = objective;
  const { call, receiver } = culprit as Partial<UserFunction>;
  if (!argumentsAt || !call || x.length > maxComparedVariables) return undefined;
  const given = argumentsAt(x);
  const first = measure?.kind === "data" ? measure.data.x[0] : undefined;
  if (call === objective.call) spot.subject.calls.charge();
  attempt(() => invoke({ call, receiver }, { ...objective, argumentsAt, supplied }, given, { x: first }));
  if (isDeepStrictEqual(given, argumentsAt(x))) return undefined;
  return report(spot, culprit, spot.investigator.recordAnyLength(x, options)?.inputWrites[0]);
}

function checkRecording(spot: Spot): Finding | undefined {
  const write = spot.recording?.inputWrites[0];
  return write && report(spot, spot.objective, write);
}

export const mutatesInput: Cause = {
  atStart(start) {
    const { objective, subject, recording } = start;
    const gradient = subject.problem.source === "user" ? objective.userGradient : undefined;
    const ofObjective = recording ? checkRecording(start) : checkByCalling(start, objective, {});
    return ofObjective ?? (gradient && checkByCalling(start, gradient, { gradientComponent: 0 }));
  },
  // A write that clamps or reorders may happen only later in the run.
  aside: checkRecording,
};
