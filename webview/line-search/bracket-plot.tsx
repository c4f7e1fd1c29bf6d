import type { VNode } from "preact";
import type { TrialRecord } from "../../solver/trace/records";
import { Frame } from "../plot/frame";
import { clamp, contains } from "../plot/interval";
import type { Scales } from "../plot/scales";
import { stepTitle, type SceneProps } from "./line-plot";
import { phaseOf, trialClass } from "./wording";

const rowHeight = 12;
const mostRows = 5;

function Rung({ trial, y, scales }: { trial: TrialRecord; y: number; scales: Scales }): VNode {
  const [from, to] = trial.bracket.map((end) => clamp(scales.x(end), -4, scales.width + 4));
  const x = scales.x(trial.alpha);
  return (
    <>
      <path
        class={trial.bracket.every(Number.isFinite) ? "bracket" : "bracket open"}
        d={`M${from} ${y}H${to}`}
      />
      {contains([0, scales.width], x) && <circle class={trialClass(trial)} cx={x} cy={y} r={3.5} />}
    </>
  );
}

/** One row per trial: the bracket that the search had, and where in it the trial fell. */
export function BracketPlot({ scene: { iteration, selected, window }, onSelect, onZoom }: SceneProps): VNode {
  const first = clamp(
    selected - Math.floor(mostRows / 2),
    0,
    Math.max(0, iteration.trials.length - mostRows),
  );
  const rowLabel = (index: number): string =>
    [phaseOf(iteration, index), index + 1].filter(Boolean).join(" · ");
  const rows = iteration.trials.slice(first, first + mostRows);
  return (
    <Frame
      label="The bracket at each trial. The table of trials holds its ends."
      height={rows.length * rowHeight}
      viewport={{ x: window, y: [first + rows.length - 0.5, first - 0.5] }}
      xTitle={stepTitle}
      yTitle={phaseOf(iteration, 0) ? "Phase and bracket at each trial" : "Bracket at each trial"}
      yTicks={{ base: 0, marks: rows.map((_, i) => ({ value: first + i, label: rowLabel(first + i) })) }}
      onPick={([, top]) => onSelect(first + Math.min(rows.length - 1, Math.floor(top / rowHeight)))}
      onZoom={({ x }) => onZoom(x)}
    >
      {(scales) =>
        rows.map((trial, i) => (
          <g key={i} class={first + i === selected ? "rung current" : "rung"}>
            <Rung trial={trial} y={scales.y(first + i)} scales={scales} />
          </g>
        ))
      }
    </Frame>
  );
}
