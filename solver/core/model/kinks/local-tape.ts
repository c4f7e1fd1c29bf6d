import { Composition } from "../tape/composition";
import { operationNames } from "../tape/operations";
import type { Tape } from "../tape/tape";
import { Kind } from "./graph";
import type { Minorant } from "./minorant";

/**
 * A tape that agrees with a minorant to second order at its latest point, for a sparse Hessian to be read from. Its
 * operations are the same at every point, so their structure is worked out once.
 */
export function localTape(minorant: Minorant): Tape {
  const { graph, value, partial } = minorant;
  const { n, length, kind, constant, first, operand, weight } = graph;
  const composition = new Composition(value.slice(0, n));
  const { tape } = composition;
  const ids = Int32Array.from({ length }, (_, node) => (node < n ? node : -1));
  /** Unlike a composition's, a factor of 0 keeps its place. */
  const times = (id: number, factor: number): number => {
    const product = id < 0 ? -1 : composition.shifted(id, 0);
    if (product >= 0) [tape.byLeft[product], tape.value[product]] = [factor, factor * tape.value[id]];
    return product;
  };
  const squareOf = (id: number, factor: number): number =>
    times(composition.squared(composition.shifted(id, -tape.value[id])), factor);
  for (let node = n; node < length; node++) {
    const [from, end] = [first[node], first[node + 1]];
    let id = -1;
    if (kind[node] === Kind.Curve) {
      const [a, b] = [operand[from], operand[from + 1]];
      id = tape.add(-1, operationNames[constant[node]], value[node]);
      [tape.left[id], tape.right[id], tape.byLeft[id], tape.byRight[id]] = [
        ids[a],
        ids[b],
        partial[from],
        partial[from + 1],
      ];
      tape.constant[id] = value[ids[a] < 0 ? a : b];
    } else {
      for (let k = from; k < end; k++) id = composition.sum(id, times(ids[operand[k]], partial[k]));
    }
    if (kind[node] >= Kind.Norm) {
      const { own, normal, shared } = minorant.bendOf(node);
      let across = -1;
      for (let k = from; k < end; k++) {
        id = composition.sum(id, squareOf(ids[operand[k]], (own(k) * weight[k] ** 2) / 2));
        across = composition.sum(across, times(ids[operand[k]], normal(k) * weight[k]));
      }
      id = composition.sum(id, squareOf(across, -shared / 2));
    }
    if (id >= 0) tape.value[id] = value[node];
    ids[node] = id;
  }
  return composition.close(ids[graph.result]);
}
