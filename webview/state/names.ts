import { variableNames, type Shape } from "../../solver/trace/shape";

const known = new WeakMap<Shape, string[]>();

/** The label of one flat variable. Labels are made as they are needed, since there may be a million. */
export function variableName(shape: Shape, index: number): string {
  let names = known.get(shape) ?? [];
  if (index >= names.length) {
    names = variableNames(shape, 4 * index + 256);
    known.set(shape, names);
  }
  return names[index];
}
