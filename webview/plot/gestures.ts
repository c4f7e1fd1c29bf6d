import { useState } from "preact/hooks";
import { clamp, drawable, scaled } from "./interval";
import type { Point, Scales, Viewport } from "./scales";

export interface Gestures {
  /** A drag across the plot, or the wheel with Ctrl held. */
  onZoom?(viewport: Viewport): void;
  /** Whether a drag chooses a box, rather than a stretch of the horizontal axis. */
  zoomsVertically?: boolean;
  onPick?(pixel: Point, scales: Scales): void;
  onHover?(pixel: Point | undefined, scales: Scales): void;
}

interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** A shorter movement is a click. */
const dragPixels = 6;

function boxBetween(from: Point, to: Point): Box {
  const [x, y] = [Math.min(from[0], to[0]), Math.min(from[1], to[1])];
  return { x, y, width: Math.abs(to[0] - from[0]), height: Math.abs(to[1] - from[1]) };
}

interface PointerHandlers {
  onPointerDown(event: PointerEvent): void;
  onPointerMove(event: PointerEvent): void;
  onPointerUp(event: PointerEvent): void;
  onPointerLeave(): void;
  onWheel(event: WheelEvent): void;
}

/** Handlers for the element that covers a plot's drawing area, and the box being dragged over it. */
export function useGestures(
  gestures: Gestures,
  viewport: Viewport,
  scales: Scales,
): [PointerHandlers, Box | undefined] {
  const [drag, setDrag] = useState<{ from: Point; to: Point }>();
  const pixelOf = (event: MouseEvent): Point => {
    const { left, top } = (event.currentTarget as Element).getBoundingClientRect();
    return [clamp(event.clientX - left, 0, scales.width), clamp(event.clientY - top, 0, scales.height)];
  };
  const zoomBox = (from: Point, to: Point): Box | undefined => {
    const box = boxBetween(from, to);
    if (!gestures.zoomsVertically) Object.assign(box, { y: 0, height: scales.height });
    return gestures.onZoom && Math.min(box.width, box.height) >= dragPixels ? box : undefined;
  };
  const finish = (from: Point, to: Point): void => {
    const box = zoomBox(from, to);
    if (box) {
      const [left, top] = scales.valueAt([box.x, box.y]);
      const [right, bottom] = scales.valueAt([box.x + box.width, box.y + box.height]);
      gestures.onZoom?.({ x: drawable([left, right]), y: drawable([bottom, top]) });
    } else if (Math.hypot(to[0] - from[0], to[1] - from[1]) < dragPixels) {
      gestures.onPick?.(to, scales);
    }
  };
  const handlers: PointerHandlers = {
    onPointerDown(event) {
      if (event.button !== 0) return;
      (event.currentTarget as Element).setPointerCapture(event.pointerId);
      setDrag({ from: pixelOf(event), to: pixelOf(event) });
    },
    onPointerMove(event) {
      if (drag) setDrag({ ...drag, to: pixelOf(event) });
      else gestures.onHover?.(pixelOf(event), scales);
    },
    onPointerUp(event) {
      setDrag(undefined);
      if (drag) finish(drag.from, pixelOf(event));
    },
    onPointerLeave: () => gestures.onHover?.(undefined, scales),
    onWheel(event) {
      if (!gestures.onZoom || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      const [x, y] = scales.valueAt(pixelOf(event));
      const factor = 2 ** clamp(event.deltaY / 100, -1, 1);
      gestures.onZoom({ x: scaled(viewport.x, factor, x), y: scaled(viewport.y, factor, y) });
    },
  };
  return [handlers, drag && zoomBox(drag.from, drag.to)];
}
