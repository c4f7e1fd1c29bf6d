import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type uPlot from "uplot";
import { useWidth } from "../widgets/use-width";
import { thinned, valueAxis, type Curve } from "./curve";
import { chartData, chartMargins, createChart, type ChartModel } from "./history-chart";
import { contains, type Interval } from "./interval";
import { themeVersion } from "./theme";
import { axisTitle } from "./ticks";

/** Something marked at one place along the horizontal axis. */
export interface Marker {
  x: number;
  kind: string;
}

interface HistoryPlotProps {
  title: string;
  formula?: string;
  label: string;
  height: number;
  /** A new array means new data. */
  curves: Curve[];
  window: Interval;
  markers?: Marker[];
  /** A level to draw across the plot, and to keep in view. */
  bound?: { value: number; label: string };
  /** Shown beside the title. `hovered` is where the pointer is along the horizontal axis. */
  caption?(hovered: number | undefined): ComponentChildren;
  onPick?(x: number): void;
  onZoom(window: Interval | undefined): void;
}

const percent = (fraction: number): string => `${100 * fraction}%`;

/** Curves against iterations or evaluations, thinned to the pixels there are. */
export function HistoryPlot(props: HistoryPlotProps): VNode {
  const { curves, window, bound, height } = props;
  const [ref, width] = useWidth();
  const [hovered, onHover] = useState<number>();
  const drawn = useMemo(() => {
    const points = curves.map((curve) => thinned(curve, window, Math.max(1, width)));
    // With 0 in view, rounding noise around a bound that is met exactly does not look like a breach of it.
    const kept = bound ? [0, bound.value] : [];
    return { points, axis: valueAxis([...points.flatMap(({ ys }) => ys), ...kept], height / 30) };
  }, [curves, window[0], window[1], width, bound?.value]);

  const model = useRef<ChartModel>(null);
  model.current = {
    ...drawn,
    window,
    onHover,
    onPick: (x) => props.onPick?.(x),
    onZoom: props.onZoom,
  };
  const canvas = useRef<HTMLDivElement>(null);
  const chart = useRef<uPlot>(null);
  useLayoutEffect(() => {
    const created = createChart(canvas.current!, { width, height }, () => model.current!);
    chart.current = created;
    return () => created.destroy();
  }, [curves.length, width, height, themeVersion.value]);
  useLayoutEffect(() => {
    chart.current!.setData(chartData(model.current!));
    // uPlot keeps an axis whose range is unchanged, and the vertical one always runs from 0 to 1.
    chart.current!.redraw(false, true);
  }, [drawn]);

  const { top, right, bottom, left } = chartMargins;
  return (
    <div class="plot" ref={ref}>
      <div class="plot-caption">
        <span class="plot-title">{axisTitle(props.title, drawn.axis.ticks)}</span>
        <span class="muted">
          {[props.formula, drawn.axis.isLogarithmic && "log scale"].filter(Boolean).join(", ")}
        </span>
        {props.caption?.(hovered)}
      </div>
      <div class="history" role="img" aria-label={props.label} onDblClick={() => props.onZoom(undefined)}>
        <div ref={canvas} />
        <div class="markers" style={{ inset: `${top}px ${right}px ${bottom}px ${left}px` }}>
          {props.markers
            ?.filter(({ x }) => contains(window, x))
            .map(({ x, kind }, i) => (
              <span
                key={i}
                class={`marker ${kind}`}
                style={{ left: percent((x - window[0]) / (window[1] - window[0])) }}
              />
            ))}
          {bound && (
            <span class="level" style={{ bottom: percent(drawn.axis.height(bound.value)) }}>
              <span>{bound.label}</span>
            </span>
          )}
        </div>
      </div>
    </div>
  );
}
