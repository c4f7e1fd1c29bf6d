import type { ObjectiveDeclaration } from "../objective/find";
import type { Appeal } from "./protocol";

const objectiveWords =
  /\b(loss|cost|objective|energy|misfit|chi|chi2|chisq|sse|rss|r?mse|residuals?|(log)?likelihood|nll|potential|stress|(squared?|absolute|fit|total|reprojection|prediction|training) error|fitness|regret)\b/;
const parameterVectors = /^(x|w|p|theta|beta|params|parameters|weights|coefs|coeffs|coefficients)$/;

const wordsOf = (name: string): string =>
  name
    .replace(/(?<=[a-z\d])(?=[A-Z])|[_$]/g, " ")
    .trim()
    .toLowerCase();

/** Taking and returning numbers is common in any code. A name or a parameter vector shows the intent. */
function looksLikeObjective({ name, signature: { variables, spread } }: ObjectiveDeclaration): boolean {
  if (variables.kind !== "unknown" && objectiveWords.test(wordsOf(name)) && !spread) return true;
  if (variables.kind !== "array" || spread) return /\b(loss|objective)$/.test(wordsOf(name));
  return variables.name === undefined || parameterVectors.test(variables.name);
}

export function appealOf(declaration: ObjectiveDeclaration, hasGradient: boolean): Appeal {
  const { likelihood } = declaration;
  if (likelihood === "tagged") return "tagged";
  if (likelihood === "unlikely") return "none";
  return hasGradient || (likelihood === "plausible" && looksLikeObjective(declaration))
    ? "likely"
    : "numeric";
}
