import type { VNode } from "preact";
import { Frame } from "../plot/frame";
import { clamp, contains, evenlySpaced, mirrored, type Interval } from "../plot/interval";
import { Bands, Legend, notFiniteEntry, type LegendEntry } from "../plot/marks";
import { linePath, type Point, type Scales } from "../plot/scales";
import { isDrawn, type Guide } from "./guides";
import { heightWindow, startValue, trialValue, type Quantity, type Scene } from "./scene";
import { trialClass } from "./wording";

export interface SceneProps {
  scene: Scene;
  /** Only the lowest plot labels the steps. */
  isLowest?: boolean;
  onSelect(trial: number): void;
  onZoom(window: Interval): void;
}

export const stepTitle = "Step α";

const plots = {
  phi: { title: "Value φ(α)", height: 172 },
  dphi: { title: "Slope φ′(α)", height: 96 },
  cosine: { title: "|cos(g, d)|", height: 84 },
};

const markRadius = 8;

/** A long search marks only the trials around the selected one. The table has them all. */
const mostMarks = 40;

/** After a deep zoom, trials this many plots away are no longer pinned to the edge. */
const farPlots = 200;

interface Mark {
  index: number;
  pixel: Point;
  /** Set when the trial lies outside the plot, and is pinned to its edge: the angle towards it. */
  beyond?: number;
}

function marksOf({ iteration, selected }: Scene, quantity: Quantity, scales: Scales): Mark[] {
  const marks = iteration.trials.flatMap((trial, index): Mark[] => {
    const value = trialValue(trial, quantity);
    if (value === null || Math.abs(index - selected) > mostMarks / 2) return [];
    const [x, y] = [scales.x(trial.alpha), Number.isNaN(value) ? 0 : scales.y(value)];
    const [dx, dy] = [x - clamp(x, 0, scales.width), y - clamp(y, 0, scales.height)];
    if (Math.abs(dx) > farPlots * scales.width && index !== selected) return [];
    const inset = markRadius + (dx || dy ? 7 : 0);
    const pixel: Point = [clamp(x, inset, scales.width - inset), clamp(y, inset, scales.height - inset)];
    return [{ index, pixel, beyond: dx || dy ? Math.atan2(Math.sign(dy), Math.sign(dx)) : undefined }];
  });
  // The selected trial is drawn last, and later trials first, so that what matters now lies on top.
  const layer = ({ index }: Mark): number => (index > selected ? -index : index);
  return marks.sort((a, b) => layer(a) - layer(b));
}

function TrialMark({ scene, mark: { index, pixel, beyond } }: { scene: Scene; mark: Mark }): VNode {
  const timing = index === scene.selected ? "current" : index > scene.selected ? "later" : "";
  return (
    <g
      class={`trial ${trialClass(scene.iteration.trials[index])} ${timing}`}
      transform={`translate(${pixel.join(" ")})`}
    >
      {beyond !== undefined && <path d="M9 -4L15 0L9 4Z" transform={`rotate(${(beyond * 180) / Math.PI})`} />}
      {timing === "current" && <circle class="halo" r={markRadius + 3} />}
      <circle r={markRadius} />
      <text dy="0.35em">{index + 1}</text>
    </g>
  );
}

function graphOf(scales: Scales, window: Interval, at: (alpha: number) => number): string {
  return linePath(
    scales,
    evenlySpaced(window, 160).map((alpha) => [alpha, at(alpha)]),
  );
}

function GuideLines({ scene, guide, scales }: { scene: Scene; guide: Guide; scales: Scales }): VNode {
  const { condition, kind, atLeast, atMost } = guide;
  const [low, high] =
    condition === "value-band" ? [scene.iteration.f, atMost?.(0)] : [atLeast?.(0), atMost?.(0)];
  return (
    <g data-condition={condition}>
      {low !== undefined && high !== undefined && (
        <rect
          class={`guide-band ${kind}`}
          y={Math.min(scales.y(high), scales.y(low))}
          width={scales.width}
          height={Math.abs(scales.y(low) - scales.y(high))}
        />
      )}
      {[atLeast, atMost].map(
        (bound, i) =>
          bound && <path key={i} class={`guide ${kind}`} d={graphOf(scales, scene.window, bound)} />,
      )}
    </g>
  );
}

/** Short tangents at the start and the trials: all that is known of the curve when it was not sampled. */
function Tangents({ scene: { iteration, window }, scales }: { scene: Scene; scales: Scales }): VNode {
  const reach = (window[1] - window[0]) / 16;
  const known = [
    { alpha: 0, phi: iteration.f, dphi: iteration.searchSlope },
    ...iteration.trials.slice(0, mostMarks),
  ];
  const paths = known.map(({ alpha, phi, dphi }) =>
    linePath(
      scales,
      [-reach, reach].map((offset) => [alpha + offset, phi + (dphi ?? NaN) * offset]),
    ),
  );
  return <path class="curve" d={paths.join("")} />;
}

function Drawing({ scene, quantity, scales }: { scene: Scene; quantity: Quantity; scales: Scales }): VNode {
  const { iteration, selected, window, samples, construction } = scene;
  const bracket = iteration.trials[selected]?.bracket.filter((end) => contains(window, end)) ?? [];
  const start = startValue(iteration, quantity);
  return (
    <>
      <Bands scales={scales} stretches={scene.acceptable} kind="acceptable" />
      <Bands scales={scales} stretches={scene.notFinite} kind="not-finite" />
      {quantity === "dphi" && <path class="zero" d={`M0 ${scales.y(0)}H${scales.width}`} />}
      <path class="bracket-end" d={bracket.map((end) => `M${scales.x(end)} 0V${scales.height}`).join("")} />
      {scene.bound && contains(window, scene.bound.alpha) && (
        <path class="bound" d={`M${scales.x(scene.bound.alpha)} 0V${scales.height}`} />
      )}
      {scene.guides.map(
        (guide) =>
          guide.on === quantity && (
            <GuideLines key={guide.condition} scene={scene} guide={guide} scales={scales} />
          ),
      )}
      {construction?.on === quantity && (
        <path class="construction" d={graphOf(scales, window, construction.at)} />
      )}
      {samples.length > 0 && (
        <path
          class="curve sampled"
          d={linePath(
            scales,
            samples.map((point) => [point.alpha, point[quantity]]),
          )}
        />
      )}
      {samples.length === 0 && quantity === "phi" && <Tangents scene={scene} scales={scales} />}
      {Number.isFinite(start) && <circle class="origin" cx={scales.x(0)} cy={scales.y(start)} r={3.5} />}
      {marksOf(scene, quantity, scales).map((mark) => (
        <TrialMark key={mark.index} scene={scene} mark={mark} />
      ))}
    </>
  );
}

function legendOf(
  { iteration, guides, construction, acceptable, notFinite, bound, window }: Scene,
  quantity: Quantity,
): (LegendEntry | false)[] {
  // Some conditions are about the search rather than the step, so a trial in the shade can still be rejected.
  const hasMore = iteration.trials.some(({ conditions }) =>
    conditions.some(({ name, holds }) => !holds && !isDrawn(name)),
  );
  return [
    ...guides.map(
      ({ on, label, kind }): LegendEntry | false =>
        on === quantity && { label, kind: `guide ${kind}`, shape: "line" },
    ),
    construction?.on === quantity && { label: construction.label, kind: "construction", shape: "line" },
    quantity === "phi" &&
      acceptable.length > 0 && {
        label: hasMore ? "meets the drawn conditions" : "acceptable",
        kind: "acceptable",
        shape: "area",
      },
    quantity === "phi" && notFinite.length > 0 && notFiniteEntry,
    quantity === "phi" &&
      bound !== undefined &&
      contains(window, bound.alpha) && {
        label: `${bound.name} meets its bound`,
        kind: "bound",
        shape: "line",
      },
  ];
}

/** φ, φ′ or the cosine along the line, with the search's conditions and its numbered trials. */
export function LinePlot({
  scene,
  quantity,
  isLowest,
  onSelect,
  onZoom,
}: SceneProps & { quantity: Quantity }): VNode {
  const { title, height } = plots[quantity];
  const isFlipped = scene.climbs && quantity !== "cosine";
  const heights = heightWindow(scene, quantity);
  const oriented = (scales: Scales): Scales =>
    isFlipped ? { ...scales, y: (value) => scales.y(-value) } : scales;
  const pick = ([x, y]: Point, scales: Scales): void => {
    const isUnder = ({ pixel }: Mark): boolean => Math.hypot(pixel[0] - x, pixel[1] - y) <= markRadius + 3;
    const mark = marksOf(scene, quantity, oriented(scales)).findLast(isUnder);
    if (mark) onSelect(mark.index);
  };
  return (
    <Frame
      label={`${title} along the line. The tables below hold the values.`}
      height={height}
      viewport={{ x: scene.window, y: isFlipped ? mirrored(heights) : heights }}
      xTitle={isLowest ? stepTitle : undefined}
      yTitle={title}
      caption={<Legend entries={legendOf(scene, quantity)} />}
      onPick={pick}
      onZoom={({ x }) => onZoom(x)}
    >
      {(scales) => <Drawing scene={scene} quantity={quantity} scales={oriented(scales)} />}
    </Frame>
  );
}
