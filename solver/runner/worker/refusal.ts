import type { ObjectiveDeclaration } from "../../objective/find";
import { SetupError, StartError } from "../../objective/setup-error";
import { spanOnly, type Finding } from "../../trace/finding";
import { messageOf } from "../../trace/format";
import type { Refusal } from "../requests";

/** Why a run could not start. `explain` finds the place of what the user's code threw. */
export function refusalOf(
  error: unknown,
  declaration: ObjectiveDeclaration | undefined,
  explain: (thrown: unknown) => Finding | undefined,
): Refusal {
  if (!(error instanceof SetupError)) {
    const explained = explain(error);
    return {
      message: `The file could not be loaded. ${explained?.message ?? messageOf(error)}`,
      diagnostics: explained ? [explained] : [],
    };
  }
  const { message, details } = error;
  const thrown = error.cause === undefined ? undefined : explain(error.cause);
  // A tag's expression may have failed in the file's own code.
  const inCode =
    thrown && (thrown.line !== declaration?.span.line || thrown.column !== declaration.span.column)
      ? thrown
      : undefined;
  const isStart = error instanceof StartError;
  const span = error.span ?? inCode ?? (isStart ? undefined : explain(error));
  const related = error.span && inCode ? [{ ...spanOnly(inCode), message: "Thrown here." }] : undefined;
  const finding = span && {
    ...span,
    code: "threw" as const,
    severity: "error" as const,
    message,
    ...(related && { related }),
    ...details,
  };
  const refusal: Refusal = { message, diagnostics: finding ? [finding] : [] };
  if (isStart && declaration)
    refusal.needsStart = {
      function: declaration.name,
      suggestion: error.suggestion ?? declaration.suggestedStart,
    };
  return refusal;
}
