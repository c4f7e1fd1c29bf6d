import { simple } from "acorn-walk";
import { describeValue } from "../../objective/describe-value";
import { packageOf } from "../../objective/package-name";
import type { Examined } from "../subject";
import type { Finding, SourceSpan } from "../../trace/finding";
import { findingAt, spanOf, startTag, type Place } from "../findings";
import { failureAt, failureOf, type Failure } from "../probes/failure";
import { sentences, valuesOf } from "../wording";
import type { Cause } from "./cause";

const maxCallers = 3;

/** A value that is no Error has no stack, so the `throw` statements that could have thrown it are ranked. */
function throwStatementOf(program: Examined["program"], thrown: unknown): SourceSpan | undefined {
  let best: { span: SourceSpan; likeness: number } | undefined;
  for (const module of program.modules.filter(({ inPackage }) => !inPackage)) {
    simple(module.ast, {
      ThrowStatement(node) {
        const { argument } = node;
        let likeness = 1;
        if (argument.type === "Literal") likeness = argument.value === thrown ? 3 : 0;
        else if (argument.type === "ObjectExpression") likeness = typeof thrown === "object" ? 2 : 0;
        else if (argument.type === "TemplateLiteral") {
          const fits =
            typeof thrown === "string" &&
            argument.quasis.every(({ value }) => thrown.includes(value.cooked ?? ""));
          likeness = fits ? 2 : 0;
        } else if (argument.type === "NewExpression") likeness = thrown instanceof Object ? 0.5 : 0;
        if (likeness > (best?.likeness ?? 0)) best = { span: spanOf({ module, node }), likeness };
      },
    });
  }
  return best?.span;
}

function stackOf(error: unknown): string {
  return typeof error === "object" && error !== null && "stack" in error ? String(error.stack) : "";
}

function placeOfThrow(program: Examined["program"], error: unknown, fallback: SourceSpan): Place {
  const packages = new Set(program.modules.filter(({ inPackage }) => inPackage).map(({ path }) => path));
  const allFrames = program.framesOf(stackOf(error));
  const frames = allFrames.filter(({ file }) => !packages.has(file));
  const [span, ...callers] = new Map(frames.map((frame) => [`${frame.file}:${frame.line}`, frame])).values();
  if (!span) return { span: (stackOf(error) === "" && throwStatementOf(program, error)) || fallback };
  return {
    span,
    packageName: packages.has(allFrames[0].file) ? packageOf(allFrames[0].file) : undefined,
    related: callers.slice(0, maxCallers).map((call) => ({ ...call, message: "Called from here." })),
  };
}

function describeThrown(error: unknown): string {
  const message =
    typeof error === "object" && error !== null && "message" in error ? error.message : undefined;
  if (typeof message !== "string") return `This code threw ${describeValue(error)}.`;
  const text = error instanceof Error ? `${error.name}: ${message}` : message;
  return sentences(
    /[.!?]$/.test(text) ? text : `${text}.`,
    message.includes("call stack size") && "Look for a recursion that never ends.",
  );
}

/** The finding for anything that the user's code threw, also while its file loaded. */
export function explainThrown(
  program: Examined["program"],
  error: unknown,
  fallbackSpan: SourceSpan,
): Finding {
  const { span, related } = placeOfThrow(program, error, fallbackSpan);
  return {
    code: "threw",
    severity: "error",
    message: describeThrown(error),
    ...span,
    ...(related?.length && { related }),
  };
}

function report({ error, spot, inGradient }: Failure, iteration?: number): Finding {
  const { objective, x } = spot;
  const culprit = (inGradient && objective.userGradient) || objective;
  const atStart = x.every((value, i) => value === objective.start[i]);
  return findingAt(spot, {
    code: "threw",
    severity: "error",
    message: sentences(
      describeThrown(error),
      atStart
        ? `It was thrown when ${culprit.name} was called at the start point.`
        : `It was thrown when the solver tried ${valuesOf(objective, x)}. To rule a point out, return Infinity instead, and the solver will step back.`,
    ),
    place: placeOfThrow(objective.program, error, culprit.span),
    related: atStart ? startTag(spot) : [],
    iteration,
  });
}

export const threw: Cause = {
  atStart(start) {
    const failure = failureAt(start);
    return failure && report(failure);
  },
  atEnd(end) {
    const failure = failureOf(end);
    return failure && report(failure, end.lastIteration);
  },
};
