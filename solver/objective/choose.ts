import { basename } from "node:path";
import { didYouMean } from "../core/nearest";
import type { ObjectiveDeclaration } from "./find";
import { SetupError } from "./setup-error";

/** The function of that name, or the file's one evident objective. */
export function chooseObjective(
  path: string,
  all: ObjectiveDeclaration[],
  name?: string,
): ObjectiveDeclaration {
  const file = basename(path);
  const namesOf = (declarations: ObjectiveDeclaration[]): string[] => declarations.map((each) => each.name);
  if (name !== undefined) {
    const named = all.findLast((declaration) => declaration.name === name);
    if (named) return named;
    throw new SetupError(`${file} has no top-level function "${name}".${didYouMean(name, namesOf(all))}`);
  }
  for (const likelihood of ["tagged", "plausible", "helper", "unlikely"]) {
    const equals = all.filter((declaration) => declaration.likelihood === likelihood);
    if (equals.length === 1) return equals[0];
    if (equals.length > 1) {
      throw new SetupError(
        `${file} has several functions. Name the one to minimize: ${namesOf(equals).join(", ")}.`,
      );
    }
  }
  throw new SetupError(`${file} has no top-level function to minimize.`);
}
