import { spanOf } from "../../findings";
import type { Ending } from "../../probes/ending";
import { variablesBehind } from "../../recordings/dependence";
import { polesOf, type Pole } from "../../recordings/poles";
import { fromTo, quote, sentences, valuesOf } from "../../wording";
import type { Account } from "./account";

/** A value may start far too large. It has collapsed once it is absurdly small, or its pull explains the fall. */
function hasCollapsed(now: Pole, was: Pole, descent: number): boolean {
  const shrinkage = was.distance / now.distance;
  const explainsFall = now.pull * Math.log(shrinkage) > 0.3 * descent && now.pull < 3 * descent;
  return shrinkage > 1e13 || (shrinkage > 1e6 && explainsFall);
}

/** A divisor or the argument of a logarithm has all but reached 0, as a variance does on one data point. */
export function collapse(ending: Ending): Account | undefined {
  const { investigator, objective, x } = ending;
  const atStart = investigator.record(objective.start);
  const before = atStart && polesOf(atStart);
  const recording = before && investigator.record(x);
  if (!recording) return undefined;
  for (const [site, pole] of polesOf(recording)) {
    const was = before.get(site);
    if (!was || !hasCollapsed(pole, was, ending.descent)) continue;
    const fate = Math.abs(pole.value) < Math.abs(was.value) ? "shrinks to 0" : "runs off to infinity";
    return {
      message: sentences(
        `${objective.name} has no minimum: it falls without limit as a value in ${quote(site)} ${fate}.`,
        `That value went ${fromTo(was.value, pole.value)}, with ${valuesOf(objective, x, variablesBehind(recording, pole.id))}.`,
        "This happens when a width or a variance fits some data exactly, or when two points that attract can meet.",
        "Give it a limit, or a penalty that holds it back.",
      ),
      related: [{ ...spanOf(site), message: `A value here ${fate}.` }],
    };
  }
  return undefined;
}
