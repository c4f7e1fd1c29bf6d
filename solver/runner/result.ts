import type { Finding } from "../trace/finding";
import type { HeaderRecord, ResultRecord, Status } from "../trace/records";
import { toArgument } from "../trace/shape";
import type { Checkpoint } from "./protocol";

export const cancelledMessage = "The run was cancelled. This is the best point so far, not a minimum.";
export const outOfTimeMessage =
  "The run reached its timeout before it converged. This is the best point so far: set a longer timeout, or start again from it.";

export function resultRecord(
  header: HeaderRecord,
  point: Checkpoint,
  verdict: { status: Status; message: string; findings: Finding[] },
): ResultRecord {
  return {
    type: "result",
    status: verdict.status,
    message: verdict.message,
    f: point.f,
    x: Array.from(point.x),
    argument: toArgument(header.shape, point.x),
    gradientNorm: point.gradientNorm,
    iterations: point.iterations,
    evaluations: point.evaluations,
    gradientSource: header.gradientSource,
    gradientDetail: header.gradientDetail,
    method: header.method.method,
    seconds: point.seconds,
    diagnostics: verdict.findings,
  };
}
