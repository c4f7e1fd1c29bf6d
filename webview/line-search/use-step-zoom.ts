import { useState } from "preact/hooks";
import type { IterationRecord } from "../../solver/trace/records";
import { contains, scaled, type Interval } from "../plot/interval";
import type { Zoom } from "../plot/marks";
import { roundingWindow, stepWindow } from "./framing";

interface StepZoom {
  window: Interval;
  zoom: Zoom;
  onZoom(window: Interval): void;
  /** The switch that zooms to rounding noise. */
  rounding: { pressed: boolean; onClick(): void };
}

/** The steps in view. They follow the selected trial until the user zooms, and again at another iteration. */
export function useStepZoom(iteration: IterationRecord, selected: number): StepZoom {
  const { k, trials } = iteration;
  const [zoomed, setZoomed] = useState<{ k: number; window: Interval; isRounding?: boolean }>();
  const own = zoomed?.k === k ? zoomed : undefined;
  const window = own?.window ?? stepWindow(iteration, selected);
  const onZoom = (to: Interval): void => setZoomed({ k, window: to });
  const reset = (): void => setZoomed(undefined);
  const alpha = trials[selected]?.alpha ?? NaN;
  const showRounding = (): void =>
    setZoomed({ k, window: roundingWindow(iteration, selected), isRounding: true });
  return {
    window,
    onZoom,
    zoom: {
      by: (factor) => onZoom(scaled(window, factor, contains(window, alpha) ? alpha : undefined)),
      reset: own && reset,
    },
    rounding: { pressed: own?.isRounding ?? false, onClick: own?.isRounding ? reset : showRounding },
  };
}
