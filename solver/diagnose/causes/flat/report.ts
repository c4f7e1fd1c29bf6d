import type { Finding } from "../../../trace/finding";
import { findingAt, locate } from "../../findings";
import { restartAt } from "../../fixes";
import { difference, movedVariables } from "../../probes/directions";
import type { Ending } from "../../probes/ending";
import type { Ray } from "../../probes/ray";
import type { Blocker } from "../../recordings/hidden-slope";
import { fromTo, namesOf, quote, sentences, spellOperation, valuesOf } from "../../wording";

/** Variables whose slope an expression hides. */
export interface Hidden {
  blocker: Blocker;
  variables: number[];
  /** A better point, when the probes found one. */
  lower?: Ray["lowest"];
}

const explanations: Record<Blocker["kind"], (what: string) => string> = {
  stairs: (what) =>
    `${what} is constant between its steps. Minimize without it, and round the result afterwards.`,
  escape: (what) =>
    `${what} drops the digits that a small step changes. Keep the full number until the run is over.`,
  saturation: (what) =>
    `${what} is far out on its flat tail. Start where it still responds, or rescale its input.`,
  clamp: (what) =>
    `${what} cuts off the slope. Start where it lets the value through, or use a smooth limit.`,
  threshold: (what) =>
    `The only link is the test ${what}, which is either true or false. Use a smooth measure of how far it is from switching.`,
};

function describeLower({ f, objective, scales, x }: Ending, lower: Ray["lowest"]): string {
  const moved = movedVariables(difference(lower.x, x), scales, 1e-3);
  return `Yet it falls ${fromTo(f, lower.f)} at ${valuesOf(objective, lower.x, moved)}.`;
}

export function report(ending: Ending, { blocker, variables, lower }: Hidden): Finding {
  const { objective } = ending;
  const { kind, operation, site } = blocker;
  const what =
    operation && kind !== "stairs" ? `${quote(site)}, here ${spellOperation(operation)},` : quote(site);
  const canRestart = kind === "saturation" || kind === "clamp";
  return findingAt(ending, {
    code: "flat",
    severity: lower ? "error" : "warning",
    message: sentences(
      `The solver cannot see how ${objective.name} depends on ${namesOf(objective, variables)}.`,
      lower && describeLower(ending, lower),
      explanations[kind](what),
    ),
    place: locate(ending, blocker),
    fixes: lower && canRestart ? restartAt(ending, lower.x, "Set @start to a point off the plateau") : [],
    iteration: ending.lastIteration,
  });
}
