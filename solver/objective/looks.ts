import type { Candidate } from "./candidates";
import type { ObjectiveDeclaration } from "./find";

const minimizerNames = /minimi[sz]|maximi[sz]|optimi[sz]|nelder|fmin|bfgs|conjugate|descent|leastSquares/i;

/** True for a callback of something that is named like a minimizer. */
export const goesToMinimizer = ({ passedTo }: Candidate): boolean =>
  minimizerNames.test(passedTo?.callee ?? "");

const objectiveWords =
  /\b(loss|cost|objective|energy|misfit|chi|chi2|chisq|sse|rss|r?mse|residuals?|(log)?likelihood|nll|potential|stress|(squared?|absolute|fit|total|reprojection|prediction|training) error|fitness|regret)\b/;
const parameterVectors = /^(x|w|p|theta|beta|params|parameters|weights|coefs|coeffs|coefficients)$/;

const wordsOf = (name: string): string =>
  name
    .replace(/(?<=[a-z\d])(?=[A-Z])|[_$]/g, " ")
    .trim()
    .toLowerCase();

/** Taking and returning numbers is common in any code. A name or a parameter vector shows the intent. */
export function looksLikeObjective(declaration: ObjectiveDeclaration): boolean {
  const { variables, spread, parameters } = declaration.signature;
  const words = wordsOf(declaration.path.at(-1) ?? "");
  if (goesToMinimizer(declaration)) return true;
  if (variables.kind !== "unknown" && objectiveWords.test(words) && !spread) return true;
  // The variables, and then data.
  if (parameters[0]?.kind === "array" && objectiveWords.test(words)) return true;
  if (variables.kind !== "array" || spread) return /\b(loss|objective)$/.test(words);
  // Closures and methods that take a pair or a point are too common to go by that alone.
  if (declaration.isNested)
    return variables.name !== undefined && /^(<|f$|fn$)/.test(words) && parameterVectors.test(variables.name);
  return variables.name === undefined || parameterVectors.test(variables.name);
}
