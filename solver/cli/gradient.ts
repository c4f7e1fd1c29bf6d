import { formatNumber } from "../trace/format";
import type { GradientReport } from "../trace/records";
import { exitCode, type Context } from "./context";
import { formatFinding, withDisplayPaths } from "./findings";
import { formatTable } from "./table";

const shownRows = 40;

function report({
  f,
  gradient,
  gradientSource,
  gradientDetail,
  referenceSource,
  rows,
}: GradientReport): string[] {
  const shown = rows
    .toSorted((a, b) => Number(b.wrong) - Number(a.wrong))
    .slice(0, shownRows)
    .sort((a, b) => a.index - b.index);
  const columns = referenceSource ? 5 : 2;
  const table = [
    ["variable", gradientSource, referenceSource ?? "", "relative error", ""],
    ...shown.map(({ name, value, reference, relativeError, wrong }) => [
      name,
      formatNumber(value, 12),
      formatNumber(reference, 12),
      formatNumber(relativeError, 2),
      wrong ? "WRONG" : "",
    ]),
  ].map((row) => row.slice(0, columns));
  const more = gradient.length - shown.length;
  return [
    `f = ${formatNumber(f, 15)}\nThe gradient is ${gradientSource}: ${gradientDetail}.`,
    formatTable(table, [false, true, true, true]) +
      (more > 0 ? `\n  and ${more.toLocaleString("en-US")} more; --json prints them all` : ""),
  ];
}

export async function gradient(context: Context): Promise<number> {
  const run = context.supervisor.checkGradient(context.request, context.listener);
  const outcome = await context.outcomeOf(run);
  if (!outcome.started) return context.refuse(outcome.refusal, run);
  const { diagnostics } = outcome.result;
  context.terminal.result({ ...outcome.result, diagnostics: withDisplayPaths(diagnostics) }, () => [
    ...report(outcome.result),
    ...diagnostics.map((finding) => formatFinding(finding, run.sources)),
  ]);
  return diagnostics.some(({ severity }) => severity === "error") ? exitCode.otherwise : exitCode.converged;
}
