import { variableNames } from "../trace/shape";
import { argumentBuilder, asNumber } from "./arguments";
import { invoke, type CallPlan } from "./calling/invoke";
import { residualsOf, sumOfSquares } from "./calling/measure";
import { measureOfModel } from "./calling/model";
import { divideParameters, supplyGiven, type Division, type Supplies } from "./calling/parameters";
import { filledGradient, returnedGradient } from "./calling/user-gradient";
import type { Declared } from "./declared";
import { isList } from "./describe-value";
import type { ObjectiveDeclaration } from "./find";
import { declarationOfVariable, inferShape } from "./infer-shape";
import { BadReturnError, type Measure, type Objective, type UserFunction } from "./objective";
import { offerData, offerForParameters, offerInner, suggestStart } from "./offers/given";
import type { StatedProblem } from "./problem";
import type { Program, Scope } from "./program";
import { profiledVariable } from "./profiled";
import { SetupError, StartError } from "./setup-error";
import type { Signature } from "./signature";
import { spanOfNode } from "./syntax";

/** All that running the user's program has yielded. */
export interface Parts {
  program: Program;
  declaration: ObjectiveDeclaration;
  problem: StatedProblem;
  fn: UserFunction;
  signature: Signature;
  /** The values of the problem's expressions. */
  values: { start?: unknown; given?: unknown; data?: unknown };
  call?: { args: unknown[]; copies: unknown[] };
  reached?: string;
  /** Looks for the hand-written gradient that is a function of its own. */
  findGradient(): UserFunction | undefined;
}

/** The objective as the running program holds it, with the scope that its tags see. */
export type Found = Pick<Parts, "fn" | "signature" | "call" | "reached"> & { scope: Scope };

/** `suggestion` is a start for the parameters that are variables. */
export function missingStart(
  declaration: ObjectiveDeclaration,
  suggestion = declaration.suggestedStart,
): StartError {
  const { name, span } = declaration;
  const offer = offerForParameters(declaration);
  const start = offer?.fixes[0]?.tags.start ?? suggestion;
  const message = `${name} has no start point. Put /** @start ${start} */ above it.${offer ? ` ${offer.advice}` : ""}`;
  return new StartError(message, offer?.fixes.length ? span : undefined, { fixes: offer?.fixes }, suggestion);
}

function readStart(
  { declaration, problem, values, reached }: Parts,
  division: Division,
): ReturnType<typeof inferShape> {
  const { variables, spread, passed } = division;
  const suggestion = suggestStart(
    spread ? (variables.items?.map((item) => item ?? variables) ?? [variables]) : [variables],
  );
  if (!problem.start && passed === undefined) throw missingStart(declaration, suggestion);
  // A function that was given a typed array may count on getting one.
  const container = variables.container ?? (ArrayBuffer.isView(passed) ? "Float64Array" : undefined);
  const declared: Declared = { ...variables, container };
  try {
    return inferShape(
      problem.start ? values.start : passed,
      { variables: declared, spread },
      declaration.name,
      problem.start?.span,
    );
  } catch (error) {
    if (!(error instanceof StartError)) throw error;
    const offer =
      problem.given || problem.data
        ? undefined
        : (offerInner(declaration) ?? offerForParameters(declaration));
    const origin = problem.start ? "" : ` That start is from its ${reached}. Write another with @start.`;
    const message = `${error.message}${origin}${offer ? ` ${offer.advice}` : ""}`;
    const span = error.span ?? (offer?.fixes.length || !problem.start ? declaration.span : undefined);
    throw new StartError(message, span, { fixes: offer?.fixes }, suggestion);
  }
}

/** Makes f of a returned number. Anything else is refused, with the tag that would make sense of it. */
function numberReader({ declaration, problem }: Parts): (returned: unknown) => number {
  return (returned) => {
    if (typeof returned === "number") return problem.maximize ? 0 - returned : returned;
    try {
      return asNumber(returned, declaration.name);
    } catch (error) {
      const { message } = error as BadReturnError;
      if (typeof returned === "function") {
        const { advice, fixes } = offerData(declaration);
        const more = "If it makes the function to minimize, choose the inner one.";
        throw new BadReturnError(message, "objective", returned, { advice: `${advice} ${more}`, fixes });
      }
      if (!isList(returned) || typeof returned[0] !== "number") throw error;
      throw new BadReturnError(message, "objective", returned, {
        advice:
          "To minimize the sum of their squares, add `@residuals`. Otherwise combine the values into one.",
        fixes: [{ title: "Add @residuals", tags: { residuals: "" } }],
      });
    }
  };
}

/** Decides what each parameter gets, and how f comes from what the function returns. */
export function assemble(parts: Parts): Objective {
  const { declaration, problem, fn, signature, values } = parts;
  const { name, span } = declaration;
  const claimed: Supplies = problem.given ? supplyGiven(name, signature, problem.given, values.given) : [];
  const filled = problem.gradient.isNamed
    ? signature.parameters.findIndex((each) => each.name === problem.gradient.name)
    : -1;
  if (filled >= 0) claimed[filled] = { kind: "gradient" };
  const measure: Measure = problem.data
    ? measureOfModel(fn, signature, claimed, problem.data, values.data)
    : { kind: problem.residuals ? "residuals" : "value" };
  if (claimed.some(Boolean) && signature.parameters.every((_, i) => claimed[i])) {
    const tag = problem.given ?? problem.gradient;
    throw new SetupError(`The tags leave ${name} no parameter to vary.`, tag.span);
  }
  const start = problem.start && { value: values.start };
  const division = divideParameters(signature, Array.from(claimed), {
    call: parts.call,
    start,
    keepsDefaults: !declaration.isNested,
  });
  const { shape, start: point } = readStart(parts, division);
  const argumentsAt = argumentBuilder(shape, division.passed ?? values.start);
  const plan: CallPlan = { supplied: division.supplied, argumentsAt, shape, n: point.length };

  const residuals =
    measure.kind === "value"
      ? undefined
      : residualsOf(name, measure, (at, x) => invoke(fn, plan, argumentsAt(at), { x }));
  const readNumber = numberReader(parts);
  const valueOf = (returned: unknown): number =>
    measure.kind === "value"
      ? readNumber(returned)
      : sumOfSquares(residualsOf(name, measure, () => returned)(point));
  const separate = filled < 0 && !problem.data ? parts.findGradient() : undefined;
  let names: string[] = [];
  return {
    ...fn,
    ...plan,
    span,
    program: parts.program,
    maximize: problem.maximize,
    isLikelihood: problem.isLikelihood,
    profiled:
      problem.profile &&
      profiledVariable(shape, problem.profile.value, (text) => {
        throw new SetupError(`@profile ${text}`, problem.profile?.span);
      }),
    measure,
    reached: parts.reached,
    start: point,
    startSpan: problem.start?.span,
    residuals,
    userGradient:
      filled >= 0
        ? filledGradient(fn, problem.gradient.name, plan, problem.maximize, valueOf)
        : separate && returnedGradient(separate, plan, problem.maximize),
    variableName: (index) => {
      if (index >= names.length) names = variableNames(shape, 2 * index + 64);
      return names[index];
    },
    variableSpan: (index) => {
      const node = declaration.fn && declarationOfVariable(shape.root, division.variables, index);
      return node ? spanOfNode(parts.program.entry.source, node) : span;
    },
    value: residuals
      ? (x) => sumOfSquares(residuals(x))
      : (x) => readNumber(invoke(fn, plan, argumentsAt(x))),
  };
}
