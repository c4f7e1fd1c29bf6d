import { unlessSpent } from "../calls";
import { Probe } from "../probe";
import type { Model } from "../problem";
import { passedVariables } from "./guards";

/** The longest evaluation that is read for this. */
const MOST_OPERATIONS = 2e5;
/** Small enough to change no sum, and large enough to be squared. */
const TINY = 1e-150;

/**
 * Where a bound is also the corner of an `abs` or a clamp, the slope on it is a convention, and may even have the wrong
 * sign. This model takes such a slope from the next number inside.
 */
export function leaningInwards(model: Model, x: Float64Array): Model {
  const { box, sourceCode } = model;
  if (!box || !sourceCode?.isDifferentiated) return model;
  const tape = unlessSpent(() => new Probe(model).record(x, MOST_OPERATIONS));
  if (!tape) return model;
  const passed = passedVariables(tape);
  const cornered = new Set<number>();
  for (let id = tape.n; id < tape.length; id++) {
    const isAbs = tape.nameOf(id) === "Math.abs";
    const [i, corner] = isAbs ? [passed[tape.left[id]], 0] : [passed[id], tape.constant[id]];
    if (i >= 0 && box.inwards(i, corner) !== 0) cornered.add(i);
  }
  if (cornered.size === 0) return model;
  const leant = (at: Float64Array): Float64Array => {
    const point = at.slice();
    for (const i of cornered) point[i] += box.inwards(i, at[i]) * (Number.EPSILON * Math.abs(at[i]) || TINY);
    return point;
  };
  return Object.create(model, {
    valueAndGradient: {
      value: (at: Float64Array, gradient: Float64Array) => model.valueAndGradient(leant(at), gradient),
    },
    sourceCode: {
      value: Object.create(sourceCode, {
        record: { value: (at: Float64Array, most: number) => sourceCode.record(leant(at), most) },
      }),
    },
  });
}
