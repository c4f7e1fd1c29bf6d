import { operate } from "../core/model/tape/replay";
import type { Tape } from "../core/model/tape/tape";
import { invoke } from "../objective/calling/invoke";
import type { Objective } from "../objective/objective";
import type { Curve } from "../trace/fit";
import { modelOf, type Miss } from "./terms";

/** How many places a curve is drawn through. With as many data points, they are the curve. */
export const curvePoints = 400;
/** The most operations of one term that are worked out again between two points. */
const mostBlended = 500;

/** The points in the order of x, and between each two as many more as their distance deserves. */
function trace(
  x: number[],
  y: number[],
  between: (from: number, to: number) => ((share: number) => number) | undefined,
): Curve {
  const order = [...x.keys()].sort((a, b) => x[a] - x[b]);
  const width = x[order[order.length - 1]] - x[order[0]];
  const curve: Curve = { x: [], y: [] };
  order.forEach((point, rank) => {
    const before = order[rank - 1] ?? point;
    const steps = Math.ceil((curvePoints * (x[point] - x[before])) / width);
    const valueAt = steps > 1 ? between(before, point) : undefined;
    for (let step = 1; valueAt && step < steps; step++) {
      const value = valueAt(step / steps);
      if (!Number.isFinite(value)) continue;
      curve.x.push(x[before] + (step / steps) * (x[point] - x[before]));
      curve.y.push(value);
    }
    curve.x.push(x[point]);
    curve.y.push(y[point]);
  });
  return curve;
}

type Blend = (share: number) => number;

/** An expression whose constants move from those of one operation to those of another, if both are built alike. */
function blend(tape: Tape, first: number, second: number): Blend | undefined {
  let room = mostBlended;
  const build = (a: number, b: number): Blend | undefined => {
    if (a === b) return () => tape.value[a];
    if (
      a < tape.n ||
      b < tape.n ||
      tape.site[a] !== tape.site[b] ||
      tape.code[a] !== tape.code[b] ||
      room-- < 0
    )
      return undefined;
    const [left, right] = [tape.left, tape.right].map((side): Blend | undefined =>
      side[a] < 0 && side[b] < 0
        ? (share) => tape.constant[a] + share * (tape.constant[b] - tape.constant[a])
        : build(side[a], side[b]),
    );
    return left && right && ((share) => operate(tape.code[a], left(share), right(share)));
  };
  return build(first, second);
}

/**
 * The model between its points, from the tape alone. It is exact where the model's constants are linear in x,
 * and a straight line where two neighbours took different branches.
 */
export function curveOnTape(tape: Tape, misses: Miss[], x: number[]): Curve {
  const model = misses.map((miss) => modelOf(tape, miss));
  return trace(x, model, (from, to) => {
    const [a, b] = [misses[from], misses[to]];
    const miss = blend(tape, a.id, b.id);
    return miss && ((share) => a.datum + share * (b.datum - a.datum) + a.sign * miss(share));
  });
}

/** The model of `@data` at a point, called between the data's own x. It may have no value there. */
export function curveOfModel(objective: Objective, point: Float64Array, x: number[], model: number[]): Curve {
  const call = (at?: number): unknown =>
    invoke(objective, objective, objective.argumentsAt(point), { x: at });
  const isCurried = objective.measure.kind === "data" && objective.measure.isCurried;
  const curve = isCurried ? (call() as typeof call) : call;
  return trace(x, model, (from, to) => (share) => {
    try {
      return curve(x[from] + share * (x[to] - x[from])) as number;
    } catch {
      return NaN;
    }
  });
}
