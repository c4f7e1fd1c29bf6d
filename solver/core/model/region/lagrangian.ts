import type { Composition } from "../tape/composition";
import type { Linearization } from "./constraints";

/** Copies the constraints that own these rows to a tape. Returns each row's id, or nothing without recordings. */
export function appendRows(
  composition: Composition,
  inputs: ArrayLike<number>,
  linear: Linearization,
  rows: readonly number[],
): number[] | undefined {
  const copies = new Map<number, Int32Array>();
  const ids: number[] = [];
  for (const row of rows) {
    const { owner, entry } = linear.constraints.rows[row];
    const recording = linear.recording(owner);
    if (!recording) return undefined;
    const copy = copies.get(owner) ?? composition.append(recording.tape, inputs);
    copies.set(owner, copy);
    ids.push(recording.outputs[entry] < 0 ? -1 : copy[recording.outputs[entry]]);
  }
  return ids;
}

/** Adds Σ λⱼcⱼ to the operation `f`, with a multiplier for each of `rows`. */
export function appendLagrangian(
  composition: Composition,
  inputs: ArrayLike<number>,
  f: number,
  linear: Linearization,
  { rows, multipliers }: { rows: readonly number[]; multipliers: ArrayLike<number> },
): number | undefined {
  return appendRows(composition, inputs, linear, rows)?.reduce(
    (sum, id, k) => composition.sum(sum, composition.scaled(id, multipliers[k])),
    f,
  );
}
