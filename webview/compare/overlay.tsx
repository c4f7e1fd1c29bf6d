import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { RunInfo } from "../messages";
import { useHorizontalAxis } from "../overview/horizontal-axis";
import { curveOf, fromBest, gapTitle, series, type History, type Horizontal } from "../overview/series";
import { HistoryPlot } from "../plot/history-plot";
import { remembered } from "../state/place";
import { useTraces } from "../state/traces";
import { Section } from "../widgets/controls";
import { Disclosure } from "../widgets/disclosure";
import { iterationColumn, numberColumn, Table, type Column } from "../widgets/table";
import { CurveKey, runLabel } from "./outcomes";

// Evaluations are the fair measure, since methods differ in what an iteration costs.
const horizontal = remembered<Horizontal>("compareHorizontal", "evaluations");

const notBegun: History = { iterations: [] };

function CurveTable({ histories, labels }: { histories: History[]; labels: string[] }): VNode {
  const columns = histories.flatMap((history, i) => {
    const [values, gradients] = [series.f, series.gradient].map((of) => curveOf(history, "evaluations", of));
    const column = (title: string, read: (k: number) => number | null): Column => ({
      ...numberColumn(`${labels[i]}: ${title}`, 4, (k) => (k < values.length ? read(k) : null)),
      width: labels[i].length + title.length + 2,
    });
    return [column("evaluations", values.x), column("value f", values.y), column("gradient", gradients.y)];
  });
  const rowCount = 1 + Math.max(...histories.map(({ iterations }) => iterations.length));
  return (
    <Table
      label="Values of the curves"
      rowCount={rowCount}
      columns={[iterationColumn(rowCount), ...columns]}
    />
  );
}

export function Overlay({ compared, byTime }: { compared: RunInfo[]; byTime?: boolean }): VNode {
  const histories = useTraces(compared).map((trace): History => trace ?? notBegun);
  const labels = compared.map((run) => runLabel(run, byTime));
  const { along, window, setZoomed, controls } = useHorizontalAxis(horizontal, histories);
  const climbs = histories.some(({ header }) => header?.maximize);
  const plots = useMemo(
    () => [
      {
        title: gapTitle(climbs),
        curves: fromBest(
          histories.map((history) => curveOf(history, along, series.f)),
          climbs,
        ),
      },
      {
        title: series.gradient.title,
        curves: histories.map((history) => curveOf(history, along, series.gradient)),
      },
    ],
    [along, histories.length, ...histories],
  );
  return (
    <Section title="Convergence" actions={controls}>
      <div class="plot-grid">
        {plots.map(({ title, curves }) => (
          <HistoryPlot
            key={title}
            title={title}
            label={`${title} of each run against ${along}. The table below holds the values.`}
            height={200}
            curves={curves}
            window={window}
            onZoom={setZoomed}
          />
        ))}
      </div>
      <p class="legend">
        {labels.map((label, i) => (
          <span key={i}>
            <CurveKey index={i} />
            {label}
          </span>
        ))}
      </p>
      <Disclosure label="Values of the curves">
        {() => <CurveTable histories={histories} labels={labels} />}
      </Disclosure>
    </Section>
  );
}
