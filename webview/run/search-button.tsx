import type { VNode } from "preact";
import { toArgument, toLiteral } from "../../solver/trace/shape";
import type { Overrides, RunInfo } from "../messages";
import { post } from "../state/host";
import { canRun } from "../state/runs";
import type { LoadedTrace } from "../state/traces";
import { LinkButton } from "../widgets/controls";

/** A longer start would swamp the options that carry it. */
const maxWrittenVariables = 1000;

/** Runs a search for other minima. After one, it searches afresh from the best point, so that nothing is lost. */
export function SearchButton({
  run,
  trace: { header, result },
}: {
  run: RunInfo;
  trace: LoadedTrace;
}): VNode | null {
  if (!result || !canRun(run) || !Number.isFinite(result.f)) return null;
  const isAgain = header.global && header.n <= maxWrittenVariables && result.status !== "unbounded";
  const onwards: Overrides = isAgain ? { start: toLiteral(toArgument(header.shape, result.x)) } : {};
  return (
    <p class="next-step">
      <LinkButton
        label={header.maximize ? "Look for a higher maximum" : "Look for a lower minimum"}
        title="Tries many other starts: inside the bounds, or around the start where there are none"
        icon="search"
        onClick={() =>
          post({ type: "run", runId: run.id, overrides: { ...run.overrides, ...onwards, global: "true" } })
        }
      />
    </p>
  );
}
