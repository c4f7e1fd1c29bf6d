import { nearest } from "../core/terms/nearest";
import { problemTagNames } from "../trace/problem-tags";
import type { Tag } from "../objective/tags";
import type { Finding } from "../trace/finding";
import { knownTagNames } from "./run-options";

/** What other solvers call our tags. Names are in lower case, without hyphens. */
const synonyms: [RegExp, string[]][] = [
  [/^(bounds?|bounded|box|limits?|range|domain|between|clamp)$/, ["lower", "upper"]],
  [/^(min|minimum|min(value|val)s?|lb|low|lowerbounds?|lowerlimit|positive|nonnegative|atleast)$/, ["lower"]],
  [/^(max|maximum|max(value|val)s?|ub|high|upperbounds?|upperlimit|atmost)$/, ["upper"]],
  [/^(constraints?|constrain(ed)?|subject|st|suchthat|where|(in)?equalit(y|ies))$/, ["subjectTo"]],
  [/^(fix|freeze|frozen|hold|pin(ned)?|lock(ed)?)$/, ["fixed"]],
  [/^(multistart|restarts|basinhopping|globalsearch)$/, ["global"]],
  [/^(nll|mle|(neg(ative)?)?loglik(elihood)?)$/, ["likelihood"]],
  [/^(argmax|maximi[sz](e|ed|er|ing|ation))$/, ["maximize"]],
  [/^(init|initial(guess|values?|point|params)?|guess|x0|p0|start(at|point|ing)|from)$/, ["start"]],
  [/^(args|arguments|with|using|bind|constants)$/, ["given"]],
  [/^(call|caller|calledby|through|setup|entry)$/, ["via"]],
  [/^(leastsquares|lsq|sumofsquares)$/, ["residuals"]],
  [/^(fit|fitto|curvefit|dataset|points|observations|[xy]data|sigmas?|weights)$/, ["data"]],
  [/^(jac|jacobian|derivative)$/, ["gradient"]],
  [/^(tol|tolerance|[fx]tol)$/, ["gtol"]],
  [/^(solver|optimi[sz]er)$/, ["method"]],
];

/** What a run does for want of one of our tags, where its result would not show that. */
const effects: Record<string, string> = {
  maximize: "this run looks for a minimum",
  lower: "the result may lie outside those bounds",
  upper: "the result may lie outside those bounds",
  likelihood: "the result has no error bars",
  fixed: "those variables are free",
  subjectTo: "the result may break the constraint",
};

/** Tags of JSDoc and the like that are one letter from ours. */
const otherTools = /^(date|fixme|var|vite|globals|owner|layer)$/;

export function tagsMeantBy({ name, value }: Pick<Tag, "name" | "value">): string[] {
  const plain = name.replaceAll("-", "").toLowerCase();
  if (nearest(plain, knownTagNames, 0) || otherTools.test(plain)) return [];
  if (/^max(imum)?$/.test(plain) && !/[\d[{]/.test(value)) return ["maximize"];
  const synonym = synonyms.find(([pattern]) => pattern.test(plain));
  // @minimize asks for what happens anyway.
  if (synonym || /^minimi[sz]e$/.test(plain)) return synonym?.[1] ?? [];
  const slip = nearest(plain, problemTagNames, plain.length > 6 ? 2 : 1);
  return slip === undefined ? [] : [slip];
}

/** Why a tag that looks meant for Downhill has no effect. Undefined for ours, and for documentation. */
export function explainIgnored(tag: Tag): Pick<Finding, "message" | "fixes"> | undefined {
  const meant = tagsMeantBy(tag);
  if (meant.length === 0) return undefined;
  const [first] = meant;
  const names = meant.map((name) => `@${name}`).join(" and ");
  const effect = first in effects ? `, so ${effects[first]}` : "";
  const renamed = {
    title: `Change @${tag.name} to ${names}`,
    tags: { [tag.name]: null, [first]: tag.value },
  };
  // Only a tag that is one of ours by another name can keep its value.
  const fixes = meant.length === 1 && !/^(positive|nonnegative)$/i.test(tag.name) ? [renamed] : undefined;
  return {
    message: `@${tag.name} is no tag of Downhill's and is ignored${effect}. Did you mean ${names}?`,
    fixes,
  };
}

/** A warning at each tag that states a wish which the run will not honour. */
export function ignoredTags(tags: readonly Tag[]): Finding[] {
  return tags.flatMap((tag) => {
    const explanation = explainIgnored(tag);
    return explanation ? [{ ...tag.span, code: "ignored-tag", severity: "warning", ...explanation }] : [];
  });
}
