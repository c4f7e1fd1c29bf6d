import { scaleLinear } from "d3-scale";
import uPlot from "uplot";
import type { Points, ValueAxis } from "./curve";
import type { Interval } from "./interval";
import { axisWidth, rightMargin } from "./scales";
import { cssValue, curveStyle } from "./theme";
import type { Ticks } from "./ticks";

/** What a chart shows and whom it tells. The chart reads it afresh whenever it draws. */
export interface ChartModel {
  window: Interval;
  axis: ValueAxis;
  points: Points[];
  onHover(x: number | undefined): void;
  onPick(x: number): void;
  onZoom(window: Interval): void;
}

export const chartMargins = { top: 4, right: rightMargin, bottom: 22, left: axisWidth };

/** Curves with up to this many points show each of them. */
const dottedPoints = 40;

function axisOptions(size: number, ticks: (chart: uPlot) => Ticks["marks"]): uPlot.Axis {
  return {
    size,
    gap: 6,
    // The ticks are ours, so uPlot's own choice of spacing must never hide the axis.
    space: 1,
    font: `11px ${cssValue("--vscode-font-family")}`,
    stroke: cssValue("--muted"),
    grid: { stroke: cssValue("--grid"), width: 1 },
    ticks: { show: false },
    splits: (chart) => ticks(chart).map(({ value }) => value),
    values: (chart) => ticks(chart).map(({ label }) => label),
  };
}

function countTicks(window: Interval, width: number): Ticks["marks"] {
  const counts = scaleLinear(window, [0, 1])
    .ticks(Math.max(2, width / 100))
    .filter(Number.isInteger);
  return counts.map((value) => ({ value, label: value.toLocaleString("en-US") }));
}

function seriesOptions(index: number, model: () => ChartModel): uPlot.Series {
  const { colour, dash } = curveStyle(index);
  const stroke = cssValue(colour);
  const show = (): boolean => model().points.every(({ xs }) => xs.length <= dottedPoints);
  return { stroke, dash, width: 1.5, points: { show, size: 4, width: 0, fill: stroke } };
}

export function chartData({ points, axis }: ChartModel): uPlot.AlignedData {
  return uPlot.join(points.map(({ xs, ys }) => [xs, ys.map((y) => (y === null ? null : axis.height(y)))]));
}

export function createChart(
  parent: HTMLElement,
  size: { width: number; height: number },
  model: () => ChartModel,
): uPlot {
  const cursorX = (chart: uPlot): number | undefined => {
    const { left = -1 } = chart.cursor;
    return left < 0 ? undefined : chart.posToVal(left, "x");
  };
  const zoomToSelection = (chart: uPlot): void => {
    const { left, width } = chart.select;
    if (width > 0) model().onZoom([chart.posToVal(left, "x"), chart.posToVal(left + width, "x")]);
    chart.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
  };
  const options: uPlot.Options = {
    ...size,
    padding: [chartMargins.top, chartMargins.right, 0, 0],
    legend: { show: false },
    cursor: {
      y: false,
      points: { show: false },
      sync: { key: "history" },
      drag: { setScale: false, dist: 6 },
    },
    scales: { x: { time: false, range: () => [...model().window] }, y: { range: [0, 1] } },
    axes: [
      axisOptions(chartMargins.bottom, (chart) => countTicks(model().window, chart.width)),
      axisOptions(chartMargins.left, () => model().axis.ticks.marks),
    ],
    series: [{}, ...model().points.map((_, index) => seriesOptions(index, model))],
    hooks: { setCursor: [(chart) => model().onHover(cursorX(chart))], setSelect: [zoomToSelection] },
  };
  const chart = new uPlot(options, chartData(model()), parent);
  chart.over.addEventListener("click", ({ offsetX }) => model().onPick(chart.posToVal(offsetX, "x")));
  return chart;
}
