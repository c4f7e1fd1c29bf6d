import type { VNode } from "preact";
import { catalog } from "../../solver/core/catalog";
import { defaultComparedMethods } from "../../solver/trace/comparison";
import type { RunInfo } from "../messages";
import { post } from "../state/host";
import { remembered } from "../state/place";
import { canRun, isRunning, runs, sameObjective } from "../state/runs";
import { Button, Note, Segments, ToggleChips } from "../widgets/controls";
import { Disclosure } from "../widgets/disclosure";
import { Outcomes, type ComparisonProps } from "./outcomes";
import { Overlay } from "./overlay";

const mode = remembered<"methods" | "runs">("compareMode", "methods");
const methods = remembered<string[]>("comparedMethods", defaultComparedMethods);

const modes = [
  { value: "methods", label: "Methods" },
  { value: "runs", label: "Earlier runs" },
] as const;

/** Each method is compared as it was published, so the run's own choice of parts is left out. */
const methodOptions = ["method", "direction", "lineSearch"];

const mostEarlierRuns = 6;

function Launcher({ run, compared }: { run: RunInfo; compared: RunInfo[] }): VNode {
  const running = compared.find(isRunning);
  if (running)
    return (
      <Button
        label="Stop comparing"
        icon="debug-stop"
        secondary
        onClick={() => post({ type: "stop", runId: running.id })}
      />
    );
  const chosen = catalog.methods.map(({ name }) => name).filter((name) => methods.value.includes(name));
  const overrides = Object.fromEntries(
    Object.entries(run.overrides).filter(([name]) => !methodOptions.includes(name)),
  );
  return (
    <Button
      label={`Compare ${chosen.length} ${chosen.length === 1 ? "method" : "methods"}`}
      disabled={chosen.length === 0}
      onClick={() => post({ type: "compare", runId: run.id, methods: chosen, overrides })}
    />
  );
}

function MethodChoices(): VNode {
  const choices = catalog.methods.map(({ name, summary }) => ({ value: name, label: name, hint: summary }));
  return <ToggleChips label="Methods to compare" choices={choices} chosen={methods} />;
}

function Comparison({ compared, selected, byTime }: ComparisonProps): VNode {
  return (
    <>
      <Outcomes compared={compared} selected={selected} byTime={byTime} />
      <Overlay key={compared[0].id} compared={compared} byTime={byTime} />
    </>
  );
}

export function CompareView({ run }: { run: RunInfo }): VNode {
  const related = (runs.value ?? []).filter((other) => sameObjective(other, run));
  const latest = related.findLast((other) => other.comparison)?.comparison;
  const compared = related.filter((other) => other.comparison !== undefined && other.comparison === latest);
  const earlier = related.filter((other) => other.comparison === undefined).slice(-mostEarlierRuns);
  const comparesMethods = canRun(run) && mode.value === "methods";
  return (
    <>
      {canRun(run) && (
        <div class="toolbar">
          <Segments
            label="What to compare"
            value={mode.value}
            choices={modes}
            onChange={(value) => (mode.value = value)}
          />
          {comparesMethods && <Launcher run={run} compared={compared} />}
        </div>
      )}
      {comparesMethods && compared.length === 0 && (
        <>
          <p>Choose methods to run on this function, from the same start.</p>
          <MethodChoices />
        </>
      )}
      {comparesMethods && compared.length > 0 && (
        <>
          <Disclosure label="Choose methods">{() => <MethodChoices />}</Disclosure>
          <Comparison compared={compared} selected={run} />
        </>
      )}
      {!comparesMethods && earlier.length < 2 && (
        <Note>Other runs of this function appear here, to show what an edit changed.</Note>
      )}
      {!comparesMethods && earlier.length > 0 && <Comparison compared={earlier} selected={run} byTime />}
    </>
  );
}
