import { conditionLabels } from "../../core/terms/glossary";
import type { ConditionRecord, TrialRecord } from "../../core/terms/records";
import { formatCount } from "../../trace/format";
import { findingAt } from "../findings";
import { switchMethod } from "../fixes";
import { fromTo, sentences, short, shortPair } from "../wording";
import type { Cause } from "./cause";

const missOf = ({ left, right }: ConditionRecord): number =>
  Math.abs(left - right) / (Math.abs(left) + Math.abs(right));

const relations = { "<": "less than", "<=": "at most", ">=": "at least", ">": "more than" };

/** The condition that failed in the most trials, and the trial that came closest to meeting it. */
function describeConditions(trials: TrialRecord[]): string | undefined {
  const misses = trials.flatMap(({ alpha, conditions }) =>
    conditions.filter(({ holds }) => !holds).map((condition) => ({ alpha, condition })),
  );
  const missesOf = (name: string): typeof misses => misses.filter(({ condition }) => condition.name === name);
  const names = [...new Set(misses.map(({ condition }) => condition.name))];
  const [name] = names.sort((a, b) => missesOf(b).length - missesOf(a).length);
  if (name === undefined) return undefined;
  const [{ alpha, condition }] = missesOf(name).sort((a, b) => missOf(a.condition) - missOf(b.condition));
  const label = conditionLabels[name]?.label ?? name;
  const [left, right] = shortPair(condition.left, condition.right);
  const who =
    missesOf(name).length === trials.length
      ? "No trial met"
      : `${formatCount(missesOf(name).length, "trial")} missed`;
  return `${who} the condition "${label}". The closest, a step of ${short(alpha)}, gave ${left} where it needed ${relations[condition.relation]} ${right}.`;
}

export const lineSearchFailed: Cause = {
  atEnd(end) {
    const { result } = end;
    const search = result.lastSearch?.record;
    if (result.reason !== "line-search-failed" || !search) return undefined;
    const isDefault = result.method.method === "auto";
    // A failed search is routine for these methods, unless the user has cut their searches short.
    if ((isDefault || search.search === "trust-region") && end.subject.options.maxTrials === undefined)
      return undefined;
    const alphas = search.trials.map(({ alpha }) => alpha);
    const range = alphas.length > 1 ? `, with steps ${fromTo(Math.min(...alphas), Math.max(...alphas))}` : "";
    return findingAt(end, {
      code: "line-search-failed",
      severity: "error",
      message: sentences(
        `The method could not decide how far to go at iteration ${search.k}, and no fault was found in your function.`,
        isDefault
          ? "Try another start, or allow more trials with @maxTrials."
          : "Use the default method, or loosen the search's parameters.",
        `The ${search.search} line search found no acceptable step in ${formatCount(alphas.length, "trial")}${range}.`,
        describeConditions(search.trials),
      ),
      fixes: isDefault ? [] : [switchMethod("auto", "the default method")],
      iteration: search.k,
    });
  },
};
