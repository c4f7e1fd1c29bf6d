import type { IterationRecord } from "../../solver/trace/records";
import { contains, extent, mirrored, padded, valueWindow, type Interval } from "../plot/interval";
import { zip, type Point, type Scales, type Viewport } from "../plot/scales";
import type { Grid } from "./contours";

/** A variable that moved by less than this share of its size is framed as if it had stood still. */
const stillShare = 1e-7;

/** Frames the path, with room around it to see the ground it crossed. */
export function viewportAround(path: Point[]): Viewport {
  const around = (axis: 0 | 1): Interval => {
    const [low, high] = extent(path.map((point) => point[axis])) ?? [0, 0];
    return padded([low, high - low < stillShare * Math.abs(low) ? low : high], 0.3);
  };
  return { x: around(0), y: around(1) };
}

/** The values of f to show over a stretch of the only variable. */
export function profileWindow(
  path: Point[],
  grid: Grid | undefined,
  stretch: Interval,
  climbs = false,
): Interval {
  const heights = (points: Point[]): number[] =>
    points.filter(([x]) => contains(stretch, x)).map(([, f]) => (climbs ? -f : f));
  const essential = heights(path);
  const window = valueWindow({
    start: essential.at(0),
    essential,
    others: grid ? heights(zip(grid.us, grid.values)) : [],
  });
  return climbs ? mirrored(window) : window;
}

const mostVertices = 3000;

/** The vertices worth drawing: those a pixel or more from the one before, and never very many. */
export function visibleVertices(
  path: Point[],
  scales: Pick<Scales, "x" | "y" | "width" | "height">,
): Point[] {
  const pixels = path.map(([x, y]): Point => [scales.x(x), scales.y(y)]);
  const sideOf = ([left, top]: Point): number =>
    Number(left < 0) |
    (Number(left > scales.width) << 1) |
    (Number(top < 0) << 2) |
    (Number(top > scales.height) << 3);
  let last = pixels[0];
  const kept = path.filter((_, i) => {
    if (i === 0 || i === path.length - 1) return true;
    const isHidden = (sideOf(last) & sideOf(pixels[i]) & sideOf(pixels[i + 1])) !== 0;
    if (isHidden || Math.hypot(pixels[i][0] - last[0], pixels[i][1] - last[1]) < 1) return false;
    last = pixels[i];
    return true;
  });
  // An odd stride keeps both sides of a zigzag.
  const stride = Math.ceil(kept.length / mostVertices) | 1;
  return kept.filter((_, i) => i % stride === 0 || i === kept.length - 1);
}

/** The iterations of the descent that holds iteration k: from the first, up to the first of the next. */
export function descentAround(
  iterations: Pick<IterationRecord, "restartReason">[],
  k: number,
): [number, number] {
  const beginsAt = ({ restartReason }: (typeof iterations)[number]): boolean => restartReason === "new-start";
  const next = iterations.findIndex((one, index) => index > k && beginsAt(one));
  return [
    Math.max(0, iterations.slice(0, k + 1).findLastIndex(beginsAt)),
    next < 0 ? iterations.length : next,
  ];
}
