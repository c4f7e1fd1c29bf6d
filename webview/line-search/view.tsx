import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { catalog } from "../../solver/core/catalog";
import { formatNumber } from "../../solver/trace/format";
import type { IterationRecord } from "../../solver/trace/records";
import { oppositeAnswer, oppositeIteration } from "../../solver/trace/sign";
import type { RunInfo } from "../messages";
import { Figure } from "../plot/figure";
import { clamp, evenlySpaced } from "../plot/interval";
import { ZoomButtons, zoomKeys } from "../plot/marks";
import { resolution, useInspection } from "../state/inspection";
import { variableName } from "../state/names";
import { selectIteration, selection, selectTrial } from "../state/place";
import type { LoadedTrace } from "../state/traces";
import { Chip, Note } from "../widgets/controls";
import { Disclosure } from "../widgets/disclosure";
import { IterationStepper } from "../widgets/iteration-stepper";
import { steppingKeys } from "../widgets/keys";
import { SamplingNote } from "../widgets/sampling-note";
import { numberColumn, Table } from "../widgets/table";
import { Term } from "../widgets/term";
import { BracketPlot } from "./bracket-plot";
import { defaultTrial } from "./framing";
import type { LinePoint } from "./guides";
import { LinePlot, type SceneProps } from "./line-plot";
import { linePoints, sceneOf } from "./scene";
import { TrialCard, TrialTable } from "./trials";
import { useStepZoom } from "./use-step-zoom";
import { achievementOf, restartNote } from "./wording";

function Summary({ iteration, climbs }: { iteration: IterationRecord; climbs?: boolean }): VNode {
  const { slope, rule, search, restartReason } = iteration;
  const parts = `${restartReason ? `${restartNote(restartReason)}, ` : ""}${search === "none" ? `${rule} step` : `${rule} direction, ${search} search`}`;
  return (
    <>
      <p class="summary" title={parts}>
        <strong>{achievementOf(iteration)}</strong> <span class="muted">· {parts}</span>
      </p>
      {(climbs ? slope <= 0 : slope >= 0) && (
        <Note icon="warning">
          The rule's direction does not go {climbs ? "uphill" : "downhill"}: g·d = {formatNumber(slope, 4)}.
        </Note>
      )}
    </>
  );
}

function Plots(props: SceneProps): VNode {
  const { iteration, guides } = props.scene;
  const hasCosine = guides.some(({ on }) => on === "cosine");
  // A step that follows no search owes nothing to the slope.
  if (iteration.search === "none") return <LinePlot {...props} quantity="phi" isLowest />;
  const hasBracket = iteration.trials.length > 1;
  return (
    <>
      <LinePlot {...props} quantity="phi" />
      <LinePlot {...props} quantity="dphi" isLowest={!hasCosine && !hasBracket} />
      {hasCosine && <LinePlot {...props} quantity="cosine" isLowest={!hasBracket} />}
      {hasBracket && <BracketPlot {...props} />}
    </>
  );
}

function SampleTable({ samples }: { samples: LinePoint[] }): VNode {
  return (
    <Table
      label="Samples of the curve"
      rowCount={samples.length}
      columns={[
        numberColumn("α", 17, (row) => samples[row].alpha),
        numberColumn("φ", 17, (row) => samples[row].phi),
        numberColumn("φ′", 6, (row) => samples[row].dphi),
      ]}
    />
  );
}

/** Under constraints a search starts from f plus a penalty, and that is what its plots show. */
const withPenalty = (iteration: IterationRecord): IterationRecord =>
  iteration.penalty ? { ...iteration, f: iteration.f + iteration.penalty } : iteration;

export function LineSearchView({ run, trace, k }: { run: RunInfo; trace: LoadedTrace; k: number }): VNode {
  const { iterations, header } = trace;
  const iteration = useMemo(() => withPenalty(iterations[k]), [iterations[k]]);
  const climbs = header.maximize;
  const searched = useMemo(() => (climbs ? oppositeIteration(iteration) : iteration), [iteration]);
  const { trials } = iteration;
  const selected = clamp(selection.value.trial ?? defaultTrial(searched), 0, Math.max(0, trials.length - 1));
  const { window, zoom, onZoom, rounding } = useStepZoom(searched, selected);

  const count = resolution(run, "line", 1);
  const sampling = useInspection<"line">(run, `line ${k}`, {
    kind: "line",
    k,
    alphas: evenlySpaced(window, count),
  });
  const { latest } = sampling;
  const samples = latest ? linePoints(iteration, latest.query.alphas, latest.answer) : [];
  const seen =
    latest && climbs ? linePoints(searched, latest.query.alphas, oppositeAnswer(latest.answer)) : samples;
  const met = latest?.answer.bound;
  const bound = met && { alpha: met.alpha, name: variableName(header.shape, met.variable) };
  const scene = sceneOf(
    { iteration: searched, selected, window, samples: seen, climbs, bound },
    header.method,
  );

  const onSelect = (trial: number): void => selectTrial(k, trial);
  const { ArrowUp, ArrowDown } = steppingKeys("column", k, iterations.length, selectIteration);
  const keys = {
    ...steppingKeys("row", selected, trials.length, onSelect),
    ArrowUp,
    ArrowDown,
    ...zoomKeys(zoom),
  };
  const guarantee = catalog.lineSearches.find(({ name }) => name === iteration.search)?.guarantee;

  return (
    <>
      <div class="toolbar">
        <IterationStepper k={k} count={iterations.length} />
        <span class="button-row">
          <Chip label="Rounding" title="Zoom in until rounding noise shows" {...rounding} />
          <ZoomButtons zoom={zoom} />
        </span>
      </div>
      <Summary iteration={iteration} climbs={climbs} />
      <SamplingNote run={run} sampling={sampling} subject="the curve" />
      <div class="line-search" data-sampling={sampling.state}>
        <Figure label="Line search plots" describedBy="line-search-keys" keys={keys} onDblClick={zoom.reset}>
          <Plots scene={scene} onSelect={onSelect} onZoom={onZoom} />
        </Figure>
        {trials.length > 0 && (
          <TrialCard
            run={run}
            climbs={climbs}
            iteration={iteration}
            selected={selected}
            onSelect={onSelect}
          />
        )}
      </div>
      {trials.length > 0 && <TrialTable iteration={iteration} selected={selected} onSelect={onSelect} />}
      {samples.length > 0 && (
        <Disclosure label="Samples of the curve">{() => <SampleTable samples={samples} />}</Disclosure>
      )}
      <p id="line-search-keys" class="footnote">
        In the plots, ← and → step through the trials, ↑ and ↓ through the iterations, and + − 0 or a drag
        zoom.
      </p>
      <p class="footnote">
        A <Term of="line-search">line search</Term> tries steps along one direction until one meets its
        conditions, such as <Term of="wolfe-conditions">Wolfe's</Term>. φ(α) is f
        {iteration.penalty !== undefined && ", with a penalty for breaking the constraints,"} at a step α
        along the direction.
        {bound && " Past a bound the path runs along it."}
        {guarantee && ` The aim of this search: ${guarantee}.`}
      </p>
    </>
  );
}
