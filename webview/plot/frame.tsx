import type { ComponentChildren, VNode } from "preact";
import { useId } from "preact/hooks";
import { useWidth } from "../widgets/use-width";
import { useGestures, type Gestures } from "./gestures";
import { axisWidth, createScales, rightMargin, type Scales, type Viewport } from "./scales";
import { axisTitle, linearTicks, type Ticks } from "./ticks";

interface FrameProps extends Gestures {
  /** What the picture shows, for those who cannot see it. */
  label: string;
  /** Of the drawing area. */
  height: number;
  viewport: Viewport;
  /** Without a title the horizontal axis has no labels, since the plot below carries them. */
  xTitle?: string;
  yTitle: string;
  /** In place of numbers along the vertical axis. */
  yTicks?: Ticks;
  /** Shown beside the title, such as a legend. */
  caption?: ComponentChildren;
  children(scales: Scales): ComponentChildren;
}

const topMargin = 4;

function Axes({ scales, x, y, xTitle }: { scales: Scales; x: Ticks; y: Ticks; xTitle?: string }): VNode {
  const { width, height } = scales;
  return (
    <g class="axes">
      {y.marks.map(({ value, label }) => (
        <g key={value} transform={`translate(0 ${Math.round(scales.y(value)) + 0.5})`}>
          <line x2={width} />
          <text x={-6} dy="0.33em" text-anchor="end">
            {label}
          </text>
        </g>
      ))}
      {x.marks.map(({ value, label }) => (
        <g key={value} transform={`translate(${Math.round(scales.x(value)) + 0.5} 0)`}>
          <line y2={height} />
          {xTitle && (
            <text y={height + 15} text-anchor={scales.x(value) > width - 10 ? "end" : "middle"}>
              {label}
            </text>
          )}
        </g>
      ))}
      {xTitle && (
        <text class="axis-title" x={width / 2} y={height + 31} text-anchor="middle">
          {axisTitle(xTitle, x)}
        </text>
      )}
    </g>
  );
}

/** An SVG plot with its axes and gestures. What is drawn in it is clipped to the viewport. */
export function Frame(props: FrameProps): VNode {
  const { label, height, viewport, xTitle, yTitle } = props;
  const [ref, outerWidth] = useWidth();
  const clipId = useId();
  const width = Math.max(1, outerWidth - axisWidth - rightMargin);
  const scales = createScales(viewport, width, height);
  const [handlers, dragged] = useGestures(props, viewport, scales);
  const xTicks = linearTicks(viewport.x, Math.max(3, width / 90));
  const yTicks = props.yTicks ?? linearTicks(viewport.y, Math.max(3, height / 50));
  return (
    <div class="plot" ref={ref}>
      <div class="plot-caption">
        <span class="plot-title">{axisTitle(yTitle, yTicks)}</span>
        {props.caption}
      </div>
      <svg role="img" aria-label={label} width="100%" height={topMargin + height + (xTitle ? 36 : 6)}>
        <clipPath id={clipId}>
          <rect width={width} height={height} />
        </clipPath>
        <g transform={`translate(${axisWidth} ${topMargin})`}>
          <Axes scales={scales} x={xTicks} y={yTicks} xTitle={xTitle} />
          <g clip-path={`url(#${clipId})`}>{props.children(scales)}</g>
          {dragged && <rect class="dragged" {...dragged} />}
          <rect class="surface" width={width} height={height} {...handlers} />
        </g>
      </svg>
    </div>
  );
}
