import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { toArgument, toLiteral } from "../../solver/trace/shape";
import type { RunInfo } from "../messages";
import { contains, evenlySpaced, scaled, type Interval } from "../plot/interval";
import { ZoomButtons, type Zoom } from "../plot/marks";
import { zip, type Point, type Viewport } from "../plot/scales";
import { post } from "../state/host";
import { resolution, useInspection, type SamplingState } from "../state/inspection";
import { variableName } from "../state/names";
import { openLineSearch, selectIteration } from "../state/place";
import { canRun } from "../state/runs";
import type { LoadedTrace } from "../state/traces";
import { Note } from "../widgets/controls";
import { Disclosure } from "../widgets/disclosure";
import { IterationStepper } from "../widgets/iteration-stepper";
import { SamplingNote } from "../widgets/sampling-note";
import { iterationColumn, numberColumn, Table } from "../widgets/table";
import type { Grid } from "./contours";
import { LandscapeMap } from "./map";
import { descentAround, profileWindow, viewportAround } from "./path";
import { useVariables, VariablePickers } from "./variables";

interface PlaneProps {
  run: RunInfo;
  trace: LoadedTrace;
  k: number;
  /** One or two flat indices. */
  variables: number[];
}

/** The iterations' points in the plane, from the trace or else by asking. With one variable the height is f. */
function useIterates({ run, trace, variables }: PlaneProps): [Point[], SamplingState | undefined] {
  const { iterations } = trace;
  const isRecorded = iterations.length === 0 || iterations[0].x !== undefined;
  const asked = useInspection<"path">(
    run,
    `path ${variables}`,
    isRecorded ? undefined : { kind: "path", variables },
  );
  const iterates = useMemo(() => {
    const coordinates = isRecorded
      ? variables.map((variable) => iterations.map(({ x }) => x?.[variable] ?? NaN))
      : (asked.latest?.answer.coordinates ?? [[]]);
    return zip(coordinates[0].slice(0, iterations.length), coordinates[1] ?? iterations.map(({ f }) => f));
  }, [trace, asked.latest]);
  return [iterates, isRecorded || asked.state === "done" ? undefined : asked];
}

function useGrid(
  { run, variables: [i, j] }: PlaneProps,
  viewport: Viewport,
  isReady: boolean,
): [Grid | undefined, SamplingState] {
  const count = resolution(run, "slice", j === undefined ? 1 : 2);
  const [us, vs] = [evenlySpaced(viewport.x, count), j === undefined ? [] : evenlySpaced(viewport.y, count)];
  const sampling = useInspection<"slice">(
    run,
    `slice ${i} ${j}`,
    isReady ? { kind: "slice", i, j, us, vs } : undefined,
  );
  const { latest } = sampling;
  return [latest && { us: latest.query.us, vs: latest.query.vs, ...latest.answer }, sampling];
}

function GridTable({ grid: { us, vs, values }, names }: { grid: Grid; names: string[] }): VNode {
  const read = [(row: number) => us[row % us.length], (row: number) => vs[Math.floor(row / us.length)]];
  const columns = [
    ...names.map((name, axis) => numberColumn(name, 7, read[axis])),
    numberColumn("f", 7, (row) => values[row]),
  ];
  return <Table label="Samples of f" rowCount={values.length} columns={columns} />;
}

function Plane(props: PlaneProps): VNode {
  const { run, trace, k, variables } = props;
  const { header, iterations, result } = trace;
  const names = variables.map((variable) => variableName(header.shape, variable));
  const end: Point | undefined = result && [result.x[variables[0]], result.x[variables[1]] ?? result.f];
  const bounds = variables.map((i): Interval => {
    const { fixed, lower, upper } = header.region ?? {};
    return result && fixed?.includes(i)
      ? [result.x[i], result.x[i]]
      : [lower?.[i] ?? -Infinity, upper?.[i] ?? Infinity];
  });
  const [iterates, awaitedPath] = useIterates(props);
  const path = useMemo(() => (end ? [...iterates, end] : iterates), [iterates]);
  const minima = useMemo(
    () => result?.minima?.map(({ f, x }): Point => [x[variables[0]], x[variables[1]] ?? f]) ?? [],
    [result],
  );
  // Of a run with several starts, one descent is drawn at a time, and the others may have begun far away.
  const [first, next] = useMemo(() => descentAround(iterations, k), [trace, k]);
  const isWhole = first === 0 && next === iterations.length;
  const descent = useMemo(() => (isWhole ? path : path.slice(first, next)), [path, first, next]);
  const framed = useMemo(
    () => (isWhole ? path : [...descent, ...minima, ...(end ? [end] : [])]),
    [descent, minima],
  );
  const fitted = useMemo(() => viewportAround(framed), [framed]);
  const [zoomed, setZoomed] = useState<Viewport>();
  const plane = zoomed ?? fitted;
  const [grid, sampling] = useGrid(props, plane, awaitedPath === undefined || awaitedPath.state === "failed");
  const viewport =
    variables.length === 1 ? { x: plane.x, y: profileWindow(framed, grid, plane.x, header.maximize) } : plane;

  const anchor = end && contains(plane.x, end[0]) && contains(viewport.y, end[1]) ? end : undefined;
  const zoom: Zoom = {
    by: (factor) =>
      setZoomed({ x: scaled(plane.x, factor, anchor?.[0]), y: scaled(plane.y, factor, anchor?.[1]) }),
    reset: zoomed && (() => setZoomed(undefined)),
  };
  const startFrom =
    (x: number[]) =>
    (point: Point): void => {
      const moved = [...x];
      variables.forEach((variable, axis) => (moved[variable] = point[axis]));
      post({
        type: "run",
        runId: run.id,
        overrides: { ...run.overrides, start: toLiteral(toArgument(header.shape, moved)) },
      });
    };
  const pathColumns = [
    iterationColumn(iterates.length),
    ...names.map((name, axis) => numberColumn(name, 7, (row) => iterates[row][axis])),
    numberColumn("f", 7, (row) => iterations[row].f),
  ];
  return (
    <>
      <div class="toolbar">
        {iterations.length > 0 && <IterationStepper k={k} count={iterations.length} />}
        <ZoomButtons zoom={zoom} />
      </div>
      <SamplingNote
        run={run}
        sampling={awaitedPath ?? sampling}
        subject={awaitedPath ? "the path" : "the landscape"}
      />
      <div data-sampling={(awaitedPath?.state === "pending" ? awaitedPath : sampling).state}>
        <LandscapeMap
          {...{ names, bounds, viewport, grid, end, minima, first, k, zoom }}
          path={descent}
          climbs={header.maximize}
          iterationCount={iterates.length}
          onZoom={setZoomed}
          onStart={result && canRun(run) ? startFrom(result.x) : undefined}
        />
      </div>
      {!isWhole && <Note>The path is that of the start which the chosen iteration belongs to.</Note>}
      {header.n > 2 && (
        <Note>The other variables are held at the result, so the path is a shadow on this slice.</Note>
      )}
      {iterates.length > 0 && (
        <Disclosure label="Points of the path">
          {() => (
            <Table
              label="Points of the path"
              rowCount={iterates.length}
              columns={pathColumns}
              selection={{ row: k, select: selectIteration, open: openLineSearch }}
            />
          )}
        </Disclosure>
      )}
      {grid && <Disclosure label="Samples of f">{() => <GridTable grid={grid} names={names} />}</Disclosure>}
    </>
  );
}

export function LandscapeView({ run, trace, k }: Omit<PlaneProps, "variables">): VNode {
  const [variables, choose] = useVariables(run, trace.header);
  return (
    <>
      {trace.header.n > 2 && variables.length > 1 && (
        <VariablePickers header={trace.header} variables={variables} onChange={choose} />
      )}
      <Plane key={variables.join()} run={run} trace={trace} k={k} variables={variables} />
    </>
  );
}
