import { runWithoutSource, type BareRun } from "../diagnose/without-source";
import { argumentBuilder, gradientFlattener } from "../objective/arguments";
import { unknown } from "../objective/declared";
import { inferShape } from "../objective/infer-shape";
import { profiledVariable } from "../objective/profiled";
import { StartError } from "../objective/setup-error";
import { searchRecord } from "../trace/minima";
import type { Shape } from "../trace/shape";
import { opposite, oppositeIteration } from "../trace/sign";
import { regionOf } from "./region";
import type { MinimizeOptions, MinimizeResult } from "./types";

export type AnyFunction = (...parameters: unknown[]) => unknown;

/** How a flat point becomes the arguments of the user's function. */
export interface Variables {
  name: string;
  shape: Shape;
  start: Float64Array;
  /** The variables, and then `args`. */
  argumentsAt(x: Float64Array): unknown[];
  /** What to say should the start have been spread by mistake. */
  spreadNote?: string;
}

/** `before` counts the parameters ahead of the variables, as a model's x is. */
export function variablesOf(
  role: string,
  fn: unknown,
  initial: unknown,
  { args = [], before = 0 }: { args?: readonly unknown[]; before?: number },
): Variables {
  if (typeof fn !== "function") throw new TypeError(`The ${role} must be a function.`);
  if (!Array.isArray(args))
    throw new TypeError("args must be an array of the arguments that follow the variables, such as [data].");
  const name = fn.name || `The ${role}`;
  const count = fn.length - args.length - before;
  const spread = count > 1;
  const items = Array.from({ length: count }, () => unknown);
  // With data behind them, a variable too many would take its place.
  const variables = spread
    ? { kind: "array" as const, items, maxLength: args.length > 0 ? count : undefined }
    : unknown;
  const spreadNote = spread
    ? `${name} has ${count} parameters to fill, so the start is spread over them, one entry each. ` +
      "If only the first is the variables, pass the others in the `args` option."
    : undefined;
  try {
    const { shape, start } = inferShape(initial, { variables, spread }, name);
    const build = argumentBuilder(shape, initial);
    const argumentsAt = args.length === 0 ? build : (x: Float64Array) => [...build(x), ...args];
    return { name, shape, start, argumentsAt, spreadNote };
  } catch (error) {
    if (error instanceof StartError && spreadNote) error.message += ` ${spreadNote}`;
    throw error;
  }
}

/** The value and the gradient that are minimized. */
function minimized(
  { shape, argumentsAt }: Variables,
  own: (x: Float64Array) => number,
  { gradient, maximize }: MinimizeOptions<never[], unknown>,
): Pick<BareRun, "value" | "gradient"> {
  const value = maximize ? (x: Float64Array) => opposite(own(x)) : own;
  if (gradient === undefined || gradient === null) return { value };
  if (typeof gradient !== "function") throw new TypeError("The gradient must be a function.");
  const flatten = gradientFlattener(shape, "The gradient");
  return {
    value,
    gradient(x, into) {
      flatten((gradient as AnyFunction)(...argumentsAt(x)), into);
      if (maximize) for (let i = 0; i < into.length; i++) into[i] = opposite(into[i]);
    },
  };
}

function profiledIn({ shape, start }: Variables, profile: unknown): number {
  const refuse = (problem: string): never => {
    throw new TypeError(`The option profile ${problem}`);
  };
  if (typeof profile === "string") return profiledVariable(shape, profile, refuse);
  const isIndex =
    typeof profile === "number" && Number.isInteger(profile) && profile >= 0 && profile < start.length;
  return isIndex ? profile : refuse(`takes the name of a variable, or an index below ${start.length}.`);
}

/** Solves and checks. `value` is f in the user's own sign. */
export function run(
  variables: Variables,
  value: (x: Float64Array) => number,
  {
    gradient,
    maximize = false,
    onIteration,
    lower,
    upper,
    fixed,
    subjectTo,
    likelihood = false,
    profile,
    ...options
  }: MinimizeOptions<never[], unknown>,
  squares?: Pick<BareRun, "measure" | "residuals">,
): MinimizeResult<unknown> {
  if (typeof maximize !== "boolean") throw new TypeError("maximize must be true or false.");
  if (typeof likelihood !== "boolean") throw new TypeError("likelihood must be true or false.");
  const { name, shape, spreadNote } = variables;
  const subject = {
    name,
    shape,
    ...regionOf(variables, { lower, upper, fixed, subjectTo }),
    options,
    maximize,
    ...squares,
    isLikelihood: likelihood,
    profiled: profile === undefined ? undefined : profiledIn(variables, profile),
    ...minimized(variables, value, { gradient, maximize }),
  };
  let cancelled = false;
  const result = runWithoutSource(subject, {
    shouldStop: () => cancelled,
    onIteration: (record) => {
      if (onIteration?.(structuredClone(maximize ? oppositeIteration(record) : record)) === false)
        cancelled = true;
    },
  });
  const { status, message, remarks } = result;
  // A function that got a number where it wanted an array or its data fails at once, or ignores that variable.
  const isSuspect =
    (status !== "converged" && status !== "cancelled" && result.iterations === 0) ||
    remarks.some(({ code }) => code === "unused-variable");
  const noted = (text: string): string => (spreadNote && isSuspect ? `${text} ${spreadNote}` : text);
  const best = argumentBuilder(shape)(result.x);
  return {
    status,
    reason: result.reason,
    message: noted(message),
    f: maximize ? opposite(result.f) : result.f,
    x: Array.from(result.x),
    argument: shape.spread ? best : variables.argumentsAt(result.x)[0],
    gradientNorm: result.gradientNorm,
    iterations: result.iterations,
    evaluations: result.evaluations,
    calls: result.calls,
    ...result.holding,
    ...result.uncertainty,
    ...searchRecord(result, maximize),
    gradientSource: gradient ? "user" : "finite-difference",
    method: result.method.method,
    diagnostics: remarks.map((remark, i) =>
      i === 0 ? { ...remark, message: noted(remark.message) } : remark,
    ),
    ...(result.thrown && { error: result.thrown.error }),
  };
}
