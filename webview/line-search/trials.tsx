import type { VNode } from "preact";
import { formatNumber } from "../../solver/trace/format";
import type { ConditionRecord, IterationRecord, TrialRecord } from "../../solver/trace/records";
import type { RunInfo } from "../messages";
import { pointOfTrial } from "../state/focus";
import { post } from "../state/host";
import { Icon, IconButton, LinkButton } from "../widgets/controls";
import { numberColumn } from "../widgets/table";
import {
  bracketText,
  comparison,
  conditionLabel,
  isExcused,
  originLabel,
  outcomeOf,
  trialClass,
  verdictOn,
} from "./wording";
import { NumberedTrials } from "../widgets/numbered-trials";

interface TrialsProps {
  iteration: IterationRecord;
  selected: number;
  onSelect(trial: number): void;
}

function Condition({ trial, condition }: { trial: TrialRecord; condition: ConditionRecord }): VNode {
  const { name, holds } = condition;
  const excused = isExcused(trial, condition);
  const { label, formula } = conditionLabel(name);
  return (
    <li>
      <Icon name={holds ? "check" : "close"} tone={holds ? "success" : excused ? "muted" : "error"} />
      <span>
        <span class="unseen">{holds ? "Holds: " : "Fails: "}</span>
        {label} <span class="formula">{formula}</span>
        {excused && <em class="muted"> not needed here</em>}
      </span>
      <span class="sides">{comparison(condition)}</span>
    </li>
  );
}

/** Why the selected trial was proposed, and what became of it. Any children stand in for its α, φ and φ′. */
export function TrialCard({
  run,
  climbs,
  iteration,
  selected,
  onSelect,
  children,
}: TrialsProps & { run: RunInfo; climbs?: boolean; children?: VNode }): VNode {
  const { trials } = iteration;
  const trial = trials[selected];
  const { alpha, phi, dphi, origin } = trial;
  const outcome = outcomeOf(trial);
  const point = pointOfTrial(iteration, selected);
  return (
    <div class="card" data-testid="trial">
      <div class="toolbar">
        <span class="button-row">
          <IconButton
            label="Previous trial"
            icon="chevron-left"
            disabled={selected === 0}
            onClick={() => onSelect(selected - 1)}
          />
          <IconButton
            label="Next trial"
            icon="chevron-right"
            disabled={selected === trials.length - 1}
            onClick={() => onSelect(selected + 1)}
          />
          <strong aria-live="polite" aria-atomic="true">
            Trial {selected + 1} of {trials.length}{" "}
            <span class={`badge ${trialClass(trial)}`}>{outcome}</span>
          </strong>
        </span>
        {run.process !== "none" && run.digest && (
          <LinkButton
            label="Debug this evaluation"
            icon="debug-alt"
            onClick={() => post({ type: "debug", runId: run.id, point })}
          />
        )}
      </div>
      <p>
        {originLabel(origin)} <code class="muted">{origin}</code>
      </p>
      <p class="values">
        {children ?? (
          <>
            <span>α = {formatNumber(alpha, 6)}</span>
            <span>φ = {formatNumber(phi, 6)}</span>
            {dphi !== null && <span>φ′ = {formatNumber(dphi, 6)}</span>}
          </>
        )}
      </p>
      {outcome === "not finite" && (
        <p>The function or its gradient is not finite here, so this step cannot be taken.</p>
      )}
      {climbs && !trial.region && (
        <p class="muted">The search lowers −f, so in its conditions f and φ have the opposite sign.</p>
      )}
      <ul class="conditions">
        {trial.conditions.map((condition, i) => (
          <Condition key={i} trial={trial} condition={condition} />
        ))}
      </ul>
    </div>
  );
}

export function TrialTable({ iteration: { trials }, selected, onSelect }: TrialsProps): VNode {
  return (
    <NumberedTrials
      count={trials.length}
      selected={selected}
      onSelect={onSelect}
      columns={[
        numberColumn("α", 4, (row) => trials[row].alpha),
        { title: "Verdict", width: 19, cell: (row) => verdictOn(trials[row]) },
        numberColumn("φ", 6, (row) => trials[row].phi),
        numberColumn("φ′", 3, (row) => trials[row].dphi),

        {
          title: "From",
          hint: "The step of the algorithm that proposed it",
          width: 10,
          cell: (row) => trials[row].origin,
        },
        { title: "Bracket", width: 19, cell: (row) => bracketText(trials[row].bracket) },
      ]}
    />
  );
}
