import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { formatNumber } from "../../solver/trace/format";
import { Figure } from "../plot/figure";
import { Frame } from "../plot/frame";
import { clamp, contains, middle, type Interval } from "../plot/interval";
import { Legend, notFiniteEntry, zoomKeys, type Zoom } from "../plot/marks";
import { pointNear, type Point, type Scales, type Viewport } from "../plot/scales";
import { selectIteration } from "../state/place";
import { useWidth } from "../widgets/use-width";
import { continuedPast, valueNear, type Grid } from "./contours";
import { Contours, Dot, Profile, Route } from "./drawing";
import { minimaEntry, MinimaMarks } from "./minima";
import { equationEntry, RuledOut, ruledOutEntry } from "./ruled-out";

interface MapProps {
  /** One name gives the curve of f over that variable, and two give contours. */
  names: string[];
  /** Of those variables. */
  bounds: Interval[];
  viewport: Viewport;
  grid?: Grid;
  /** Where each iteration from the `first` starts, then perhaps the result. */
  path: Point[];
  first: number;
  /** Those that a search found. */
  minima: Point[];
  /** How many iterations have a point. */
  iterationCount: number;
  end?: Point;
  /** True when a maximum is sought, so that high ground is what is tinted. */
  climbs?: boolean;
  k: number;
  zoom: Zoom;
  onZoom(viewport: Viewport): void;
  /** Absent when the run cannot be started again. */
  onStart?(point: Point): void;
}

/** Arrow keys cross the view in this many steps. */
const keySteps = 40;
const pickPixels = 6;

function Crosshair({ at, scales, isCurve }: { at: Point; scales: Scales; isCurve: boolean }): VNode {
  const across = isCurve ? "" : `M0 ${scales.y(at[1])}H${scales.width}`;
  return <path class="crosshair" d={`M${scales.x(at[0])} 0V${scales.height}${across}`} />;
}

function placeText(names: string[], grid: Grid | undefined, point: Point): string {
  const value = grid && valueNear(grid, point);
  const parts = names.map((name, axis) => `${name} = ${formatNumber(point[axis], 4)}`);
  return [...parts, ...(value === undefined ? [] : [`f ≈ ${formatNumber(value, 3)}`])].join(", ");
}

export function LandscapeMap(props: MapProps): VNode {
  const { names, bounds, viewport, path, first, minima, iterationCount, end, k, zoom, onStart } = props;
  const grid = useMemo(() => props.grid && continuedPast(props.grid, bounds), [props.grid?.values]);
  const isCut = bounds.some(
    (bound, axis) => !viewport[axis ? "y" : "x"].every((edge) => contains(bound, edge)),
  );
  const isOutside = (point: Point): boolean => bounds.some((bound, axis) => !contains(bound, point[axis]));
  const isCurve = names.length === 1;
  const [ref, width] = useWidth();
  const [cursor, setCursor] = useState<Point>();
  const move = (right: number, up: number) => (): void => {
    const step = ([low, high]: Viewport["x"], at: number, by: number): number =>
      clamp(at + (by * (high - low)) / keySteps, low, high);
    const [x, y] = cursor ?? [middle(viewport.x), middle(viewport.y)];
    setCursor([step(viewport.x, x, right), step(viewport.y, y, up)]);
  };
  const keys = {
    ArrowLeft: move(-1, 0),
    ArrowRight: move(1, 0),
    ArrowUp: move(0, 1),
    ArrowDown: move(0, -1),
    Enter: cursor && onStart && (() => onStart(cursor)),
    ...zoomKeys(zoom),
  };
  const pick = (pixel: Point, scales: Scales): void => {
    const vertex = iterationCount > 0 ? pointNear(scales, path, pixel, pickPixels) : undefined;
    if (vertex === undefined) onStart?.(scales.valueAt(pixel));
    else selectIteration(Math.min(first + vertex, iterationCount - 1));
  };
  const legend = (
    <Legend
      entries={[
        iterationCount > 0 && { label: "start", kind: "start", shape: "dot" },
        end !== undefined && { label: "end", kind: "end", shape: "dot" },
        minima.length > 0 && minimaEntry(props.climbs),
        grid !== undefined &&
          !isCurve && { label: props.climbs ? "higher f" : "lower f", kind: "ground", shape: "area" },
        grid?.values.some((value) => !Number.isFinite(value)) === true && notFiniteEntry,
        (isCut || grid?.slack?.some((slack) => slack < 0) === true) && ruledOutEntry,
        !isCurve && Boolean(grid?.equations?.length) && equationEntry,
      ]}
    />
  );
  return (
    <div ref={ref}>
      <Figure
        label="Landscape plot"
        describedBy="landscape-keys"
        keys={keys}
        onBlur={() => setCursor(undefined)}
      >
        <Frame
          label={`The run's path over ${names.join(" and ")}. The tables below hold the values.`}
          height={isCurve ? 260 : Math.round(clamp(0.7 * width, 240, 480))}
          viewport={viewport}
          xTitle={names[0]}
          yTitle={names[1] ?? "Value f"}
          caption={legend}
          zoomsVertically={!isCurve}
          onZoom={props.onZoom}
          onPick={pick}
          onHover={(pixel, scales) => setCursor(pixel && scales.valueAt(pixel))}
        >
          {(scales) => (
            <>
              {grid &&
                (isCurve ? (
                  <Profile grid={grid} scales={scales} />
                ) : (
                  <Contours grid={grid} climbs={props.climbs} scales={scales} />
                ))}
              <RuledOut bounds={bounds} grid={grid} scales={scales} />
              {cursor && <Crosshair at={cursor} scales={scales} isCurve={isCurve} />}
              <Route path={path} scales={scales} scaleKey={[scales.width, viewport.x, viewport.y].join()} />
              {minima.length > 0 && <MinimaMarks minima={minima} scales={scales} />}
              {iterationCount > 0 && <Dot at={path[0]} scales={scales} kind="start" radius={4.5} />}
              <Dot at={end} scales={scales} kind="end" radius={5} />
              {k < iterationCount && <Dot at={path[k - first]} scales={scales} kind="halo" radius={8} />}
            </>
          )}
        </Frame>
        <p id="landscape-keys" class="hint" role="status">
          {cursor
            ? isOutside(cursor)
              ? `${placeText(names, undefined, cursor)}, outside the bounds`
              : placeText(names, grid, cursor)
            : `${onStart ? "Click to start again from a point, or use the arrow keys and Enter. " : ""}Drag to zoom.`}
        </p>
      </Figure>
    </div>
  );
}
