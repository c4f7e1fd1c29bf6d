import { expect } from "vitest";
import { Evaluated } from "../../solver/inspect";
import { loadShape } from "../shapes/support";

/** The function `f` of this source, evaluated at x. Its line 1 is taken, so the source begins on line 2. */
export async function evaluatedAt(source: string, x: number[], request = {}) {
  const { objective, autodiff } = await loadShape(source, { function: "f", ...request });
  const point = Float64Array.from(x);
  return Object.assign(new Evaluated(objective, autodiff.recorder(objective), point), {
    f: objective.value(point),
  });
}

export const closeTo = (values: number[]) => values.map((value) => expect.closeTo(value, 9));
