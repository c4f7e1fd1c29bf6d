import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { SourceSpan } from "../../solver/trace/finding";
import type { TermRef } from "../../solver/trace/fit";
import { formatNumber } from "../../solver/trace/format";
import type { RunInfo } from "../messages";
import { post } from "../state/host";
import { useInspection } from "../state/inspection";
import { LinkButton } from "../widgets/controls";
import { SamplingNote } from "../widgets/sampling-note";

export const placeName = ({ file, line }: SourceSpan): string => `${file.split(/[\\/]/).at(-1)}:${line}`;

interface TermCardProps {
  run: RunInfo;
  term: TermRef;
  /** The place of the term's group, which stands in until its own is known. */
  span: SourceSpan;
  facts: [name: string, value: number][];
  isRecorded: boolean;
  /** Counts the times that the user has asked to go to a term's line. */
  visits: number;
}

/** The selected term, with the values that its code had. */
export function TermCard({ run, term, span, facts, isRecorded, visits }: TermCardProps): VNode {
  const sampling = useInspection<"term">(run, "term", isRecorded ? { kind: "term", term } : undefined);
  const report = sampling.state === "done" ? sampling.latest?.answer : undefined;
  const place = report?.span ?? span;
  const reveal = (): void => post({ type: "reveal", span: place, keepsFocus: true });
  const isPending = sampling.state === "pending";
  const visited = useRef(0);
  useEffect(() => {
    if (isPending || visited.current === visits) return;
    visited.current = visits;
    reveal();
  }, [visits, isPending]);
  const values = (pairs: TermCardProps["facts"]): VNode[] =>
    pairs.map(([name, value]) => (
      <span key={name}>
        {name} = {formatNumber(value, 6)}
      </span>
    ));
  // The last term's stay until the next one's arrive, so that nothing jumps.
  const locals = (isPending ? sampling.latest?.answer : report)?.locals ?? [];
  return (
    <div class="card" data-testid="term" aria-busy={isPending}>
      <div class="toolbar">
        <span class="actions">
          <strong aria-live="polite">Term {term.index}</strong>
          <LinkButton label={placeName(place)} icon="go-to-file" onClick={reveal} />
        </span>
        {(isPending || report?.stop) && (
          <LinkButton
            label="Debug this term"
            icon="debug-alt"
            onClick={() => post({ type: "debug", runId: run.id, point: { term } })}
          />
        )}
      </div>
      <p class="values">{values(facts)}</p>
      {locals.length > 0 && <p class="values muted">{values(locals)}</p>}
      {isRecorded && !isPending && <SamplingNote run={run} sampling={sampling} subject="this term" />}
    </div>
  );
}
