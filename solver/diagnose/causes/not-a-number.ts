import { isList, isRecord } from "../../objective/describe-value";
import { BadReturnError } from "../../objective/objective";
import type { Finding } from "../../trace/finding";
import { findingAt, placeOf } from "../findings";
import { useAutomaticGradient } from "../fixes";
import { failureAt, failureOf, type Failure } from "../probes/failure";
import { onlyReturnOf } from "../source/only-return";
import { sentences, valuesOf } from "../wording";
import type { Cause } from "./cause";

function adviceFor(returned: unknown, hasReturn: boolean): string {
  if (returned instanceof Promise)
    return "An objective cannot be async: await its data at the top level of the file.";
  if (isList(returned)) return "Combine the values into one, such as their sum or the sum of their squares.";
  if (typeof returned === "string") return "Return the number itself, and format it elsewhere.";
  if (typeof returned === "boolean") return "Return a number that says by how much the test is missed.";
  if (returned === undefined && !hasReturn) return "It reached its end without a `return`.";
  if (returned === undefined || returned === null) return "To rule a point out, return Infinity.";
  const field = isRecord(returned) && Object.keys(returned).find((key) => typeof returned[key] === "number");
  return field
    ? `Return only the number to minimize, such as \`${field}\`.`
    : "Return the one number to minimize.";
}

function report(failure: Failure | undefined, iteration?: number): Finding | undefined {
  if (!(failure?.error instanceof BadReturnError)) return undefined;
  const { error, spot } = failure;
  const { objective, x } = spot;
  const inGradient = error.source === "gradient";
  const culprit = (inGradient && objective.userGradient) || objective;
  const recording = spot.investigator.recordAnyLength(x, inGradient ? { gradientComponent: 0 } : {});
  const ranOffItsEnd = recording && !recording.thrown && error.returned === undefined;
  const site = recording?.returnSite ?? (ranOffItsEnd ? undefined : onlyReturnOf(culprit));
  // A gradient with too few or too many entries is a wrong gradient, rather than no gradient.
  const isMisshapen = inGradient && (isList(error.returned) || isRecord(error.returned));
  return findingAt(spot, {
    code: isMisshapen ? "gradient-mismatch" : "not-a-number",
    severity: "error",
    message: sentences(
      error.message,
      iteration !== undefined && `That was when the solver tried ${valuesOf(objective, x)}.`,
      inGradient
        ? "Return one derivative for each variable, in the variables' own shape."
        : (error.remedy?.advice ?? adviceFor(error.returned, site !== undefined)),
    ),
    place: site ? placeOf(site) : { span: culprit.span },
    fixes: inGradient ? [useAutomaticGradient] : error.remedy?.fixes,
    iteration,
  });
}

export const notANumber: Cause = {
  atStart: (start) => report(failureAt(start)),
  atEnd: (end) => report(failureOf(end), end.lastIteration),
};
