import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { formatCount, formatNumber } from "../../solver/trace/format";
import { formatCorrelation, strongestCorrelations, type Statistics } from "../../solver/trace/statistics";
import type { RunInfo } from "../messages";
import { useInspection } from "../state/inspection";
import { variableName } from "../state/names";
import { canRun } from "../state/runs";
import type { LoadedTrace } from "../state/traces";
import { Section, Select } from "../widgets/controls";
import { Disclosure } from "../widgets/disclosure";
import { SamplingNote } from "../widgets/sampling-note";
import { Table } from "../widgets/table";
import { Term } from "../widgets/term";
import { Profile } from "./profile";

interface Props {
  run: RunInfo;
  trace: LoadedTrace;
  statistics: Statistics;
}

function Counts({ observations, degreesOfFreedom, reducedChiSquare }: Statistics): VNode | null {
  if (observations === undefined) return null;
  return (
    <>
      {formatCount(observations, "point")}, {degreesOfFreedom?.toLocaleString("en-US")}{" "}
      <Term of="degrees-of-freedom">{degreesOfFreedom === 1 ? "degree" : "degrees"} of freedom</Term>
      {reducedChiSquare !== undefined && (
        <>
          , <Term of="reduced-chi-square">reduced χ²</Term> = {formatNumber(reducedChiSquare, 3)}
        </>
      )}
      .
    </>
  );
}

/** What the ± beside the result means, which errors go together, and the profile of any one variable. */
export function ErrorBars({ run, trace, statistics }: Props): VNode {
  const nameOf = (index: number): string => variableName(trace.header.shape, index);
  const [chosen, choose] = useState(statistics.profile?.index);
  const pairs = useMemo(() => strongestCorrelations(statistics, 0), [statistics]);
  const saved = statistics.profile?.index === chosen ? statistics.profile : undefined;
  const query = chosen === undefined || saved ? undefined : ({ kind: "profile", index: chosen } as const);
  const sampling = useInspection<"profile">(run, `profile ${chosen}`, query);
  const profile = saved ?? sampling.latest?.answer;
  const choices = statistics.standardErrors.flatMap((error, i) =>
    error === null ? [] : { value: String(i), label: `Profile of ${nameOf(i)}` },
  );
  return (
    <Section
      title="Error bars"
      term="standard-error"
      actions={
        canRun(run) && (
          <Select
            label="Profile interval"
            value={String(chosen ?? "")}
            choices={[{ value: "", label: "No profile" }, ...choices]}
            onChange={(value) => choose(value === "" ? undefined : Number(value))}
          />
        )
      }
    >
      <p data-testid="assumption">
        <Counts {...statistics} /> <span class="muted">{statistics.assumption}</span>
      </p>
      {query && <SamplingNote run={run} sampling={sampling} subject="the profile" />}
      {profile && <Profile profile={profile} name={nameOf(profile.index)} />}
      {pairs.length > 0 && (
        <Disclosure label={`Correlations, up to ${formatCorrelation(pairs[0].value)}`}>
          {() => (
            <>
              <Table
                label="Correlations"
                rowCount={pairs.length}
                visibleRows={8}
                columns={[
                  { title: "Variable", width: 10, cell: (row) => nameOf(pairs[row].i) },
                  { title: "With", width: 10, cell: (row) => nameOf(pairs[row].j) },
                  {
                    title: "Correlation",
                    width: 11,
                    numeric: true,
                    cell: (row) => formatCorrelation(pairs[row].value),
                  },
                ]}
              />
              <p class="footnote">
                With a <Term of="correlation">correlation</Term> near ±1, the data fix a combination of the
                two far better than either.
              </p>
            </>
          )}
        </Disclosure>
      )}
    </Section>
  );
}
