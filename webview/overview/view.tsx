import type { VNode } from "preact";
import type { RunInfo } from "../messages";
import { Findings } from "../run/findings";
import type { LoadedTrace } from "../state/traces";
import { Convergence } from "./convergence";
import { Facts } from "./facts";
import { Log } from "./log";
import { Result } from "./result";

export function Overview({ run, trace, k }: { run: RunInfo; trace: LoadedTrace; k: number }): VNode {
  const { header, iterations, result } = trace;
  return (
    <>
      <Findings
        findings={result?.diagnostics ?? []}
        objective={run}
        run={run}
        iterationCount={iterations.length}
      />
      <div class="columns">
        {result && <Result run={run} shape={header.shape} result={result} />}
        <Facts run={run} trace={trace} />
      </div>
      {iterations.length > 0 && <Convergence trace={trace} k={k} />}
      {iterations.length > 0 && <Log trace={trace} k={k} />}
    </>
  );
}
