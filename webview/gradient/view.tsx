import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { formatCount, formatNumber } from "../../solver/trace/format";
import type { GradientRow } from "../../solver/trace/records";
import type { GradientCheck, RunInfo } from "../messages";
import { Findings, Message } from "../run/findings";
import { gradientOrigin, gradientSourceLabels, looks, type Look } from "../run/status";
import { Banner } from "../run/verdict";
import { post } from "../state/host";
import { gradientCheck, sameObjective } from "../state/runs";
import { Button, Chip, Icon } from "../widgets/controls";
import { numberColumn, Table, type Column } from "../widgets/table";

type Report = NonNullable<GradientCheck["report"]>;

/** The reference is not finite there, so it says nothing either way. */
const isUnchecked = ({ wrong, reference }: GradientRow): boolean => !wrong && !Number.isFinite(reference);

function judge({ report, refusal }: GradientCheck): { status: string; look: Look } {
  const as = (status: string, look: Look, headline: string): ReturnType<typeof judge> => ({
    status,
    look: { ...look, headline },
  });
  if (refusal) return as("refused", looks.refused, "Could not check the gradient");
  if (!report) return as("running", looks.running, "Checking the gradient…");
  const wrong = report.rows.filter((row) => row.wrong).length;
  if (wrong > 0)
    return as(
      "wrong",
      looks.failed,
      `${formatCount(wrong, "component")} ${wrong === 1 ? "is" : "are"} wrong`,
    );
  // A clean table proves nothing when a finding stands against it, or when there was nothing to compare with.
  if (report.diagnostics.some(({ severity }) => severity !== "info"))
    return as("doubtful", looks.stalled, "The check found a problem");
  if (report.referenceSource === null)
    return as("unchecked", looks.cancelled, "Nothing independent to check against");
  if (report.rows.some(isUnchecked))
    return as("unchecked", looks.stalled, "Some components could not be checked");
  return as("right", looks.converged, "The gradient agrees");
}

function RowVerdict({ row }: { row: GradientRow }): VNode {
  const { wrong } = row;
  if (isUnchecked(row)) return <span class="muted">unchecked</span>;
  return (
    <>
      <Icon name={wrong ? "close" : "check"} tone={wrong ? "error" : "success"} />{" "}
      {wrong ? "wrong" : "agrees"}
    </>
  );
}

const visibleRows = 16;

function Components({ report }: { report: Report }): VNode {
  const wrongRows = report.rows.filter(({ wrong }) => wrong);
  const [showsAll, setShowsAll] = useState(false);
  const canFilter = wrongRows.length > 0 && report.rows.length > visibleRows;
  const rows = canFilter && !showsAll ? wrongRows : report.rows;
  const name: Column = { title: "Variable", width: 10, cell: (i) => rows[i].name };
  const value = numberColumn("Gradient", 7, (i) => rows[i].value);
  const columns: Column[] =
    report.referenceSource === null
      ? [name, value]
      : [
          name,
          { title: "Verdict", width: 9, cell: (i) => <RowVerdict row={rows[i]} /> },
          value,
          numberColumn("Reference", 7, (i) => rows[i].reference),
          { ...numberColumn("Error", 2, (i) => rows[i].relativeError), hint: "Relative error" },
        ];
  return (
    <>
      {canFilter && (
        <div class="toolbar">
          <Chip label="Wrong components only" pressed={!showsAll} onClick={() => setShowsAll(!showsAll)} />
        </div>
      )}
      <Table
        label="Gradient by variable"
        rowCount={rows.length}
        visibleRows={visibleRows}
        rowClass={(i) => (rows[i].wrong ? "wrong" : undefined)}
        columns={columns}
      />
    </>
  );
}

export function CheckOutcome({ check }: { check: GradientCheck }): VNode {
  const { report, refusal } = check;
  return (
    <>
      <Banner
        {...judge(check)}
        testId="gradient-verdict"
        figures={report && `f = ${formatNumber(report.f, 7)}`}
      >
        {refusal && <Message text={refusal.message} />}
        {report && `Gradient: ${gradientOrigin(report)}.`}
        {report?.referenceSource && ` Reference: ${gradientSourceLabels[report.referenceSource]}.`}
      </Banner>
      {report && report.rows.length > 0 && <Components report={report} />}
      <Findings findings={(report ?? refusal)?.diagnostics ?? []} objective={check} />
    </>
  );
}

export function GradientView({ run }: { run: RunInfo }): VNode {
  const check =
    gradientCheck.value && sameObjective(gradientCheck.value, run) ? gradientCheck.value : undefined;
  return (
    <>
      <div class="toolbar">
        <span class="muted">Each component at the start, beside an independent reference.</span>
        <Button
          label="Check gradient"
          secondary={check !== undefined}
          onClick={() => post({ type: "check-gradient", runId: run.id })}
        />
      </div>
      {check && <CheckOutcome check={check} />}
    </>
  );
}
