import { FULL_ACCURACY, OBSTACLE_RADII } from "../../assess/tolerances";
import { along, difference, typicalSizes } from "../../linear/directions";
import type { Model } from "../../model/problem";
import { Probe } from "../../model/probe";
import { Box } from "../../model/region/box";
import { Constraints } from "../../model/region/constraints";
import type { Guard } from "../../model/walls/guards";
import type { SolveHooks } from "../../terms/run";
import { RunEnded, type Limits } from "../../terms/verdict";
import { Legs, type Leg, type LegResult } from "../legs";
import { comeBack } from "./come-back";
import { fallsWithoutLimit, WallFinder, type Wall } from "./finder";

export type { Wall };

export interface WallReport {
  /** The walls that the run took for bounds and constraints, and those that the start was behind. */
  walls?: { found: Wall[]; passed: Guard[]; box: Box; constraints?: Constraints };
}

/** Sliding along one wall may lead to the next. */
const MOST_ROUNDS = 12;

/** The model with these walls among its bounds and constraints. Its own rows keep their numbers. */
function walledIn(model: Model, walls: readonly Wall[], start: Float64Array): Model & { box: Box } {
  const { lower, upper } = model.box ?? Box.unlimited(model.n);
  const box = new Box(lower.slice(), upper.slice());
  for (const { variable: i, side, value } of walls.flatMap(({ bounds }) => bounds)) {
    if (side === "lower") box.lower[i] = Math.min(box.upper[i], Math.max(box.lower[i], value));
    else box.upper[i] = Math.max(box.lower[i], Math.min(box.upper[i], value));
  }
  const list = [...(model.constraints?.list ?? []), ...walls.flatMap(({ constraint }) => constraint ?? [])];
  const constraints = list.length > 0 ? new Constraints(list, box, start) : undefined;
  return Object.create(model, { box: { value: box }, constraints: { value: constraints } });
}

/** The point with each variable that is all but on a bound put there. */
function onWalls(box: Box, x: Float64Array, sizes: Float64Array): Float64Array {
  const isNear = (value: number, bound: number, i: number): boolean =>
    Math.abs(value - bound) <= OBSTACLE_RADII[0] * sizes[i];
  return box
    .nearest(x)
    .map((value, i) => [box.lower[i], box.upper[i]].find((bound) => isNear(value, bound, i)) ?? value);
}

/** Whether a wall may be what ended a leg. A clamp can also leave a variable behind in a run that converges. */
function suspicionOf({ assessment, gradient, status }: LegResult): "walls" | "clamps" | undefined {
  if (!assessment || status === "limit" || status === "unbounded") return undefined;
  if (assessment.kind === "wrong-gradient" || assessment.kind === "nondeterministic") return undefined;
  if (status !== "converged") return "walls";
  return assessment.inertia.zero > 0 && gradient.includes(0) ? "clamps" : undefined;
}

/**
 * Descends, and where a wall that is written in f's own code ends that, goes on with the wall as a bound or a
 * constraint: a test that returns a huge constant, Infinity or NaN, a clamp, or the end of a function's domain.
 */
export function respectingWalls<Result extends LegResult>(
  leg: Leg<Result>,
  model: Model,
  start: Float64Array,
  limits: Limits,
  hooks: SolveHooks,
): Result & WallReport {
  const legs = new Legs(leg, limits, "wall");
  const run = (inner: Model, from: Float64Array): Result => legs.run(inner, from, hooks);
  let startValue = NaN;
  const poll = (): void => {
    if (hooks.shouldStop?.())
      throw new RunEnded({ status: "cancelled", reason: "cancelled", message: "The run was cancelled." });
  };
  let result = run(model, start);
  if (!suspicionOf(result) && result.reason !== "not-finite-start") return result;
  const found: Wall[] = [];
  let passed: Guard[] = [];
  let walled = walledIn(model, found, start);
  let inside = start;
  try {
    const probe = new Probe(model, poll);
    const back =
      result.iterations === 0 && result.status !== "converged"
        ? comeBack(probe, result.x, result.f)
        : undefined;
    if (back) [inside, passed, result] = [back.x, back.guards, run(model, back.x)];
    for (let count = 0; count < MOST_ROUNDS; count++) {
      const suspicion = suspicionOf(result);
      const tape = suspicion && probe.record(result.x);
      if (!tape || (tape.result < 0 && tape.length === tape.n && tape.comparisons.length === 0)) break;
      if (Number.isNaN(startValue)) startValue = probe.value(inside);
      const here = {
        f: result.f,
        sizes: typicalSizes(result.x, inside),
        descent: Math.abs(startValue - result.f),
      };
      const finder = new WallFinder(probe.on(walled), tape, here);
      const more = [...finder.clamps(), ...(suspicion === "walls" ? finder.walls(found) : [])];
      if (!more.some(({ isNear }) => isNear)) break;
      found.push(...more);
      walled = walledIn(model, found, inside);
      // The way so far was bent by the wall, and has left variables at sizes that say nothing of their units.
      const before = result;
      result = run(walled, walled.box.nearest(inside));
      const isWorse = result.f > before.f + FULL_ACCURACY.relative * (Math.abs(before.f) + here.descent);
      if (isWorse && suspicionOf(result) !== "walls" && result.assessment)
        result = run(walled, onWalls(walled.box, before.x, here.sizes));
    }
    const { x, assessment } = result;
    const isOnPole =
      found.length > 0 &&
      result.status === "converged" &&
      fallsWithoutLimit((t) => probe.value(along(x, difference(inside, x), t)));
    if (isOnPole && assessment) {
      const message = "f falls without limit towards a point close by.";
      result = { ...result, status: "unbounded", message, assessment: { ...assessment, kind: "pole" } };
    }
  } catch (error) {
    if (!(error instanceof RunEnded)) throw error;
    result = { ...result, ...error.verdict, assessment: undefined };
  }
  const walls = found.length + passed.length > 0 && {
    walls: { found, passed, box: walled.box, constraints: walled.constraints },
  };
  return { ...result, calls: model.calls?.count ?? result.calls, ...walls };
}
