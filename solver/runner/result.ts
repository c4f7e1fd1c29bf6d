import type { HeaderRecord, ResultRecord } from "../trace/records";
import { toArgument, toArray } from "../trace/shape";
import { opposite } from "../trace/sign";
import type { Checkpoint, Conclusion } from "./protocol";

export const cancelledMessage = "The run was cancelled. This is the best point so far, not a minimum.";
export const outOfTimeMessage =
  "The run reached its timeout before it converged. This is the best point so far: set a longer timeout, or start again from it.";

export function resultRecord(header: HeaderRecord, { point, ...verdict }: Conclusion): ResultRecord {
  return {
    type: "result",
    status: verdict.status,
    message:
      header.maximize && verdict.message === cancelledMessage
        ? cancelledMessage.replace("minimum", "maximum")
        : verdict.message,
    f: header.maximize ? opposite(point.f) : point.f,
    x: toArray(point.x),
    argument: toArgument(header.shape, point.x),
    gradientNorm: point.gradientNorm,
    iterations: point.iterations,
    evaluations: point.evaluations,
    calls: point.calls,
    ...verdict.holding,
    ...verdict.search,
    ...verdict.uncertainty,
    gradientSource: verdict.gradientSource,
    gradientDetail: verdict.gradientDetail,
    method: header.method.method,
    seconds: point.seconds,
    diagnostics: verdict.findings,
  };
}

/** The state of a run whose solver has not begun. */
export function beforeSolving(start: Float64Array, f = NaN): Checkpoint {
  return { x: start, f, gradientNorm: NaN, iterations: 0, evaluations: { f: 0, g: 0 }, calls: 0, seconds: 0 };
}
