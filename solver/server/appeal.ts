import type { ObjectiveDeclaration } from "../objective/find";
import { looksLikeObjective } from "../objective/looks";
import type { Appeal } from "./protocol";

export function appealOf(declaration: ObjectiveDeclaration, hasGradient: boolean): Appeal {
  const { likelihood } = declaration;
  if (likelihood === "tagged") return "tagged";
  if (likelihood === "unlikely") return "none";
  return hasGradient || (likelihood === "plausible" && looksLikeObjective(declaration))
    ? "likely"
    : "numeric";
}
