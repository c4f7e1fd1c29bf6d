import { resolveRunOptions } from "../runner/run-options";
import { randomSeed } from "../runner/seed-random";
import { comparisonColumns, defaultComparedMethods } from "../trace/comparison";
import type { ResultRecord } from "../trace/records";
import { UsageError } from "./command-line";
import { exitCode, type Context } from "./context";
import { formatFinding } from "./findings";
import { toJsonResult } from "./minimize";
import { formatTable } from "./table";

export async function compare(context: Context): Promise<number> {
  const { line, request, supervisor } = context;
  const methods = line.methods?.split(/[\s,]+/).filter(Boolean) ?? defaultComparedMethods;
  if (methods.length === 0) throw new UsageError("--methods needs names, such as --methods auto,cg-descent.");
  // A mistyped last method should not cost the time of all the others.
  for (const method of methods) resolveRunOptions({ overrides: { ...request.overrides, method } }, []);

  const results: ResultRecord[] = [];
  const findings = new Map<string, string>();
  const seed = randomSeed();
  for (const method of methods) {
    const run = supervisor.minimize(
      { ...request, seed, overrides: { ...request.overrides, method } },
      context.listener,
    );
    const outcome = await context.outcomeOf(run);
    if (!outcome.started) return context.refuse(outcome.refusal, run);
    results.push(outcome.result);
    for (const finding of outcome.result.diagnostics.filter(({ severity }) => severity !== "info")) {
      const key = `${finding.code} ${finding.file} ${finding.line}`;
      if (!findings.has(key)) findings.set(key, `With ${method}:\n${formatFinding(finding, run.sources)}`);
    }
    if (outcome.result.status === "cancelled") break;
  }

  const rows = results.map((result) => comparisonColumns.map((column) => column.cell(result)));
  const titles = comparisonColumns.map(({ title }) => title);
  const numeric = comparisonColumns.map((column) => column.numeric);
  context.terminal.result(results.map(toJsonResult), () => [
    formatTable([titles, ...rows], numeric),
    ...findings.values(),
  ]);
  return results.some(({ status }) => status === "converged") ? exitCode.converged : exitCode.otherwise;
}
