import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { catalog } from "../../solver/core/catalog";
import { formatCount, formatSeconds } from "../../solver/trace/format";
import type { RunInfo } from "../messages";
import { gradientOrigin } from "../run/status";
import type { LoadedTrace } from "../state/traces";
import { Section } from "../widgets/controls";
import { Term } from "../widgets/term";
import { phasesOf } from "./phases";

const longestStart = 120;

function Method({ trace }: { trace: LoadedTrace }): VNode {
  const { method } = trace.header.method;
  const phases = useMemo(() => phasesOf(trace.iterations), [trace]);
  // A pairing of parts is named after them already.
  if (phases.length === 1 && method === `${phases[0].rule} + ${phases[0].search}`) return <>{method}</>;
  return (
    <>
      {method}
      {phases.map(({ rule, search, first, count }, i) => (
        <span key={first} class="phase" title={catalog.directions.find(({ name }) => name === rule)?.summary}>
          {i > 0 ? "then " : method === "auto" && "chose "}
          {rule}
          {search !== phases[i - 1]?.search && search !== "none" && ` + ${search}`}
          {i > 0 && ` for ${formatCount(count, "iteration")}, from ${first}`}
        </span>
      ))}
    </>
  );
}

/** How the run was made, and what it cost. */
export function Facts({ run, trace }: { run: RunInfo; trace: LoadedTrace }): VNode {
  const { header, iterations, result } = trace;
  const evaluations = run.digest?.evaluations ?? iterations.at(-1)?.evaluations;
  return (
    <Section title="Run">
      <dl class="facts" data-testid="facts">
        <dt>
          <Term of="method">Method</Term>
        </dt>
        <dd>
          <Method trace={trace} />
        </dd>
        <dt>
          <Term of="gradient">Gradient</Term>
        </dt>
        <dd>{gradientOrigin(result ?? header)}</dd>
        {evaluations && evaluations.f > 0 && (
          <>
            <dt>
              <Term of="evaluation">Cost</Term>
            </dt>
            <dd>
              {formatCount(evaluations.f, "value")}, {formatCount(evaluations.g, "gradient")}
              {result && `, ${formatSeconds(result.seconds).replace(" ", "\u00a0")}`}
            </dd>
          </>
        )}
        {result?.calls !== undefined && (
          <>
            <dt>Calls</dt>
            <dd>{formatCount(result.calls, "call")} of your function, with differences and checks</dd>
          </>
        )}
        {header.reached && (
          <>
            <dt>Taken from</dt>
            <dd>its {header.reached}</dd>
          </>
        )}
        <dt>Start</dt>
        <dd>
          <code>
            {header.start.length > longestStart ? `${header.start.slice(0, longestStart)}…` : header.start}
          </code>
        </dd>
      </dl>
    </Section>
  );
}
