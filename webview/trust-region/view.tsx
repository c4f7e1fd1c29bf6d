import type { VNode } from "preact";
import { formatNumber } from "../../solver/trace/format";
import { TrialCard } from "../line-search/trials";
import { outcomeOf } from "../line-search/wording";
import type { RunInfo } from "../messages";
import { Figure } from "../plot/figure";
import { clamp } from "../plot/interval";
import { selectIteration, selection, selectTrial } from "../state/place";
import type { LoadedTrace } from "../state/traces";
import { IterationStepper } from "../widgets/iteration-stepper";
import { steppingKeys } from "../widgets/keys";
import { numberColumn } from "../widgets/table";
import { Term } from "../widgets/term";
import { Bars } from "./bars";
import { percent, regionTrials, stepSummary, type RegionTrial } from "./facts";
import { NumberedTrials } from "../widgets/numbered-trials";

interface TrialsProps {
  trials: RegionTrial[];
  selected: number;
  onSelect(trial: number): void;
}

function RegionTable({ trials, selected, onSelect }: TrialsProps): VNode {
  return (
    <NumberedTrials
      count={trials.length}
      selected={selected}
      onSelect={onSelect}
      columns={[
        { title: "Verdict", width: 10, cell: (row) => outcomeOf(trials[row].trial) },
        numberColumn("Radius", 3, (row) => trials[row].radius),
        numberColumn("Length", 3, (row) => trials[row].length),
        numberColumn("Predicted", 4, (row) => trials[row].predicted),
        numberColumn("Actual", 4, (row) => trials[row].actual),
        numberColumn("f", 7, (row) => trials[row].trial.phi),
        { title: "From", hint: "What proposed it", width: 14, cell: (row) => trials[row].trial.origin },
      ]}
    />
  );
}

function Values({ trial, radius, predicted, actual, gain }: RegionTrial & { gain: string }): VNode {
  return (
    <>
      <span>radius = {percent(radius)}</span>
      <span>
        predicted {gain} = {formatNumber(predicted, 4)}
      </span>
      <span>
        actual {gain} = {formatNumber(actual, 4)}
      </span>
      <span>f = {formatNumber(trial.phi, 6)}</span>
    </>
  );
}

/** A step that follows no line: each trial's radius, and its gain beside the one that the model predicted. */
export function TrustRegionView({ run, trace, k }: { run: RunInfo; trace: LoadedTrace; k: number }): VNode {
  const { iterations, header } = trace;
  const iteration = iterations[k];
  const climbs = header.maximize;
  const gain = climbs ? "rise" : "fall";
  const trials = regionTrials(iteration, climbs);
  const selected = clamp(selection.value.trial ?? Infinity, 0, Math.max(0, trials.length - 1));
  const onSelect = (trial: number): void => selectTrial(k, trial);
  const shared = { trials, selected, onSelect };
  const { ArrowUp, ArrowDown } = steppingKeys("column", k, iterations.length, selectIteration);
  const keys = { ...steppingKeys("row", selected, trials.length, onSelect), ArrowUp, ArrowDown };
  const parts = `${iteration.rule} step in a trust region`;

  return (
    <>
      <div class="toolbar">
        <IterationStepper k={k} count={iterations.length} />
      </div>
      <p class="summary" title={parts}>
        <strong>{stepSummary(trials, climbs)}</strong> <span class="muted">· {parts}</span>
      </p>
      {trials.length > 0 && (
        <div class="line-search">
          <Figure label="Trust region plots" describedBy="trust-region-keys" keys={keys}>
            <Bars
              {...shared}
              title={`The ${gain} of f`}
              axis={`${gain} from ${formatNumber(iteration.f, 6)}`}
              names={["predicted", "actual"]}
              values={({ predicted, actual }) => [predicted, actual]}
            />
            <Bars
              {...shared}
              title="The length of the step"
              axis="share of the variables' sizes"
              names={["radius", "length"]}
              values={({ radius, length }) => [radius, length]}
            />
          </Figure>
          <TrialCard run={run} climbs={climbs} iteration={iteration} selected={selected} onSelect={onSelect}>
            <Values {...trials[selected]} gain={gain} />
          </TrialCard>
        </div>
      )}
      {trials.length > 0 && <RegionTable {...shared} />}
      <p id="trust-region-keys" class="footnote">
        In the plots, ← and → step through the trials, and ↑ and ↓ through the iterations.
      </p>
      <p class="footnote">
        This step follows no line. It fits a bowl to the slope and <Term of="curvature">curvature</Term> of f,
        and goes to its best point within a <Term of="trust-region">trust region</Term>, whose radius grows
        while the bowl predicts well and shrinks when it does not. A length within 30% of the radius counts as
        on it, and variables that enter a fit linearly may move further.
      </p>
    </>
  );
}
