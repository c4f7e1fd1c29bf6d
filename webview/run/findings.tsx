import type { VNode } from "preact";
import type { Finding, SourceSpan } from "../../solver/trace/finding";
import type { RunInfo } from "../messages";
import { post } from "../state/host";
import { openLineSearch } from "../state/place";
import { canRun } from "../state/runs";
import { Icon, LinkButton } from "../widgets/controls";

export const fileName = (path: string): string => path.split(/[\\/]/).at(-1) ?? path;

export function SourceLink({
  span: { file, line, column, endLine, endColumn },
}: {
  span: SourceSpan;
}): VNode {
  return (
    <LinkButton
      label={`${fileName(file)}:${line}:${column}`}
      title={file}
      onClick={() => post({ type: "reveal", span: { file, line, column, endLine, endColumn } })}
    />
  );
}

/** A message, with what it quotes in backticks set as code. All of it stays text. */
export function Message({ text }: { text: string }): VNode {
  return <>{text.split(/`([^`]+)`/).map((part, i) => (i % 2 === 1 ? <code key={i}>{part}</code> : part))}</>;
}

interface FindingsProps {
  findings: Finding[];
  /** The objective that a fix would change. */
  objective: { file: string; function: string };
  /** The run that they belong to, with the number of its iterations that can be opened. */
  run?: RunInfo;
  iterationCount?: number;
}

function Actions({
  finding,
  objective,
  run,
  iterationCount = 0,
}: Omit<FindingsProps, "findings"> & { finding: Finding }): VNode {
  const { iteration, x, code } = finding;
  const fixes = !run || canRun(run) ? (finding.fixes ?? []) : [];
  return (
    <div class="actions">
      {fixes.map((fix) => (
        <LinkButton
          key={fix.title}
          label={fix.title}
          title="Changes the function's tags, and runs it again"
          icon="lightbulb"
          onClick={() => post({ type: "apply-fix", file: objective.file, function: objective.function, fix })}
        />
      ))}
      {x && run && run.process !== "none" && (
        <LinkButton
          label="Debug this evaluation"
          icon="debug-alt"
          onClick={() => post({ type: "debug", runId: run.id, point: { x } })}
        />
      )}
      {iteration !== undefined && iteration < iterationCount && (
        <LinkButton
          label={`Show iteration ${iteration}`}
          icon="graph-line"
          onClick={() => openLineSearch(iteration)}
        />
      )}
      <LinkButton label="Explain" icon="book" onClick={() => post({ type: "open-docs", code })} />
    </div>
  );
}

/** A conflict is marked at each of its tags, and the first mark links to the others. */
const isNews = ({ code, message }: Finding, i: number, all: Finding[]): boolean =>
  code !== "infeasible" || all[i - 1]?.message !== message;

export function Findings({ findings, ...context }: FindingsProps): VNode | null {
  if (findings.length === 0) return null;
  return (
    <ul class="findings" aria-label="Findings">
      {findings.filter(isNews).map((finding, i) => (
        <li key={i} class={`finding ${finding.severity}`}>
          <div class="finding-head">
            <Icon name={finding.severity} tone={finding.severity} />
            <span class="unseen">{finding.severity}</span>
            <strong>{finding.code}</strong>
            <SourceLink span={finding} />
          </div>
          <p>
            <Message text={finding.message} />
          </p>
          {finding.related?.map((place, j) => (
            <p key={j} class="related">
              <SourceLink span={place} /> <Message text={place.message} />
            </p>
          ))}
          <Actions finding={finding} {...context} />
        </li>
      ))}
    </ul>
  );
}
