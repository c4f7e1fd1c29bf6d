import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Series } from "../../solver/trace/fit";
import { formatCount, formatNumber } from "../../solver/trace/format";
import type { RunInfo } from "../messages";
import { Figure } from "../plot/figure";
import { Legend, ZoomButtons, zoomKeys } from "../plot/marks";
import { linePath, type Scales } from "../plot/scales";
import { Select } from "../widgets/controls";
import { iterationColumn, numberColumn, Table } from "../widgets/table";
import { Term } from "../widgets/term";
import { CloudPlot, ZeroLine } from "./cloud-plot";
import { barsPath, dotsPath, heightsOf, indices, inOrderOfX, thinned, type Cloud } from "./marks";
import { TermCard } from "./term-card";
import { useStretch } from "./use-stretch";
import { useTerm } from "./use-term";

/** With more points than this, their error bars and stems would be one smear. */
const mostBars = 600;
const byIndex = -1;

/** The series along one axis. Where the model is no function of that axis, it has no curve. */
function layOut(
  series: Series,
  axis: number,
): { x: number[]; order: number[]; points: Cloud; fitted: Cloud; start?: Cloud; isCurve: boolean } {
  const { data, model, start, axes, hasOwnX, curves } = series;
  const x = axis === byIndex ? indices(data.length) : axes[axis].values;
  const isOwn = hasOwnX && axis === 0;
  const along = (y: number[]): Cloud => inOrderOfX({ x, y });
  return {
    x,
    order: indices(x.length).sort((a, b) => x[a] - x[b]),
    points: { x, y: data },
    fitted: (isOwn && curves?.fitted) || along(model),
    start: (isOwn && curves?.start) || (start && along(start)),
    isCurve: isOwn || axis === byIndex,
  };
}

interface SeriesProps {
  run: RunInfo;
  series: Series;
  group: number;
  isRecorded: boolean;
}

/** The data with the fitted and the starting curve, and the residuals below. */
export function SeriesPlots({ run, series, group, isRecorded }: SeriesProps): VNode {
  const { name, data, model, sigma, axes } = series;
  const [axis, setAxis] = useState(series.hasOwnX ? 0 : byIndex);
  const { x, order, points, fitted, start, isCurve } = useMemo(() => layOut(series, axis), [series, axis]);
  const residuals = useMemo(() => data.map((datum, i) => (datum - model[i]) / (sigma?.[i] ?? 1)), [series]);
  const misses = useMemo((): Cloud => ({ x, y: residuals }), [x, residuals]);
  const rms = useMemo(
    () => Math.sqrt(residuals.reduce((sum, r) => sum + r * r, 0) / residuals.length),
    [residuals],
  );
  const { term, visits, open, keys } = useTerm("series", group, order);
  const [stretch, zoom, onZoom] = useStretch(x, term?.index);
  const hasBars = data.length <= mostBars;
  const [above, below] = useMemo(() => {
    const ends = sigma && hasBars ? [-1, 1].map((side) => data.map((y, i) => y + side * sigma[i])) : [data];
    // The starting curve may be far off, and must not flatten the fit.
    return [heightsOf(x, stretch, [...ends, model]), heightsOf(x, stretch, [residuals], [0])].map((y) => ({
      x: stretch,
      y,
    }));
  }, [x, stretch, series]);

  const xTitle = axis === byIndex ? "index" : axes[axis].name;
  const residualTitle = sigma ? `(${name} − model) / sigma` : `${name} − model`;
  const drawn = (scales: Scales, cloud: Cloud, kind: string): VNode => (
    <path
      class={isCurve ? kind : `${kind} as-dots`}
      d={isCurve ? linePath(scales, thinned(scales, cloud)) : dotsPath(scales, cloud)}
    />
  );
  const shared = { selected: term?.index, onPick: open, onZoom };
  const shape = isCurve ? "line" : "dot";
  return (
    <>
      <div class="toolbar">
        <p data-testid="fit-summary">
          <strong>{formatCount(data.length, "point")}</strong>{" "}
          <span class="muted">
            · root mean square <Term of="residual">residual</Term> {formatNumber(rms, 3)}
            {sigma && " sigma"}
          </span>
        </p>
        <span class="pickers">
          {axes.length > 0 && (
            <Select
              label="Horizontal axis"
              value={String(axis)}
              choices={[
                ...axes.map((each, i) => ({ value: String(i), label: each.name })),
                { value: String(byIndex), label: "index" },
              ]}
              onChange={(value) => setAxis(Number(value))}
            />
          )}
          <ZoomButtons zoom={zoom} />
        </span>
      </div>
      <Figure
        label="Fit plots"
        describedBy="fit-keys"
        keys={{ ...keys, ...zoomKeys(zoom) }}
        onDblClick={zoom.reset}
      >
        <CloudPlot
          {...shared}
          label={`${name} and the fitted model against ${xTitle}`}
          height={210}
          viewport={above}
          yTitle={name}
          cloud={points}
          caption={
            <Legend
              entries={[
                { label: sigma && hasBars ? "data ± sigma" : "data", kind: "data-key", shape: "dot" },
                { label: "fitted", kind: "fitted", shape },
                !!start && { label: "start", kind: "starting", shape },
              ]}
            />
          }
          under={(scales) => (
            <>
              {start && drawn(scales, start, "starting")}
              {hasBars && drawn(scales, fitted, "fitted")}
              {sigma && hasBars && (
                <path
                  class="error-bars"
                  d={barsPath(scales, points, (i) => [data[i] - sigma[i], data[i] + sigma[i]])}
                />
              )}
            </>
          )}
          over={(scales) => !hasBars && drawn(scales, fitted, "fitted")}
        />
        <CloudPlot
          {...shared}
          label={`The residuals against ${xTitle}`}
          height={80}
          viewport={below}
          xTitle={xTitle}
          yTitle={residualTitle}
          cloud={misses}
          under={(scales) => (
            <>
              <ZeroLine scales={scales} />
              {hasBars && <path class="stems" d={barsPath(scales, misses, (i) => [0, residuals[i]])} />}
            </>
          )}
        />
      </Figure>
      {term && (
        <TermCard
          {...{ run, term, visits, isRecorded }}
          span={series.span}
          facts={[
            ["datum", data[term.index]],
            ["model", model[term.index]],
            ["residual", residuals[term.index]],
          ]}
        />
      )}
      <Table
        label="Points"
        rowCount={data.length}
        visibleRows={8}
        selection={{ row: term?.index ?? -1, select: open }}
        columns={[
          { ...iterationColumn(data.length), hint: "Term" },
          ...(axis === byIndex ? [] : [numberColumn(xTitle, 6, (row) => x[row])]),
          numberColumn(name, 6, (row) => data[row]),
          numberColumn("Model", 6, (row) => model[row]),
          { ...numberColumn("Residual", 3, (row) => residuals[row]), hint: residualTitle },
        ]}
      />
    </>
  );
}
