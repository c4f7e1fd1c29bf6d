import type { Signal } from "@preact/signals";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { middle, scaled, type Interval } from "../plot/interval";
import { ZoomButtons } from "../plot/marks";
import { Segments } from "../widgets/controls";
import { fullWindow, positionOf, type History, type Horizontal } from "./series";

const choices = [
  { value: "iteration", label: "Iterations" },
  { value: "evaluations", label: "Evaluations" },
] as const;

/** Narrower than this, a window holds no two iterations. */
const leastWidth = 2;

interface HorizontalAxis {
  along: Horizontal;
  window: Interval;
  setZoomed(window: Interval | undefined): void;
  controls: VNode;
}

/** The axis that a group of plots shares. The zoom buttons close in on iteration `k`, if there is one. */
export function useHorizontalAxis(
  choice: Signal<Horizontal>,
  histories: History[],
  k?: number,
): HorizontalAxis {
  const along = choice.value;
  const [zoomed, setWindow] = useState<Interval>();
  const full = fullWindow(histories, along);
  const window = zoomed ?? full;
  const setZoomed = (wanted: Interval | undefined): void => {
    const [from, to] = [
      Math.max(full[0], wanted?.[0] ?? -Infinity),
      Math.min(full[1], wanted?.[1] ?? Infinity),
    ];
    setWindow(from === full[0] && to === full[1] ? undefined : [from, Math.max(to, from + leastWidth)]);
  };
  const selected = k === undefined ? window[0] : positionOf(histories[0], along, k);
  const anchor = selected >= window[0] && selected <= window[1] ? selected : middle(window);
  const choose = (value: Horizontal): void => {
    choice.value = value;
    setWindow(undefined);
  };
  const controls = (
    <span class="button-row">
      <Segments label="Horizontal axis" value={along} choices={choices} onChange={choose} />
      <ZoomButtons
        zoom={{
          by: (factor) => setZoomed(scaled(window, factor, anchor)),
          reset: zoomed && (() => setWindow(undefined)),
        }}
      />
    </span>
  );
  return { along, window, setZoomed, controls };
}
