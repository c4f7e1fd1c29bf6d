import type { VNode } from "preact";
import type { Point, Scales } from "../plot/scales";
import { Dot } from "./drawing";

/** The best few carry their numbers, unless one would cover another's. */
const numbered = 9;
const labelPixels = 14;

export const minimaEntry = (climbs?: boolean): { label: string; kind: string; shape: "dot" } => ({
  label: climbs ? "maxima found" : "minima found",
  kind: "minimum",
  shape: "dot",
});

/** The minima that a search found, the best first. */
export function MinimaMarks({ minima, scales }: { minima: Point[]; scales: Scales }): VNode {
  const pixels = minima.slice(0, numbered).map(([x, y]): Point => [scales.x(x), scales.y(y)]);
  const isClear = ([left, top]: Point, k: number): boolean =>
    pixels.slice(0, k).every((other) => Math.hypot(other[0] - left, other[1] - top) > labelPixels);
  return (
    <g data-testid="minima-marks">
      {minima.map((at, k) => (
        <Dot key={k} at={at} scales={scales} kind="minimum" radius={k < numbered ? 4 : 2.5} />
      ))}
      {pixels.map(
        (at, k) =>
          isClear(at, k) && (
            <text key={k} class="rank" x={at[0] + 7} y={at[1] - 6}>
              {k + 1}
            </text>
          ),
      )}
    </g>
  );
}
