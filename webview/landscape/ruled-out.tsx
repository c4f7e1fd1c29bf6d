import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { clamp, stretchesWhere, type Interval } from "../plot/interval";
import { Bands, type LegendEntry } from "../plot/marks";
import { linePath, type Scales } from "../plot/scales";
import { brokenRegion, zeroLines, type Grid } from "./contours";

export const ruledOutEntry: LegendEntry = { label: "ruled out", kind: "ruled-out", shape: "area" };
export const equationEntry: LegendEntry = { label: "an equation holds", kind: "equation", shape: "line" };

interface RuledOutProps {
  /** The bounds of the one or two variables in view. */
  bounds: Interval[];
  grid?: Grid;
  scales: Scales;
}

/** Shades what the bounds and the constraints rule out, and draws where each equation holds. */
export function RuledOut({ bounds: [across, up], grid, scales }: RuledOutProps): VNode {
  const { width, height } = scales;
  const [left, right] = across.map((bound, side) =>
    Number.isFinite(bound) ? clamp(scales.x(bound), -1, width + 1) : side ? width + 1 : -1,
  );
  const [bottom, top] = (up ?? [-Infinity, Infinity]).map((bound, side) =>
    Number.isFinite(bound) ? clamp(scales.y(bound), -1, height + 1) : side ? -1 : height + 1,
  );
  const outside = `M-1 -1H${width + 1}V${height + 1}H-1ZM${left} ${top}H${right}V${bottom}H${left}Z`;
  const isBounded = left > 0 || right < width || top > 0 || bottom < height;
  const [broken, lines] = useMemo(
    () => (grid && up ? [brokenRegion(grid), zeroLines(grid)] : [[], []]),
    [grid?.values],
  );
  const { us = [], slack = [] } = grid ?? {};
  return (
    <>
      {broken.length > 0 && (
        <path class="ruled-out" d={broken.map((ring) => `${linePath(scales, ring)}Z`).join("")} />
      )}
      {!up && <Bands scales={scales} stretches={stretchesWhere(us, (i) => slack[i] < 0)} kind="ruled-out" />}
      {lines.length > 0 && <path class="equation" d={lines.map((line) => linePath(scales, line)).join("")} />}
      {isBounded && <path class="blank" d={outside} />}
      {isBounded && <path class="ruled-out" d={outside} />}
    </>
  );
}
