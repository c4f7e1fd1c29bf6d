import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { IterationRecord } from "../../solver/trace/records";
import { restartNote } from "../line-search/wording";
import { openLineSearch, selectIteration } from "../state/place";
import type { LoadedTrace } from "../state/traces";
import { LinkButton, Section } from "../widgets/controls";
import { iterationColumn, numberColumn, Table, type Column } from "../widgets/table";
import { Term } from "../widgets/term";
import { series, type Series } from "./series";

/** What set this iteration apart from an ordinary one. */
function notesOn({ iterations, result }: LoadedTrace, k: number): string[] {
  const { restartReason, rule, search, trials } = iterations[k];
  const before: IterationRecord | undefined = iterations[k - 1];
  return [
    ...(result?.diagnostics ?? []).map(({ iteration, code }) => iteration === k && code),
    restartReason && restartNote(restartReason),
    before && before.rule !== rule && `now ${rule}`,
    before && before.search !== search && `now ${search}`,
    !trials.some(({ accepted }) => accepted) && "no step accepted",
  ].filter((note) => typeof note === "string");
}

export function Log({ trace, k }: { trace: LoadedTrace; k: number }): VNode {
  const { iterations } = trace;
  const hasBeta = useMemo(() => iterations.some(({ beta }) => beta !== null), [trace]);
  const numbers = ({ name, hint, at }: Series, digits: number): Column => ({
    ...numberColumn(name, digits, (row) => at(iterations[row], trace.header.maximize)),
    hint,
  });
  const columns: Column[] = [
    iterationColumn(iterations.length),
    numbers(series.f, 7),
    numbers(series.gradient, 3),
    numbers(series.step, 3),
    ...(hasBeta ? [numbers(series.beta, 3)] : []),
    numbers(series.descent, 3),
    { title: "Trials", width: 5, numeric: true, cell: (row) => iterations[row].trials.length },
    {
      title: "Evals",
      hint: "Evaluations of f when the iteration ends",
      width: 6,
      numeric: true,
      cell: (row) => iterations[row].evaluations.f,
    },
    { title: "Notes", width: 13, cell: (row) => notesOn(trace, row).join(", ") },
  ];
  return (
    <Section
      title="Iterations"
      term="iteration"
      actions={
        <LinkButton
          label={`Line search of iteration ${k}`}
          icon="arrow-right"
          onClick={() => openLineSearch(k)}
        />
      }
    >
      <Table
        label="Iteration log"
        columns={columns}
        rowCount={iterations.length}
        selection={{ row: k, select: selectIteration, open: openLineSearch }}
      />
      <p class="footnote">
        About the <Term of="gradient">gradient</Term>, <Term of="line-search">step</Term>,{" "}
        {hasBeta && (
          <>
            <Term of="conjugate-gradients">β</Term>,{" "}
          </>
        )}
        <Term of="descent-ratio">descent</Term>, <Term of="trial">trials</Term> and{" "}
        <Term of="restart">restarts</Term>.
      </p>
    </Section>
  );
}
