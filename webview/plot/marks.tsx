import type { VNode } from "preact";
import { IconButton } from "../widgets/controls";
import type { KeyActions } from "../widgets/keys";
import type { Interval } from "./interval";
import type { Scales } from "./scales";

/** The hatching that the class `not-finite` paints with. It stands once in the page. */
export function Hatching(): VNode {
  return (
    <svg class="definitions" aria-hidden="true">
      <pattern id="hatching" width={7} height={7} patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
        <line x1={1} x2={1} y2={7} />
      </pattern>
    </svg>
  );
}

/** Full-height bands over stretches of the horizontal axis. */
export function Bands({
  scales,
  stretches,
  kind,
}: {
  scales: Scales;
  stretches: Interval[];
  kind: string;
}): VNode {
  return (
    <>
      {stretches.map(([from, to]) => (
        <rect
          key={from}
          class={kind}
          x={scales.x(from)}
          width={scales.x(to) - scales.x(from)}
          height={scales.height}
        />
      ))}
    </>
  );
}

export interface LegendEntry {
  label: string;
  /** The class of the mark that it explains. */
  kind: string;
  shape: "line" | "area" | "dot";
}

export const notFiniteEntry: LegendEntry = { label: "not finite", kind: "not-finite", shape: "area" };

function Swatch({ kind, shape }: Omit<LegendEntry, "label">): VNode {
  return (
    <svg class="swatch" width={shape === "line" ? 18 : 12} height={12} aria-hidden="true">
      {shape === "line" && <path class={kind} d="M0 6H18" />}
      {shape === "area" && <rect class={kind} width={12} height={12} />}
      {shape === "dot" && <circle class={kind} cx={6} cy={6} r={4} />}
    </svg>
  );
}

export function Legend({ entries }: { entries: (LegendEntry | false)[] }): VNode {
  return (
    <span class="legend">
      {entries.map(
        (entry) =>
          entry && (
            <span key={entry.label}>
              <Swatch {...entry} />
              {entry.label}
            </span>
          ),
      )}
    </span>
  );
}

export interface Zoom {
  /** Multiplies the width in view. */
  by(factor: number): void;
  /** Undefined when the view is not zoomed. */
  reset?(): void;
}

const zoomStep = 3;

export const zoomKeys = (zoom: Zoom): KeyActions => ({
  "+": () => zoom.by(1 / zoomStep),
  "=": () => zoom.by(1 / zoomStep),
  "-": () => zoom.by(zoomStep),
  "0": zoom.reset,
});

export function ZoomButtons({ zoom }: { zoom: Zoom }): VNode {
  return (
    <span class="button-row">
      <IconButton label="Zoom in" icon="zoom-in" onClick={() => zoom.by(1 / zoomStep)} />
      <IconButton label="Zoom out" icon="zoom-out" onClick={() => zoom.by(zoomStep)} />
      <IconButton
        label="Reset zoom"
        icon="screen-full"
        disabled={!zoom.reset}
        onClick={() => zoom.reset?.()}
      />
    </span>
  );
}
