import type { VNode } from "preact";
import { CompareView } from "../compare/view";
import { FitView } from "../fit/view";
import { GradientView } from "../gradient/view";
import { LandscapeView } from "../landscape/view";
import { LineSearchView } from "../line-search/view";
import type { RunInfo, View } from "../messages";
import { Overview } from "../overview/view";
import { clamp } from "../plot/interval";
import { useFocusReport } from "../state/focus";
import { selection, view } from "../state/place";
import { canRun, isRunning } from "../state/runs";
import { useTraces, type LoadedTrace } from "../state/traces";
import { followsNoLine } from "../trust-region/facts";
import { TrustRegionView } from "../trust-region/view";
import { Note, type Choice } from "../widgets/controls";
import { Guarded } from "../widgets/guarded";
import { Tabs } from "../widgets/tabs";
import { Findings } from "./findings";
import { Header } from "./header";
import { Verdict } from "./verdict";

const views: Choice<View>[] = [
  { value: "overview", label: "Overview" },
  { value: "fit", label: "Fit" },
  { value: "line-search", label: "Line search" },
  { value: "landscape", label: "Landscape" },
  { value: "compare", label: "Compare" },
  { value: "gradient", label: "Gradient" },
];

/** Until the user chooses, the iteration of most interest: where the run went wrong, else the first. */
function selectedIteration({ iterations, result }: LoadedTrace): number {
  const wentWrong =
    result && result.status !== "converged" ? (result.diagnostics[0]?.iteration ?? Infinity) : 0;
  return clamp(selection.value.k ?? wentWrong, 0, Math.max(0, iterations.length - 1));
}

/** Whether a run that has ended has records still to come. One with a warning may have no result. */
function awaitsRecords({ digest, warning }: RunInfo, trace?: LoadedTrace): boolean {
  if (!digest || trace?.result) return false;
  return warning === undefined || (trace !== undefined && trace.iterations.length < digest.iterations);
}

function Content({ run, trace, shown }: { run: RunInfo; trace?: LoadedTrace; shown: View }): VNode | null {
  if (shown === "compare") return <CompareView run={run} />;
  if (shown === "gradient") return <GradientView run={run} />;
  if (run.refusal) return <Findings findings={run.refusal.diagnostics} objective={run} run={run} />;
  if (!trace) return null;
  const props = { run, trace, k: selectedIteration(trace) };
  if (shown === "overview") return <Overview key={run.id} {...props} />;
  if (shown === "fit") return <FitView key={run.id} run={run} trace={trace} />;
  if (trace.iterations.length > 0 || (shown === "landscape" && trace.result)) {
    if (shown === "landscape") return <LandscapeView key={run.id} {...props} />;
    const Step = followsNoLine(trace.iterations[props.k]) ? TrustRegionView : LineSearchView;
    return <Step key={run.id} {...props} />;
  }
  return (
    <Note>
      {isRunning(run) ? "Waiting for the first iteration." : "This run ended before its first line search."}
    </Note>
  );
}

export function RunPage({ run }: { run: RunInfo }): VNode {
  const [trace] = useTraces([run]);
  const findingCount = (trace?.result ?? run.refusal)?.diagnostics.length;
  const tabs = views
    .filter(({ value }) => (value !== "gradient" && value !== "fit") || canRun(run))
    .map((tab) => ({ ...tab, badge: tab.value === "overview" ? findingCount : 0 }));
  const shown = tabs.some(({ value }) => value === view.value) ? view.value : "overview";
  useFocusReport(run, trace, shown, trace ? selectedIteration(trace) : 0);
  const isLoading = awaitsRecords(run, trace);
  return (
    <>
      <Header run={run} trace={trace} />
      <main data-run={run.id} aria-busy={isLoading}>
        {(isLoading || isRunning(run)) && <vscode-progress-bar indeterminate aria-label="Working" />}
        <Verdict run={run} trace={trace} />
        {run.warning && <Note icon="warning">{run.warning}</Note>}
        <Tabs label="Views" tabs={tabs} value={shown} onChange={(value) => (view.value = value)}>
          <Guarded key={shown} subject={run.id}>
            <Content run={run} trace={trace} shown={shown} />
          </Guarded>
        </Tabs>
      </main>
    </>
  );
}
