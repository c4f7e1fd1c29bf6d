import type { VNode } from "preact";
import { trialClass } from "../line-search/wording";
import { Frame } from "../plot/frame";
import { clamp, type Interval } from "../plot/interval";
import { Legend } from "../plot/marks";
import type { Scales } from "../plot/scales";
import type { RegionTrial } from "./facts";

const rowHeight = 26;
const mostRows = 6;

interface BarsProps {
  trials: RegionTrial[];
  selected: number;
  onSelect(trial: number): void;
  title: string;
  axis: string;
  /** What the outline and the filled bar stand for. */
  names: [string, string];
  values(trial: RegionTrial): [number, number];
}

/** A loss may be any size, and is cut off at half of the largest gain. */
function extentOf(values: number[]): Interval {
  const finite = values.filter(Number.isFinite);
  const largest = Math.max(...finite, 0) || 1;
  const least = Math.max(Math.min(...finite, 0), -largest / 2);
  return [least < 0 ? least : -0.01 * largest, 1.08 * largest];
}

function Bar({
  scales,
  value,
  y,
  height,
  kind,
}: {
  scales: Scales;
  value: number;
  y: number;
  height: number;
  kind: string;
}): VNode {
  const [zero, end] = [scales.x(0), clamp(scales.x(value), -4, scales.width + 4)];
  if (Number.isNaN(value))
    return <rect class="not-finite" y={y - height / 2} width={scales.width} height={height} />;
  return (
    <rect
      class={kind}
      x={Math.min(zero, end)}
      y={y - height / 2}
      width={Math.max(1, Math.abs(end - zero))}
      height={height}
    />
  );
}

/** One row for each trial: what was allowed or promised as an outline, and what happened as a bar within it. */
export function Bars({ trials, selected, onSelect, title, axis, names, values }: BarsProps): VNode {
  const first = clamp(selected - Math.floor(mostRows / 2), 0, Math.max(0, trials.length - mostRows));
  const rows = trials.slice(first, first + mostRows);
  const kinds = new Set(rows.map(({ trial }) => trial.accepted));
  return (
    <Frame
      label={`${title}. The table of trials holds the numbers.`}
      height={rows.length * rowHeight}
      viewport={{ x: extentOf(rows.flatMap(values)), y: [first + rows.length - 0.5, first - 0.5] }}
      xTitle={axis}
      yTitle={title}
      yTicks={{ base: 0, marks: rows.map((_, i) => ({ value: first + i, label: `trial ${first + i + 1}` })) }}
      caption={
        <Legend
          entries={[
            { label: names[0], kind: "promise", shape: "area" },
            kinds.has(true) && { label: `${names[1]}, accepted`, kind: "bar trial-accepted", shape: "area" },
            kinds.has(false) && { label: `${names[1]}, rejected`, kind: "bar trial-rejected", shape: "area" },
          ]}
        />
      }
      onPick={([, top]) => onSelect(first + Math.min(rows.length - 1, Math.floor(top / rowHeight)))}
    >
      {(scales) =>
        rows.map((row, i) => {
          const [promise, outcome] = values(row);
          const y = scales.y(first + i);
          return (
            <g key={i} class={first + i === selected ? "region-trial current" : "region-trial"}>
              <Bar scales={scales} value={promise} y={y} height={18} kind="promise" />
              <Bar scales={scales} value={outcome} y={y} height={8} kind={`bar ${trialClass(row.trial)}`} />
            </g>
          );
        })
      }
    </Frame>
  );
}
