import { isCloseCall } from "../../../autodiff/close-call";
import type { Finding } from "../../../trace/finding";
import { findingAt, locate } from "../../findings";
import type { WrongComponent } from "../../probes/gradient-comparison";
import type { Spot } from "../../probes/spot";
import { quote, sentences } from "../../wording";
import { describeWrong } from ".";

/** The finding for an automatic gradient that the values of f contradict. A shortcut in the code is the usual cause. */
export function reportMisled(spot: Spot, wrong: WrongComponent[]): Finding {
  const { objective, recording } = spot;
  const branches = recording?.branches ?? [];
  const branch = branches.findLastIndex(({ left, right }) => isCloseCall(left.value, right.value));
  const site = branches[branch]?.site;
  return findingAt(spot, {
    code: "gradient-mismatch",
    severity: "error",
    message: sentences(
      `The automatic gradient does not match ${objective.name} at this point: it gives ${describeWrong(objective, wrong)}.`,
      site
        ? `The test ${quote(site)} is all but even here, so the code may take a shortcut that is right for the value and not for its slope.`
        : "Look for a shortcut, a cache or an iteration that stops early.",
      "A point a little way off may be free of it.",
    ),
    place: site && locate(spot, { site, branch }),
  });
}
