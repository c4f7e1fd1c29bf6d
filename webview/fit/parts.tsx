import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { FitReport, Part } from "../../solver/trace/fit";
import { formatCount, formatNumber } from "../../solver/trace/format";
import type { RunInfo } from "../messages";
import { Figure } from "../plot/figure";
import { ZoomButtons, zoomKeys } from "../plot/marks";
import { post } from "../state/host";
import { selection, selectTerm } from "../state/place";
import { Section } from "../widgets/controls";
import { iterationColumn, numberColumn, Table } from "../widgets/table";
import { CloudPlot, ZeroLine } from "./cloud-plot";
import { barsPath, heightsOf, indices } from "./marks";
import { placeName, TermCard } from "./term-card";
import { useStretch } from "./use-stretch";
import { useTerm } from "./use-term";

/** Each term of one part, by its index, and listed from the largest down. */
function Terms({ run, part, group }: { run: RunInfo; part: Part; group: number }): VNode {
  const { terms, text, span } = part;
  const x = useMemo(() => indices(terms.length), [part]);
  const cloud = useMemo(() => ({ x, y: terms }), [part]);
  const sizeOf = (i: number): number => (Number.isFinite(terms[i]) ? Math.abs(terms[i]) : Number.MAX_VALUE);
  const largest = useMemo(() => x.toSorted((a, b) => sizeOf(b) - sizeOf(a)), [part]);
  const { term, visits, open, keys } = useTerm("parts", group, x);
  const [stretch, zoom, onZoom] = useStretch(x, term?.index);
  const viewport = useMemo(() => ({ x: stretch, y: heightsOf(x, stretch, [terms], [0]) }), [part, stretch]);
  return (
    <>
      {terms.length > 1 && (
        <Figure
          label="Term plot"
          describedBy="fit-keys"
          keys={{ ...keys, ...zoomKeys(zoom) }}
          onDblClick={zoom.reset}
        >
          <CloudPlot
            {...{ cloud, viewport, onZoom }}
            label={`What each term of ${text} adds`}
            height={150}
            xTitle="term"
            yTitle={text}
            caption={
              <span class="readout">
                <ZoomButtons zoom={zoom} />
              </span>
            }
            selected={term?.index}
            onPick={open}
            under={(scales) => (
              <>
                <ZeroLine scales={scales} />
                {terms.length <= 600 && (
                  <path class="stems" d={barsPath(scales, cloud, (i) => [0, terms[i]])} />
                )}
              </>
            )}
          />
        </Figure>
      )}
      {term && <TermCard {...{ run, term, span, visits }} isRecorded facts={[["adds", terms[term.index]]]} />}
      <Table
        label="Terms, largest first"
        rowCount={terms.length}
        visibleRows={6}
        selection={{
          row: term ? largest.indexOf(term.index) : -1,
          select: (row) => open(largest[row]),
        }}
        columns={[
          {
            ...iterationColumn(terms.length),
            title: "Term",
            hint: "Largest first",
            cell: (row) => String(largest[row]),
          },
          numberColumn("Adds", 6, (row) => terms[largest[row]]),
        ]}
      />
    </>
  );
}

function Share({ share }: { share: number }): VNode | null {
  if (!Number.isFinite(share)) return null;
  return (
    <span class="share">
      <span class="share-bar" style={{ width: `${40 * share}px` }} />
      {share > 0 && share < 0.001 ? "< 0.1" : (100 * share).toFixed(1)}%
    </span>
  );
}

/** The expressions whose terms add up to f, and the terms of the selected one. */
export function Parts({ run, report }: { run: RunInfo; report: FitReport }): VNode {
  const { parts, rest, sum, isInnerSum } = report;
  const { term } = selection.value;
  const [row, setRow] = useState(term?.of === "parts" && term.group < parts.length ? term.group : 0);
  const size = parts.reduce((all, { total }) => all + Math.abs(total), Math.abs(rest?.total ?? 0));
  const select = (next: number): void => {
    if (next !== row && term?.of === "parts") selectTerm(undefined);
    setRow(next);
  };
  const count = parts.reduce((all, part) => all + part.count, rest?.count ?? 0);
  return (
    <Section title="What f is made of">
      <p data-testid="parts-summary">
        {isInnerSum ? "f is a root or a logarithm of a sum, " : "f = "}
        {formatNumber(sum, 6)}
        {count === 1 ? ", which is one term" : `, from ${formatCount(count, "term")}`}.
        {rest && ` The smallest ${rest.count} are not listed, and add ${formatNumber(rest.total, 3)}.`}
      </p>
      <Table
        label="Parts of f"
        rowCount={parts.length}
        visibleRows={8}
        selection={{
          row,
          select,
          open: (at) => post({ type: "reveal", span: parts[at].span, keepsFocus: true }),
        }}
        columns={[
          { title: "Expression", width: 20, cell: (at) => parts[at].text },
          {
            title: "Line",
            width: 4,
            numeric: true,
            cell: (at) => <span title={placeName(parts[at].span)}>{parts[at].span.line}</span>,
          },
          { title: "Terms", width: 6, numeric: true, cell: (at) => String(parts[at].count) },
          numberColumn("Adds", 4, (at) => parts[at].total),
          {
            title: "Share",
            hint: "Of the sum of all parts' sizes",
            width: 12,
            numeric: true,
            cell: (at) => <Share share={Math.abs(parts[at].total) / size} />,
          },
        ]}
      />
      <Terms key={row} run={run} part={parts[row]} group={row} />
    </Section>
  );
}
