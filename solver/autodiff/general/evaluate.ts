import { allArguments, emptyGradient } from "../../objective/calling/invoke";
import type { Objective, UserFunction } from "../../objective/objective";
import type { Shape, ShapeNode } from "../../trace/shape";
import { siteIdOf, type SiteId } from "../sites";
import { runtime } from "./runtime";
import { Active, isActive, isObject, plain } from "./active";
import { call, forgetRoutes } from "./calls";
import { Evaluation, tapeState } from "./evaluation";
import type { Journal } from "./journal";
import { get, made } from "./members";
import { measured, negated, type Measured } from "./scalar";
import { dropShadows, isTypedArray, store } from "./shadows";
import type { Tape } from "./tape";
import type { Witness } from "./witness";

type Container = Record<PropertyKey, unknown>;

/** Calls `visit` on the place of each variable, in flat order. `list` is a list of arguments. */
function forEachVariable(
  shape: Shape,
  list: unknown,
  visit: (holder: Container, name: PropertyKey) => void,
): void {
  const walk = (node: ShapeNode, holder: Container, name: PropertyKey): void => {
    if (node.kind === "number") return visit(holder, name);
    const value = (holder[name] ?? {}) as Container;
    if (node.kind === "vector") for (let i = 0; i < node.length; i++) visit(value, i);
    else if (node.kind === "list") node.items.forEach((item, i) => walk(item, value, i));
    else for (const [field, item] of node.fields) walk(item, value, field);
  };
  walk(shape.root, (shape.spread ? [list] : list) as Container, 0);
}

function activeArguments(objective: Objective, x: Float64Array, evaluation: Evaluation): unknown[] {
  const args = objective.argumentsAt(x);
  let id = 0;
  forEachVariable(objective.shape, args, (holder, name) => {
    const variable = new Active(x[id], id++, 1, evaluation);
    if (isTypedArray(holder)) store(evaluation.site, holder, name as number, variable);
    else holder[name] = variable;
  });
  const noteInput = (value: unknown): void => {
    if (!isObject(value)) return;
    evaluation.writes?.noteInput(value);
    if (!isTypedArray(value)) Object.values(value).forEach(noteInput);
  };
  if (evaluation.writes) args.forEach(noteInput);
  return args;
}

/** Flat component `index` of what a hand-written gradient returned. */
function componentOf(shape: Shape, returned: unknown, index: number, site: SiteId): unknown {
  if (!isObject(returned)) return returned;
  const { root } = shape;
  if (root.kind === "number") return get(site, returned, 0);
  // Named positions may come back by name.
  if (root.kind === "vector") return get(site, returned, "length" in returned ? index : root.names?.[index]);
  let component: unknown;
  let next = 0;
  forEachVariable({ ...shape, spread: true }, returned, (holder, name) => {
    if (next++ === index) component = get(site, holder, name);
  });
  return component;
}

/** One component of the hand-written gradient, in the sign that the solver sees. */
function measuredComponent(
  objective: Objective,
  site: SiteId,
  variables: unknown[],
  index: number,
): Measured {
  const {
    call: callee,
    receiver,
    isFilledIn,
  } = objective.userGradient ?? { ...objective, isFilledIn: false };
  const gradient = isFilledIn ? made(emptyGradient(objective)) : undefined;
  const returned = call(site, callee, receiver, allArguments(objective, variables, { gradient }));
  const component = componentOf(objective.shape, gradient ?? returned, index, site);
  return {
    returned: gradient ?? returned,
    result: objective.maximize ? negated(site, component) : component,
  };
}

export interface Outcome {
  evaluation: Evaluation;
  returned?: unknown;
  /** The number that is minimized, or the component that was asked for. It is an `Active` if it depends on x. */
  result?: unknown;
  thrown?: { error: unknown };
}

interface Options {
  journal?: Journal;
  witness?: Witness;
  /** Evaluates this component of the hand-written gradient, and not the objective. */
  gradientComponent?: number;
}

/** Calls the user's function once with `tape` on, and leaves no active number behind in the program. */
export function evaluate(objective: Objective, x: Float64Array, tape: Tape, options: Options = {}): Outcome {
  const { journal, witness, gradientComponent } = options;
  const target: UserFunction = (gradientComponent !== undefined && objective.userGradient) || objective;
  const site = siteIdOf(target.module, target.node ?? target.module.ast);
  const evaluation = new Evaluation(witness?.follow(tape) ?? tape, site, journal, witness);
  tapeState.current = evaluation;
  runtime.on = true;
  runtime.detailed = journal !== undefined;
  try {
    const variables = (): unknown[] => activeArguments(objective, x, evaluation);
    const { returned, result: part } =
      gradientComponent === undefined
        ? measured(objective, site, variables)
        : measuredComponent(objective, site, variables(), gradientComponent);
    evaluation.leftovers.noteStore(undefined, returned);
    if (typeof plain(part) === "number") witness?.noteResult(part);
    return { evaluation, returned, result: isActive(part) ? part : plain(part) };
  } catch (error) {
    evaluation.leftovers.noteStore(undefined, error);
    return { evaluation, thrown: { error } };
  } finally {
    runtime.on = runtime.detailed = evaluation.open = false;
    tapeState.current = undefined;
    dropShadows();
    forgetRoutes();
    evaluation.leftovers.restore();
  }
}
