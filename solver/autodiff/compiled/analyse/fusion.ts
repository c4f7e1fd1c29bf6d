/**
 * A fused loop runs each iteration's reverse sweep right after its forward sweep, so it keeps nothing. That
 * is valid when iterations pass on nothing but sums: the adjoint of such a sum is the same in every one.
 * This adjoint, the seed, is not known yet while the loop runs. So the code takes the last evaluation's,
 * compares it when the reverse sweep arrives, and evaluates again if it was wrong.
 */
import type { Block, Instruction, Op, Operand, Variable } from "../ir/ir";
import { flatten } from "../ir/ir";
import { add, divide, multiply, negate, subtract, toNumber } from "../ir/operations";
import type { Analysis } from "./analysis";

/** "steady" fuses where seeds do not depend on x. "outermost" also pays a second pass for those that do. */
export type FusionPolicy = "steady" | "outermost" | "none";

export interface Fusion {
  /** Variables that each iteration only adds to. */
  readonly sums: readonly Variable[];
  /** Variables that each iteration sets before it reads them, and that nothing else reads. */
  readonly scratch: readonly Variable[];
}

export function planFusion(analysis: Analysis, policy: FusionPolicy): Map<Instruction, Fusion> {
  const { layout } = analysis;
  const plan = new Map<Instruction, Fusion>();
  for (const loop of policy === "none" ? [] : layout.all) {
    if (loop.op !== "loop") continue;
    const outer = layout.loopOf(loop);
    if (outer && !plan.has(outer)) continue;
    const fusion = keepsMemoryApart(analysis, loop) && classifyCarried(analysis, loop);
    if (!fusion || fusion.sums.length === 0) continue;
    const isSeeded = (sum: Variable): boolean =>
      (outer ? plan.get(outer)!.sums.includes(sum) : policy === "outermost") || isSteady(analysis, loop, sum);
    if (fusion.sums.every(isSeeded)) plan.set(loop, fusion);
  }
  return plan;
}

/** True when adjoints may go into outer objects early: the loop and what follows it overwrite none. */
function keepsMemoryApart({ layout, activity }: Analysis, loop: Op<"loop">): boolean {
  return flatten(loop.blocks[0]).every((step) => {
    const touchesAdjoints =
      step.op === "store" ? activity.isMirrored(step) : step.op === "load" && activity.isActive(step);
    if (!touchesAdjoints) return true;
    return [...activity.of(step.args[0]).objects].every((object) => {
      const { site } = object.traits;
      return !object.active || (site && layout.isInside(site, loop)) || activity.isSettled(object, loop);
    });
  });
}

function classifyCarried(analysis: Analysis, loop: Op<"loop">): Fusion | undefined {
  const { layout, activity } = analysis;
  const written = flatten(loop.blocks[0]).flatMap((step) => (step.op === "set" ? [step.variable] : []));
  const carried = [...new Set(written)].filter(
    (variable) => activity.isActive(variable) && !layout.isInside(layout.accessesOf(variable)[0], loop),
  );
  const sums: Variable[] = [];
  const scratch: Variable[] = [];
  for (const variable of carried) {
    const shares = sharesAfterIteration(analysis, loop, variable);
    const isPrivate = layout
      .accessesOf(variable)
      .every((step) => step.op === "set" || layout.isInside(step, loop));
    if (!shares || activity.isShadowed(variable)) return undefined;
    if (carried.some((other) => other !== variable && shares.has(other))) return undefined;
    if (shares.get(variable) === "whole") sums.push(variable);
    else if (!shares.has(variable) && isPrivate) scratch.push(variable);
    else return undefined;
  }
  return { sums, scratch };
}

/** How a value depends on a variable's value at the start of the iteration: with slope 1, or otherwise. */
type Share = "whole" | "other";
type Shares = Map<Variable, Share>;

/** The share of `source` in each variable that has one. Undefined when it gets into memory. */
function sharesAfterIteration(
  { activity }: Analysis,
  loop: Op<"loop">,
  source: Variable,
): Shares | undefined {
  const values = new Map<Operand, Share | undefined>();
  let stored = false;
  const run = (block: Block, before: Shares): Shares => {
    let shares = new Map(before);
    for (const step of block) {
      const operands = step.args.map((argument) => values.get(argument));
      if (step.op === "get") values.set(step, shares.get(step.variable));
      else if (step.op === "compute" && activity.isVaried(step)) values.set(step, shareOf(step, operands));
      else if (step.op === "store" || step.op === "literal") stored ||= operands.some(Boolean);
      else if (step.op === "set" && operands[0]) shares.set(step.variable, operands[0]);
      else if (step.op === "set") shares.delete(step.variable);
      else if (step.op === "if") shares = merge(run(step.blocks[0], shares), run(step.blocks[1], shares));
      else if (step.op === "loop") shares = fixedPoint(shares, (start) => run(step.blocks[0], start));
    }
    return shares;
  };
  const shares = run(loop.blocks[0], new Map([[source, "whole"]]));
  return stored ? undefined : shares;
}

function shareOf({ operation }: Op<"compute">, operands: (Share | undefined)[]): Share | undefined {
  const sharing = operands.flatMap((share, index) => (share ? [index] : []));
  if (sharing.length === 0) return undefined;
  return sharing.length === 1 && operation.partials![sharing[0]] === 1 ? operands[sharing[0]] : "other";
}

function merge(a: Shares, b: Shares): Shares {
  return new Map(
    [...a, ...b].map(([variable, share]) => [
      variable,
      a.get(variable) === b.get(variable) ? share : "other",
    ]),
  );
}

function fixedPoint(start: Shares, iterate: (shares: Shares) => Shares): Shares {
  const next = merge(start, iterate(start));
  return [...next].every(([variable, share]) => start.get(variable) === share)
    ? next
    : fixedPoint(next, iterate);
}

/**
 * True when the result is linear in the sum, so that its seed will seldom change. An inner loop's seed must
 * also be the same in every outer iteration. This is a matter of speed alone.
 */
function isSteady({ layout, activity }: Analysis, loop: Op<"loop">, sum: Variable): boolean {
  const isInner = layout.loopOf(loop) !== undefined;
  const isSteadyFactor = (factor: Operand): boolean =>
    !activity.isVaried(factor) && (!isInner || factor.op === "constant" || !layout.loopOf(factor));
  const readsAfter = (variable: Variable, start: Instruction): Instruction[] =>
    layout
      .accessesOf(variable)
      .filter((step) => step.op === "get" && layout.positionOf(step) > layout.positionOf(start));

  const reached = new Set(readsAfter(sum, loop).filter((step) => !layout.isInside(step, loop)));
  for (const value of reached) {
    for (const user of layout.usersOf(value)) {
      const isLinear = user.op === "compute" && isLinearIn(user, value, isSteadyFactor);
      if (user.op === "set") readsAfter(user.variable, user).forEach((read) => reached.add(read));
      else if (isLinear) reached.add(user);
      else if (user.op === "literal" || user.op === "store" || activity.isVaried(user)) return false;
      if (isInner && isLinear && layout.loopOf(user) && layout.blockOf(user) !== layout.blockOf(loop))
        return false;
    }
  }
  return true;
}

function isLinearIn(
  { operation, args }: Op<"compute">,
  value: Operand,
  isSteadyFactor: (factor: Operand) => boolean,
): boolean {
  if (operation === multiply) return isSteadyFactor(args[args[0] === value ? 1 : 0]);
  if (operation === divide) return isSteadyFactor(args[1]);
  return [add, subtract, negate, toNumber].includes(operation);
}
