import { useMemo, useState } from "preact/hooks";
import { contains, extent, padded, scaled, type Interval } from "../plot/interval";
import type { Zoom } from "../plot/marks";

/** The stretch of x in view. Zooming closes in on the selected point. */
export function useStretch(x: number[], selected?: number): [Interval, Zoom, (stretch: Interval) => void] {
  const whole = useMemo(() => padded(extent(x) ?? [0, 1], 0.03), [x]);
  const [zoomed, setZoomed] = useState<{ x: number[]; stretch: Interval }>();
  const stretch = zoomed?.x === x ? zoomed.stretch : whole;
  const show = (next: Interval): void => setZoomed({ x, stretch: next });
  const anchor = selected !== undefined && contains(stretch, x[selected]) ? x[selected] : undefined;
  const zoom: Zoom = {
    by: (factor) => show(scaled(stretch, factor, anchor)),
    reset: stretch === whole ? undefined : () => setZoomed(undefined),
  };
  return [stretch, zoom, show];
}
