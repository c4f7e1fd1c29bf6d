import { nearest } from "../core/terms/nearest";
import type { SourceSpan } from "../trace/finding";
import { TagExpression } from "./expression";
import { gradientNameOf, isGradientSource, type ObjectiveDeclaration } from "./find";
import { constantsOf } from "./offers/constants";
import { isSwitchOn, type ProblemTagName } from "../trace/problem-tags";
import { splitNames } from "./region/bounds";
import { readComparisons, type StatedComparison } from "./region/stated";
import { SetupError } from "./setup-error";
import { tagNamed, tagsNamed } from "./tags";

/** Text that stands in for tags, as flags and the panel give it. */
export type ProblemOverrides = Partial<Record<ProblemTagName | "gradient", string>>;

/** Each of these tags may stand more than once. */
export interface StatedRegion {
  lower: TagExpression[];
  upper: TagExpression[];
  fixed: { names: string[]; span?: SourceSpan }[];
  comparisons: StatedComparison[];
}

/** What the tags and the flags say of the problem. Nothing has been evaluated. */
export interface StatedProblem {
  start?: TagExpression;
  via?: TagExpression;
  given?: TagExpression;
  data?: TagExpression;
  region: StatedRegion;
  residuals: boolean;
  maximize: boolean;
  isLikelihood: boolean;
  profile?: { value: string; span?: SourceSpan };
  /** The hand-written gradient to look for. It must exist only when it was named. */
  gradient: { name: string; isNamed: boolean; span?: SourceSpan };
}

/** Throws `SetupError` for text that is no expression, and for tags that contradict each other. */
export function stateProblem(
  declaration: ObjectiveDeclaration,
  overrides: ProblemOverrides,
  defaultStart?: string,
): StatedProblem {
  const stated = (name: ProblemTagName): { value: string; span?: SourceSpan } | undefined =>
    overrides[name] === undefined ? tagNamed(declaration.tags, name) : { value: overrides[name] };
  const advise = (error: unknown): string => {
    const name = error instanceof ReferenceError && /^(\S+) is not defined/.exec(error.message)?.[1];
    const meant =
      name &&
      nearest(
        name,
        constantsOf(declaration).map((constant) => constant.name),
        2,
      );
    return meant ? ` Did you mean \`${meant}\`?` : "";
  };
  const expression = (name: TagExpression["name"], fallback?: string): TagExpression | undefined => {
    const { value = fallback, span } = stated(name) ?? {};
    return value === undefined ? undefined : new TagExpression(name, value, span, advise);
  };
  // An override stands in for all the tags of its name, and an empty one for none.
  const every = (name: ProblemTagName): { value: string; span?: SourceSpan }[] =>
    overrides[name] === undefined
      ? tagsNamed(declaration.tags, name)
      : overrides[name]
        ? [{ value: overrides[name] }]
        : [];
  const bounds = (name: "lower" | "upper"): TagExpression[] =>
    every(name).map(({ value, span }) => new TagExpression(name, value, span, advise));
  const fixed = every("fixed").map(({ value, span }) => {
    const names = splitNames(value);
    if (names.length === 0)
      throw new SetupError("@fixed needs the names of variables, such as room, w[0].", span);
    return { names, span };
  });
  const comparisons = every("subjectTo").flatMap(({ value, span }) => readComparisons(value, span));
  const isOn = (name: ProblemTagName): boolean => isSwitchOn(stated(name)?.value);
  const { name, tag } = gradientNameOf(declaration);
  const named =
    overrides.gradient !== undefined && !isGradientSource(overrides.gradient) && overrides.gradient;
  const problem: StatedProblem = {
    start: expression("start", defaultStart),
    via: expression("via"),
    given: expression("given"),
    data: expression("data"),
    region: { lower: bounds("lower"), upper: bounds("upper"), fixed, comparisons },
    residuals: isOn("residuals"),
    maximize: isOn("maximize"),
    isLikelihood: isOn("likelihood"),
    profile: stated("profile"),
    gradient: named ? { name: named, isNamed: true } : { name, isNamed: tag !== undefined, span: tag?.span },
  };
  const refuse = (at: ProblemTagName, message: string): never => {
    throw new SetupError(message, stated(at)?.span);
  };
  if (problem.data && problem.residuals)
    refuse(
      "residuals",
      "@residuals and @data exclude each other: the function returns either the misses or the model's value.",
    );
  if (problem.maximize && (problem.data || problem.residuals))
    refuse(
      "maximize",
      `@maximize would seek the worst fit, since with @${problem.data ? "data" : "residuals"} f is a sum of squared misses. Remove one of them.`,
    );
  if (problem.isLikelihood && (problem.data || problem.residuals))
    refuse(
      "likelihood",
      `With @${problem.data ? "data" : "residuals"}, f is a sum of squares and has its error bars already. Remove @likelihood.`,
    );
  if (problem.data && problem.gradient.isNamed)
    refuse(
      "data",
      "@data takes no hand-written gradient, since f is made from the model. Remove @gradient to get the automatic one.",
    );
  return problem;
}
