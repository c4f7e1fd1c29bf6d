import { indicesWhere } from "../../linear/directions";
import type { Model, SourceCode } from "../problem";
import { Composition } from "../tape/composition";
import type { Tape } from "../tape/tape";
import { Box } from "./box";
import { Constraints, type Constraint, type RecordedValues } from "./constraints";
import { replayedAt, replayedConstraint } from "./replayed";

/** The operations that are corners which open upwards in the outputs: an `abs` or a `max` that adds, a `min` that subtracts. */
function convexCorners({ tape, outputs }: RecordedValues): number[] {
  if (tape.comparisons.length > 0 || tape.isImpure || outputs.includes(-1)) return [];
  const total = new Composition(tape.value.slice(0, tape.n));
  const ids = total.append(tape, [...Array(tape.n).keys()]);
  const { adjoint } = total.close(outputs.reduce((sum, id) => total.sum(sum, ids[id]), -1));
  const isUsed = tape.ancestorsOf(outputs);
  return indicesWhere(tape.length, (id) => {
    const name = tape.nameOf(id);
    const sense = name === "Math.min" ? -1 : Number(name === "Math.abs" || name === "Math.max");
    return isUsed[id] === 1 && sense !== 0 && sense * adjoint[ids[id]] >= 0;
  });
}

/** A recording with a variable in place of each corner, and the rows that keep those on the far side of both arms. */
function opened(
  { tape, outputs }: RecordedValues,
  corners: Map<number, number>,
  start: Float64Array,
): RecordedValues & { arms: number[] } {
  const composition = new Composition(start);
  const ids = composition.append(tape, [...Array(tape.n).keys()], { standIns: corners });
  const arms = [...corners].flatMap(([id, variable]) => {
    const name = tape.nameOf(id);
    const [a, b] = [tape.left[id], tape.right[id]].map((operand) => (operand < 0 ? -1 : ids[operand]));
    return (name === "Math.abs" ? [a, composition.scaled(a, -1)] : [a, b]).map((arm) => {
      const gap = composition.sum(arm, composition.scaled(variable, -1));
      return composition.scaled(
        arm < 0 ? composition.shifted(gap, tape.constant[id]) : gap,
        name === "Math.min" ? -1 : 1,
      );
    });
  });
  return { tape: composition.close(ids[tape.result] ?? -1), outputs: outputs.map((id) => ids[id]), arms };
}

/** A recording of the first variables of `wide`, as one of them all. */
function widened({ tape, outputs }: RecordedValues, wide: Float64Array): RecordedValues {
  const composition = new Composition(wide);
  const ids = composition.append(tape, [...Array(tape.n).keys()]);
  return { tape: composition.close(ids[tape.result] ?? -1), outputs: outputs.map((id) => ids[id] ?? -1) };
}

function ignoringMore(constraint: Constraint, n: number): Constraint {
  const record = (wide: Float64Array): RecordedValues | undefined => {
    const own = constraint.record?.(wide.slice(0, n));
    return own && widened(own, wide);
  };
  return {
    ...constraint,
    values: (wide) => constraint.values(wide.slice(0, n)),
    record: constraint.record && record,
  };
}

/** f from its tape alone. */
function replayedFunction(
  tape: Tape,
): Pick<Model, "value" | "valueAndGradient"> & Pick<SourceCode, "record"> {
  const record = (x: Float64Array): Tape => replayedAt(tape, x, []).tape;
  const valueAndGradient = (x: Float64Array, gradient?: Float64Array): number => {
    const now = record(x);
    gradient?.set(now.gradient);
    return now.value[now.result];
  };
  return { record, valueAndGradient, value: valueAndGradient };
}

function functionIgnoringMore(model: Model): ReturnType<typeof replayedFunction> {
  const { n } = model;
  return {
    value: (wide) => model.value(wide.slice(0, n)),
    valueAndGradient: (wide, gradient) =>
      model.valueAndGradient(wide.slice(0, n), gradient.fill(0).subarray(0, n)),
    record(wide, most) {
      const tape = model.sourceCode?.record(wide.slice(0, n), most);
      return tape && widened({ tape, outputs: [] }, wide).tape;
    },
  };
}

/**
 * The same problem with no corners, and a variable for each: |u| becomes t, with u ≤ t and −u ≤ t. The first variables
 * and rows are the problem's own. Undefined when there are no such corners, or more than `most`.
 */
export function epigraphOf(
  model: Model,
  x: Float64Array,
  tape: Tape | undefined,
  most: number,
): { model: Model; start: Float64Array } | undefined {
  const { constraints, n, sourceCode } = model;
  if (!constraints || !sourceCode) return undefined;
  const linear = constraints.at(x);
  const recordings = [
    ...constraints.list.map(({ isEquality, isHard }, owner) =>
      isEquality || isHard ? undefined : linear.recording(owner),
    ),
    tape && { tape, outputs: [tape.result] },
  ];
  const values = [...x];
  const corners = recordings.map((recording) => {
    const ids = recording ? convexCorners(recording) : [];
    return new Map(ids.map((id) => [id, values.push(recording?.tape.value[id] ?? NaN) - 1]));
  });
  if (values.length === n || values.length > n + most) return undefined;
  const start = Float64Array.from(values);
  const parts = recordings.map((recording, k) =>
    recording && corners[k].size > 0 ? opened(recording, corners[k], start) : undefined,
  );
  const box = Box.unlimited(start.length);
  box.lower.set(constraints.box.lower);
  box.upper.set(constraints.box.upper);
  const list = [
    ...constraints.list.map((constraint, k) =>
      parts[k] ? replayedConstraint(parts[k].tape, parts[k].outputs) : ignoringMore(constraint, n),
    ),
    ...parts.flatMap((part) => (part ? replayedConstraint(part.tape, part.arms) : [])),
  ];
  const own = parts.at(-1);
  const { record, ...f } = own ? replayedFunction(own.tape) : functionIgnoringMore(model);
  const { isDifferentiated, mayRound, operations } = sourceCode;
  const { approximateGradient, calls, defect } = model;
  return {
    start,
    model: {
      ...{ ...f, n: start.length, box, calls, defect },
      approximateGradient: approximateGradient && !own,
      constraints: new Constraints(list, box, start),
      sourceCode: { isDifferentiated: isDifferentiated || own !== undefined, mayRound, operations, record },
    },
  };
}
