import { didYouMean } from "../core/terms/nearest";
import { sizeOf, type Shape } from "../trace/shape";
import { knownNames, partNamed } from "./region/names";

/** The flat index of the one variable that a profile is asked of. `refuse` completes a sentence about the request. */
export function profiledVariable(shape: Shape, name: string, refuse: (problem: string) => never): number {
  const path = name.trim().replace(/^(["'`])(.*)\1$/, "$2");
  if (path === "") return refuse("needs the name of a variable.");
  const part = partNamed(shape, path);
  if (!part) return refuse(`names \`${path}\`, which is no variable.${didYouMean(path, knownNames(shape))}`);
  return sizeOf(part.node) === 1
    ? part.offset
    : refuse(`takes one number, and \`${path}\` holds ${sizeOf(part.node)}.`);
}
