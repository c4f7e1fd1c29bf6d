import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { formatCount, formatSeconds } from "../../solver/trace/format";
import type { RunInfo } from "../messages";
import { gradientOrigin } from "../run/status";
import type { LoadedTrace } from "../state/traces";
import { Section } from "../widgets/controls";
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
      {phases.map(({ rule, search, first, count }) => (
        <span key={first} class="phase">
          {method === "auto" && first === 0 && "chose "}
          {first > 0 && "then "}
          {rule} with the {search} search
          {phases.length > 1 && ` (${formatCount(count, "iteration")})`}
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
        <dt>Method</dt>
        <dd>
          <Method trace={trace} />
        </dd>
        <dt>Gradient</dt>
        <dd>{gradientOrigin(result ?? header)}</dd>
        {evaluations && (
          <>
            <dt>Cost</dt>
            <dd>
              {formatCount(evaluations.f, "value")}, {formatCount(evaluations.g, "gradient")}
              {run.digest && `, ${formatSeconds(run.digest.seconds)}`}
            </dd>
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
