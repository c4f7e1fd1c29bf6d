import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { opposite } from "../../solver/trace/sign";
import { stretchesWhere } from "../plot/interval";
import { Bands } from "../plot/marks";
import { linePath, zip, type Point, type Scales } from "../plot/scales";
import { reliefOf, type Grid, type Region } from "./contours";
import { visibleVertices } from "./path";

const regionPath = (scales: Scales, region: Region): string =>
  region.map((ring) => `${linePath(scales, ring)}Z`).join("");

/** Better ground is more strongly tinted: each level lays a veil of the background over what is worse. */
export function Contours({ grid, climbs, scales }: { grid: Grid; climbs?: boolean; scales: Scales }): VNode {
  const { levels, notFinite } = useMemo(
    () => reliefOf(climbs ? { ...grid, values: grid.values.map(opposite) } : grid),
    [grid.values],
  );
  const [left, right] = [grid.us[0], grid.us.at(-1)!].map(scales.x);
  const [bottom, top] = [grid.vs[0], grid.vs.at(-1)!].map(scales.y);
  const holes = regionPath(scales, notFinite);
  return (
    <>
      <rect class="ground" x={left} y={top} width={right - left} height={bottom - top} />
      {levels.map(({ value, region }) => (
        <path key={value} class="contour" d={regionPath(scales, region)} />
      ))}
      {holes && <path class="blank" d={holes} />}
      {holes && <path class="not-finite" d={holes} />}
    </>
  );
}

export function Profile({ grid: { us, values }, scales }: { grid: Grid; scales: Scales }): VNode {
  return (
    <>
      <Bands
        scales={scales}
        stretches={stretchesWhere(us, (i) => !Number.isFinite(values[i]))}
        kind="not-finite"
      />
      <path class="curve sampled" d={linePath(scales, zip(us, values))} />
    </>
  );
}

export function Dot({
  at,
  scales,
  kind,
  radius,
}: {
  at?: Point;
  scales: Scales;
  kind: string;
  radius: number;
}): VNode | null {
  return at?.every(Number.isFinite) ? (
    <circle class={kind} cx={scales.x(at[0])} cy={scales.y(at[1])} r={radius} />
  ) : null;
}

/** Paths with up to this many vertices in view show each of them. */
const dottedVertices = 150;

/** `scaleKey` changes whenever the scales do, so that a long path is not thinned again at each hover. */
export function Route({
  path,
  scales,
  scaleKey,
}: {
  path: Point[];
  scales: Scales;
  scaleKey: string;
}): VNode {
  const vertices = useMemo(() => visibleVertices(path, scales), [path, scaleKey]);
  const outline = useMemo(() => linePath(scales, vertices), [vertices]);
  return (
    <>
      <path class="route" d={outline} />
      {vertices.length <= dottedVertices &&
        vertices.map((at, i) => <Dot key={i} at={at} scales={scales} kind="vertex" radius={2} />)}
    </>
  );
}
