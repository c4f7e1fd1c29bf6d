import { isDeepStrictEqual } from "node:util";
import { commands } from "vscode";
import { linkedCommands } from "../../solver/server/protocol";
import type { Finding } from "../../solver/trace/finding";
import { messageOf } from "../../solver/trace/format";
import { debugPoint } from "../actions/debugging";
import { copyResult, reveal, setTags, writeLimits, writeStart } from "../actions/editing";
import { exportCsv, openRun, saveRun } from "../actions/files";
import { defineTerm, explainDiagnostic } from "../actions/manual";
import { cancel, prepareAgain, runAgain } from "../actions/running";
import { findObjective } from "../objectives";
import type { Services } from "../services";
import type { PanelRequest } from "./panel";

type Request<T extends PanelRequest["type"]> = Extract<PanelRequest, { type: T }>;

async function inspect(
  { client, panel }: Services,
  { runId, requestId, query }: Request<"inspect">,
): Promise<void> {
  try {
    const answer = await client.execute("downhill/inspect", { id: runId, query });
    await panel.post({ type: "inspected", requestId, answer });
  } catch (error) {
    await panel.post({ type: "inspection-failed", requestId, message: messageOf(error) });
  }
}

/** Applies a fix and tries again. It must be one that a run made here: a saved file could offer any code. */
async function applyFix(services: Services, request: Request<"apply-fix">): Promise<unknown> {
  const { history, gradientChecks } = services;
  const offers = (subject: { file: string; function: string }, findings: Finding[] = []): boolean =>
    subject.file === request.file &&
    subject.function === request.function &&
    findings.some(({ fixes }) => fixes?.some((fix) => isDeepStrictEqual(fix, request.fix)));

  const run = history.all.findLast(
    ({ origin, info, trace }) => origin && offers(info, (trace?.result ?? info.refusal)?.diagnostics),
  );
  if (run?.origin) {
    await setTags(services, run.origin, request.fix.tags);
    return runAgain(services, run);
  }
  const check = gradientChecks.latest;
  if (!check || !offers(check.objective, check.report?.diagnostics)) {
    throw new Error(`Minimize ${request.function} first, and then apply the fix.`);
  }
  await setTags(services, check.objective, request.fix.tags);
  return gradientChecks.check(await findObjective(services.client, check.objective));
}

/** Does what the user asked for in the panel. */
export async function answerPanel(services: Services, request: PanelRequest): Promise<unknown> {
  const { history, launcher, gradientChecks } = services;
  if (request.type === "inspect") return inspect(services, request);
  if (request.type === "reveal") return reveal(services, request.span, request.keepsFocus);
  if (request.type === "select") return services.valueHints.select(request.focus);
  if (request.type === "apply-fix") return applyFix(services, request);
  if (request.type === "open-docs") return explainDiagnostic(services, request.code);
  if (request.type === "define") return defineTerm(services, request.term);
  if (!("runId" in request)) {
    return request.type === "open-run" ? openRun(services) : commands.executeCommand(linkedCommands.minimize);
  }

  const run = history.require(request.runId);
  switch (request.type) {
    case "run":
      return launcher.minimize(await prepareAgain(services, run), request.overrides);
    case "compare":
      return launcher.compare(await prepareAgain(services, run), request.methods, request.overrides);
    case "check-gradient":
      return gradientChecks.check(await prepareAgain(services, run), run.info.overrides);
    case "stop":
      return cancel(services, request.runId);
    case "debug":
      return debugPoint(services, request.runId, request.point);
    case "write-start":
      return writeStart(services, run);
    case "write-limits":
      return writeLimits(services, run, request.tags);
    case "copy-result":
      return copyResult(services, run);
    case "save-run":
      return saveRun(services, run);
    case "export-csv":
      return exportCsv(services, run);
  }
}
