import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { FitReport } from "../../solver/trace/fit";
import { formatNumber } from "../../solver/trace/format";
import { roundToError } from "../../solver/trace/statistics";
import type { RunInfo } from "../messages";
import { useInspection } from "../state/inspection";
import { variableName } from "../state/names";
import { selection, selectTerm } from "../state/place";
import type { LoadedTrace } from "../state/traces";
import { Note, Select } from "../widgets/controls";
import { SamplingNote } from "../widgets/sampling-note";
import { Parts } from "./parts";
import { SeriesPlots } from "./series";
import { placeName } from "./term-card";

/** More variables than this are for the result's table. */
const mostNamed = 12;

/** The fitted variables, each rounded to its error. */
function Estimates({ trace: { header, result } }: { trace: LoadedTrace }): VNode | null {
  if (!result?.statistics || header.n > mostNamed) return null;
  const { standardErrors } = result.statistics;
  return (
    <p class="values" data-testid="estimates">
      {result.x.map((value, i) => {
        const error = standardErrors[i];
        const text = error ? roundToError(value, error).join(" ± ") : formatNumber(value, 6);
        return (
          <span key={i}>
            {variableName(header.shape, i)} = <strong>{text}</strong>
          </span>
        );
      })}
    </p>
  );
}

function Report({ run, report }: { run: RunInfo; report: FitReport }): VNode {
  const { series, parts, caveat, isRecorded } = report;
  const { term } = selection.value;
  const [group, setGroup] = useState(term?.of === "series" && term.group < series.length ? term.group : 0);
  return (
    <>
      {caveat && <Note icon="warning">{caveat}</Note>}
      {series.length > 1 && (
        <div class="toolbar">
          <Select
            label="Data set"
            value={String(group)}
            choices={series.map(({ name, span, text }, i) => ({
              value: String(i),
              label: `${name} · ${placeName(span)}`,
              hint: text,
            }))}
            onChange={(value) => {
              selectTerm(undefined);
              setGroup(Number(value));
            }}
          />
        </div>
      )}
      {series.length > 0 && (
        <SeriesPlots key={group} {...{ run, group, isRecorded }} series={series[group]} />
      )}
      {parts.some(({ terms }) => terms.length > 0) && <Parts run={run} report={report} />}
      {series.length + parts.length === 0 ? (
        <Note>At the result, no arithmetic leads from the variables to f, so it has no terms to show.</Note>
      ) : (
        <p id="fit-keys" class="footnote">
          Click a point to go to its line, with that term's values. In a plot, ← and → step through the terms,
          Enter goes to the line, Escape lets go, and + and − zoom.
        </p>
      )}
    </>
  );
}

/** The data beside the fitted model, and the terms that make up f. */
export function FitView({ run, trace }: { run: RunInfo; trace: LoadedTrace }): VNode {
  const sampling = useInspection<"fit">(run, "fit", { kind: "fit" });
  const report = sampling.latest?.answer;
  return (
    <div class="fit" data-sampling={sampling.state}>
      {sampling.state === "unavailable" ? (
        <Note>
          {run.digest
            ? "The fit is drawn from your code, and this run no longer has it. Run the function again."
            : "The fit is drawn when the run ends."}
        </Note>
      ) : (
        <SamplingNote run={run} sampling={sampling} subject="the fit" />
      )}
      <Estimates trace={trace} />
      {report && <Report run={run} report={report} />}
    </div>
  );
}
