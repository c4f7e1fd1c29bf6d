import type { Operation, Recording } from "../../autodiff/recording";
import type { Assessment } from "../../core/assess/assessment";
import { ROUNDING_ACCURACY, SWAMPED } from "../../core/assess/tolerances";
import { relativeLength } from "../../core/linear/directions";
import { isShortFloat } from "../../core/model/tape/operations";
import type { Fix } from "../../trace/finding";
import { formatNumber } from "../../trace/format";
import { findingAt, locate, type Place } from "../findings";
import { useAutomaticGradient } from "../fixes";
import type { FinalPoint } from "../probes/final-point";
import { namesOf, quote, sentences, short, shown } from "../wording";
import type { Cause } from "./cause";

/** A sum has cancelled when it is below this share of its terms. */
const cancelled = 0.05;
/** The large terms made the error, but the subtraction that exposes it is where the code can change. */
const blameOfCancellation = 10;
/** A value has no reliable digit once its noise is this share of it and of the run's fall. */
const meaningless = 0.1;

/** The error that a sum exposes when its terms nearly cancel, and otherwise 0. */
function cancellationOf({ tape }: Recording, id: number): number {
  const name = tape.nameOf(id);
  const size = Math.abs(tape.leftValue(id));
  const hasCancelled = (name === "-" || name === "+") && Math.abs(tape.value[id]) < cancelled * size;
  return hasCancelled ? (Math.abs(tape.adjoint[id]) * size * Number.EPSILON) / 2 : 0;
}

/** The operation that is most to blame for the noise in f. */
function noisiestOf(recording: Recording): Operation | undefined {
  const { tape } = recording;
  let worst = { id: -1, blame: 0 };
  for (let id = tape.n; id < tape.length; id++) {
    const blame = Math.max(tape.roundingOf(id), blameOfCancellation * cancellationOf(recording, id));
    if (blame > worst.blame) worst = { id, blame };
  }
  return worst.id < 0 ? undefined : recording.operation(worst.id);
}

function sourceOfNoise(end: FinalPoint): { words?: string; place?: Place } {
  const { recording } = end;
  const operation = recording && noisiestOf(recording);
  if (!recording || !operation?.site) return {};
  const { id, name, operands, site, value } = operation;
  const place = locate(end, { site, id });
  if (isShortFloat(name))
    return { place, words: `${quote(site)} keeps only a few digits. Compute in full precision.` };
  const size = short(Math.max(...operands.map((operand) => Math.abs(Number(operand.value)))));
  const words =
    cancellationOf(recording, id) > 0
      ? `Most of it shows in ${quote(site)}, where two numbers near ${size} cancel to ${short(value)}.`
      : `Most of it comes from ${quote(site)}, which works with numbers as large as ${size}.`;
  return { place, words };
}

function fixesFor({ result, subject }: FinalPoint, isTooStrict: boolean): Fix[] {
  const { gtol } = subject.options;
  const reachable = `1e${Math.ceil(Math.log10(result.gradientNorm)) + 1}`;
  const canBeExact = subject.problem.source === "finite-difference" && subject.problem.findings.length === 0;
  return [
    ...(canBeExact ? [useAutomaticGradient] : []),
    ...(isTooStrict && gtol !== undefined
      ? [{ title: `Set @gtol to ${reachable}, which is within reach`, tags: { gtol: reachable } }]
      : []),
  ];
}

/** A search that goes by values ran out of digits close to the minimum, short of the tolerance that was asked. */
function closeIn(end: FinalPoint): Extract<Assessment, { kind: "slope" }> | undefined {
  const { reason, method } = end.result;
  const slope =
    reason === "rounding" && method.parameters.stop !== "auto" ? end.assessedAs("slope") : undefined;
  return slope && relativeLength(slope.step, end.sizes) <= ROUNDING_ACCURACY.relative ? slope : undefined;
}

/** The way down is an ordinary one, but so faint beside the noise that finite differences could not see it. */
function lostSlope(end: FinalPoint): Extract<Assessment, { kind: "hidden-fall" }> | undefined {
  const fall = end.subject.problem.approximateGradient ? end.assessedAs("hidden-fall") : undefined;
  const sawNoCurvature = fall && fall.inertia.positive + fall.inertia.negative === 0;
  return sawNoCurvature && end.noise > SWAMPED.withCurvature * (end.f - fall.lower.f) ? fall : undefined;
}

export const roundingLimit: Cause = {
  atEnd(end) {
    const { objective, result, subject } = end;
    const level = end.assessedAs("plateau");
    const assessment = level?.jump
      ? level
      : (end.assessedAs("noise", "minimum") ?? closeIn(end) ?? lostSlope(end));
    if (!assessment || result.status === "limit") return undefined;
    const isTooStrict = assessment.kind === "minimum" || assessment.kind === "slope";
    const { words, place } = sourceOfNoise(end);
    const { gtol } = subject.options;
    const noise = `rounding errors of up to ${formatNumber(end.noise, 2)} in ${objective.name}`;
    return findingAt(end, {
      code: "rounding-limit",
      severity: "warning",
      message: sentences(
        isTooStrict
          ? `The gradient came down to ${short(result.gradientNorm)}, but not to ${gtol === undefined ? "the tolerance" : `the ${short(gtol)}`} that was asked: ${noise} hide any further progress.`
          : `The run could not settle ${namesOf(objective, assessment.variables)}: what is left to gain is lost in ${noise}.`,
        words,
        subject.problem.approximateGradient &&
          "The gradient comes from finite differences, which magnify those errors.",
        isTooStrict
          ? "This point is as good as the arithmetic allows, so ask for less accuracy, or avoid the large numbers."
          : "Leave out large constants, and centre the data before computing with it.",
      ),
      place,
      fixes: fixesFor(end, isTooStrict),
      iteration: end.lastIteration,
    });
  },
  aside(end) {
    const { descent, f, objective } = end;
    if (!end.hasConverged || descent === 0 || !end.isReadable) return undefined;
    if (end.noise < meaningless * (descent + Math.abs(f))) return undefined;
    const { words, place } = sourceOfNoise(end);
    const fact = `The gradient pins the point down, but the value ${shown(objective, f)} means little: ${objective.name} has rounding errors of up to ${formatNumber(end.noise, 2)}.`;
    return findingAt(end, {
      code: "rounding-limit",
      severity: "info",
      message: sentences(fact, words),
      place,
    });
  },
};
