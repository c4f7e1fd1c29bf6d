import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { formatNumber } from "../../solver/trace/format";
import { nearestIndex, type Curve } from "../plot/curve";
import { HistoryPlot, type Marker } from "../plot/history-plot";
import { contains, type Interval } from "../plot/interval";
import { Legend } from "../plot/marks";
import { remembered, selectIteration } from "../state/place";
import type { LoadedTrace } from "../state/traces";
import { Section, ToggleChips } from "../widgets/controls";
import { useHorizontalAxis } from "./horizontal-axis";
import { curveOf, fromBest, gapTitle, positionOf, series, type Horizontal, type Series } from "./series";

const gap: Series = {
  ...series.f,
  name: "f − best",
  title: gapTitle(),
  hint: "How far f is from the best value of the run",
};
const { f, ...others } = series;
const plotted: Record<string, Series> = { f, gap, ...others };

const shown = remembered<string[]>("shownSeries", ["f", "gradient"]);
const horizontal = remembered<Horizontal>("horizontal", "iteration");

/** More restarts than this would only paint the same pixels again. */
const restartSlots = 150;

function markersOf(trace: LoadedTrace, along: Horizontal, window: Interval): Marker[] {
  const restarts = new Map<number, Marker>();
  trace.iterations.forEach(({ restart }, k) => {
    const x = restart ? positionOf(trace, along, k) : NaN;
    if (contains(window, x))
      restarts.set(Math.round((restartSlots * x) / (window[1] - window[0])), { x, kind: "restart" });
  });
  const findings = (trace.result?.diagnostics ?? []).flatMap(({ iteration, severity }) =>
    iteration === undefined
      ? []
      : [{ x: positionOf(trace, along, iteration), kind: `finding-mark ${severity}` }],
  );
  return [...restarts.values(), ...findings];
}

function Readout({ curve, k, count }: { curve: Curve; k: number; count: number }): VNode | null {
  const value = k >= 0 && k < curve.length ? curve.y(k) : null;
  if (value === null) return null;
  return (
    <span class="readout">
      {formatNumber(value, 4)} <span class="muted">{k < count ? `at iteration ${k}` : "at the end"}</span>
    </span>
  );
}

interface SeriesPlotProps {
  trace: LoadedTrace;
  of: Series;
  k: number;
  window: Interval;
  markers: Marker[];
  onZoom(window: Interval | undefined): void;
}

function SeriesPlot({ trace, of, k, ...shared }: SeriesPlotProps): VNode {
  const along = horizontal.value;
  const curves = useMemo(() => {
    const plain = [curveOf(trace, along, of)];
    return of === gap ? fromBest(plain, trace.header.maximize) : plain;
  }, [trace, along, of]);
  const [curve] = curves;
  const count = trace.iterations.length;
  const proven = of === series.descent ? trace.header.method.descentBound : null;
  return (
    <HistoryPlot
      {...shared}
      title={of === gap ? gapTitle(trace.header.maximize) : of.title}
      formula={trace.header.maximize ? of.formula?.replace("−", "") : of.formula}
      label={`${of.title} against ${along}. The iteration log holds the values.`}
      height={150}
      curves={curves}
      bound={proven === null ? undefined : { value: proven, label: `proven ≥ ${formatNumber(proven, 3)}` }}
      caption={(hovered) => (
        <Readout curve={curve} k={hovered === undefined ? k : nearestIndex(curve, hovered)} count={count} />
      )}
      onPick={(x) => selectIteration(Math.min(count - 1, nearestIndex(curve, x)))}
    />
  );
}

export function Convergence({ trace, k }: { trace: LoadedTrace; k: number }): VNode {
  const { along, window, setZoomed, controls } = useHorizontalAxis(horizontal, [trace], k);
  const marked = useMemo(() => markersOf(trace, along, window), [trace, along, ...window]);
  const markers = [...marked, { x: positionOf(trace, along, k), kind: "selected" }];
  const hasBeta = useMemo(() => trace.iterations.some(({ beta }) => beta !== null), [trace]);
  const offered = Object.entries(plotted).filter(([, of]) => hasBeta || of !== series.beta);
  const finding = trace.result?.diagnostics.find(({ iteration }) => iteration !== undefined);
  return (
    <Section title="Convergence" term="converged" actions={controls}>
      <div class="plot-grid">
        {offered
          .filter(([name]) => shown.value.includes(name))
          .map(([name, of]) => (
            <SeriesPlot
              key={name}
              trace={trace}
              of={of}
              k={k}
              window={window}
              markers={markers}
              onZoom={setZoomed}
            />
          ))}
      </div>
      <div class="toolbar">
        <ToggleChips
          label="Plots to show"
          choices={offered.map(([value, of]) => ({ value, label: of.name, hint: of.hint }))}
          chosen={shown}
        />
        <Legend
          entries={[
            marked.some(({ kind }) => kind === "restart") && {
              label: "restart",
              kind: "restart-key",
              shape: "dot",
            },
            finding !== undefined && {
              label: "finding",
              kind: `finding-key ${finding.severity}`,
              shape: "line",
            },
          ]}
        />
      </div>
    </Section>
  );
}
