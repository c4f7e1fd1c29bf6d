import type { VNode } from "preact";
import type { RunInfo } from "../messages";
import { Findings } from "../run/findings";
import type { LoadedTrace } from "../state/traces";
import { ErrorBars } from "../uncertainty/view";
import { Note } from "../widgets/controls";
import { ConstraintTable } from "./constraints";
import { Convergence } from "./convergence";
import { Facts } from "./facts";
import { Log } from "./log";
import { Minima } from "./minima";
import { Result } from "./result";

export function Overview({ run, trace, k }: { run: RunInfo; trace: LoadedTrace; k: number }): VNode {
  const { iterations, result } = trace;
  return (
    <>
      <Findings
        findings={result?.diagnostics ?? []}
        objective={run}
        run={run}
        iterationCount={iterations.length}
      />
      <div class="columns">
        {result && <Result key={run.id} run={run} trace={trace} result={result} />}
        <Facts run={run} trace={trace} />
      </div>
      {result?.statistics && (
        <ErrorBars key={run.id} run={run} trace={trace} statistics={result.statistics} />
      )}
      {result?.statisticsNote && <Note>{result.statisticsNote}</Note>}
      {result?.minima && result.minima.length > 0 && (
        <Minima run={run} header={trace.header} minima={result.minima} starts={result.starts ?? 1} />
      )}
      {result?.constraints && (
        <ConstraintTable
          constraints={result.constraints}
          isFeasible={
            !result.diagnostics.some(({ code }) => code === "infeasible") && result.status !== "cancelled"
          }
        />
      )}
      {iterations.length > 0 && <Convergence trace={trace} k={k} />}
      {iterations.length > 0 && <Log trace={trace} k={k} />}
    </>
  );
}
