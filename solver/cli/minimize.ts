import { formatCount, formatNumber, formatSeconds } from "../trace/format";
import type { MinimumRecord } from "../trace/minima";
import type { HeaderRecord, ResultRecord, RunResult } from "../trace/records";
import type { ConstraintState } from "../trace/region";
import { variableNames } from "../trace/shape";
import { exitCode, type Context } from "./context";
import { displayPath, formatFinding, withDisplayPaths } from "./findings";
import { formatTable } from "./table";
import { TraceFile } from "./trace-file";
import { describeUncertainty, valueWithError } from "./uncertainty";

const shownVariables = 20;
const shownOfMinima = { rows: 8, variables: 6 };

export function toJsonResult({ type: _type, ...result }: ResultRecord): RunResult {
  return { ...result, diagnostics: withDisplayPaths(result.diagnostics) };
}

function limitOf({ region }: HeaderRecord, { atBounds }: RunResult, i: number): string {
  const bound = atBounds?.find(({ index }) => index === i)?.bound;
  return bound ? `at its ${bound} bound` : region?.fixed.includes(i) ? "fixed" : "";
}

function constraintTable(constraints: ConstraintState[]): string {
  const rows = constraints
    .slice(0, shownVariables)
    .map(({ text, entry, violation, multiplier }) => [
      entry === undefined ? text : `${text} [${entry}]`,
      formatNumber(violation, 2),
      Number.isNaN(multiplier) ? "" : formatNumber(multiplier, 4),
    ]);
  const more = constraints.length - rows.length;
  const table = formatTable([["constraint", "missed by", "gain for each unit"], ...rows]);
  return more > 0 ? `${table}\n  and ${more.toLocaleString("en-US")} more` : table;
}

/** The first few variables of each of the first few minima. */
function minimaTable({ shape }: HeaderRecord, minima: MinimumRecord[]): string {
  const names = variableNames(shape, shownOfMinima.variables);
  const rows = minima
    .slice(0, shownOfMinima.rows)
    .map(({ f, hits, x }) => [
      formatNumber(f, 10),
      String(hits),
      ...names.map((_, i) => formatNumber(x[i], 6)),
    ]);
  const more = minima.length - rows.length;
  const table = formatTable([["f", "hits", ...names], ...rows]);
  return more > 0 ? `${table}\n  and ${more} more; --json prints them` : table;
}

function report(header: HeaderRecord, result: RunResult): string[] {
  const names = variableNames(header.shape, shownVariables);
  const more = header.n - names.length;
  const point = formatTable(
    names.map((name, i) => [
      name,
      "=",
      valueWithError(result.x[i], result.statistics?.standardErrors[i]),
      limitOf(header, result, i),
    ]),
  );
  const { f, g } = result.evaluations;
  const work = `${formatCount(result.iterations, "iteration")}, ${formatCount(f, "value")}, ${formatCount(g, "gradient")}`;
  const isSaidBelow = result.diagnostics.some(({ message }) => message === result.message);
  return [
    `${header.function} (${displayPath(header.file)}): ${result.status}${isSaidBelow ? "" : `\n${result.message}`}`,
    more > 0 ? `${point}\n  and ${more.toLocaleString("en-US")} more; --json prints them all` : point,
    ...describeUncertainty(result, (i) => variableNames(header.shape, i + 1)[i]),
    ...(result.constraints ? [constraintTable(result.constraints)] : []),
    ...(result.minima && result.minima.length > 1 ? [minimaTable(header, result.minima)] : []),
    formatTable([
      ["f", formatNumber(result.f, 12)],
      ["gradient norm", formatNumber(result.gradientNorm, 3)],
      ...(header.reached ? [["taken from", `its ${header.reached}`]] : []),
      ["method", result.method],
      ["gradient", `${result.gradientSource}: ${result.gradientDetail}`],
      ["work", `${work}, ${formatSeconds(result.seconds)}`],
      ["calls", `${(result.calls ?? 0).toLocaleString("en-US")}, with differences and checks`],
    ]),
  ];
}

export async function minimize(context: Context): Promise<number> {
  const { line, listener, terminal } = context;
  const trace = line.trace === undefined ? undefined : new TraceFile(line.trace);
  let header!: HeaderRecord;
  const run = context.supervisor.minimize(context.request, {
    ...listener,
    onHeader: (record) => {
      header = record;
      listener.onHeader?.(record);
      trace?.write([record]);
    },
    onIterations: (records) => {
      listener.onIterations?.(records);
      trace?.write(records);
    },
  });
  const outcome = await context.outcomeOf(run);
  const traceFailure = trace?.finish(outcome.started ? outcome.result : undefined);
  if (!outcome.started) return context.refuse(outcome.refusal, run);

  const { result } = outcome;
  const findings = (): string[] => result.diagnostics.map((finding) => formatFinding(finding, run.sources));
  terminal.result(toJsonResult(result), () => [...report(header, result), ...findings()]);
  if (traceFailure) terminal.error(`downhill: ${traceFailure}`);
  return result.status === "converged" && !traceFailure ? exitCode.converged : exitCode.otherwise;
}
