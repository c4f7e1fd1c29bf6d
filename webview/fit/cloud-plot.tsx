import type { ComponentChildren, VNode } from "preact";
import { useMemo } from "preact/hooks";
import { Frame } from "../plot/frame";
import type { Interval } from "../plot/interval";
import type { Scales, Viewport } from "../plot/scales";
import { dotSize, dotsPath, nearestPoint, type Cloud } from "./marks";

interface CloudPlotProps {
  label: string;
  height: number;
  viewport: Viewport;
  xTitle?: string;
  yTitle: string;
  caption?: ComponentChildren;
  cloud: Cloud;
  selected?: number;
  onPick(index: number): void;
  onZoom(x: Interval): void;
  /** What lies under the dots. It is drawn again only when the cloud, the viewport or the size changes. */
  under(scales: Scales): ComponentChildren;
  over?(scales: Scales): ComponentChildren;
}

function Marks({
  scales,
  cloud,
  viewport,
  selected,
  under,
  over,
}: CloudPlotProps & { scales: Scales }): VNode {
  const drawing = useMemo(
    () => (
      <g>
        {under(scales)}
        <path class="data-dots" stroke-width={dotSize(cloud.x.length)} d={dotsPath(scales, cloud)} />
        {over?.(scales)}
      </g>
    ),
    [cloud, viewport, scales.width],
  );
  const isDrawn = selected !== undefined && Number.isFinite(cloud.y[selected]);
  return (
    <>
      {drawing}
      {isDrawn && (
        <circle class="halo" cx={scales.x(cloud.x[selected])} cy={scales.y(cloud.y[selected])} r={7} />
      )}
    </>
  );
}

/** Points of which one can be picked. */
export function CloudPlot(props: CloudPlotProps): VNode {
  const { label, height, viewport, xTitle, yTitle, caption, cloud } = props;
  return (
    <Frame
      {...{ label, height, viewport, xTitle, yTitle, caption }}
      onZoom={({ x }) => props.onZoom(x)}
      onPick={(pixel, scales) => {
        const index = nearestPoint(scales, cloud, pixel);
        if (index !== undefined) props.onPick(index);
      }}
    >
      {(scales) => <Marks {...props} scales={scales} />}
    </Frame>
  );
}

export function ZeroLine({ scales }: { scales: Scales }): VNode {
  return <path class="zero-level" d={`M0 ${scales.y(0)}H${scales.width}`} />;
}
