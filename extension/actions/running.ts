import * as vscode from "vscode";
import type { ObjectiveInfo } from "../../solver/server/protocol";
import type { RunResult } from "../../solver/trace/records";
import { chooseObjective, findObjective } from "../objectives";
import { overridesForRerun, requireOrigin, type Run } from "../runs/run";
import type { Services } from "../services";

/** Which function a command means. What it leaves out is taken from the cursor. */
export interface Target {
  uri?: vscode.Uri;
  function?: string;
}

/** A runner warms up while the user chooses, and an untrusted workspace is refused before any question. */
export async function prepare({ client }: Services, target: Target): Promise<ObjectiveInfo | undefined> {
  await client.execute("downhill/warmUp", null);
  return chooseObjective(client, target.uri, target.function);
}

/** The function of an earlier run, as its file now stands. */
export async function prepareAgain({ client }: Services, run: Run): Promise<ObjectiveInfo> {
  const origin = requireOrigin(run);
  await client.execute("downhill/warmUp", null);
  return findObjective(client, origin);
}

export async function runAgain(services: Services, run: Run): Promise<RunResult | undefined> {
  const objective = await prepareAgain(services, run);
  return services.launcher.minimize(objective, overridesForRerun(run, objective.tags));
}

/** Runs it again, or the whole comparison that it was part of. */
export async function repeat(services: Services, run: Run): Promise<RunResult | void> {
  const { comparison } = run.info;
  if (!comparison) return runAgain(services, run);
  const compared = services.history.all.filter(({ info }) => info.comparison === comparison);
  const methods = compared.map(({ info }) => info.overrides.method);
  const objective = await prepareAgain(services, run);
  return services.launcher.compare(objective, methods, overridesForRerun(run, objective.tags), "compare");
}

/** Cancels that run with the rest of its comparison, or else everything that is running. */
export function cancel({ history, gradientChecks }: Services, id?: string): void {
  for (const run of history.all) if (id === undefined || id === run.info.id) run.cancellation?.cancel();
  if (id === undefined) gradientChecks.cancel();
}

export async function pickMethods({ client }: Services): Promise<string[] | undefined> {
  const methods = await client.ask("downhill/methods", null);
  const items = methods.map(({ name, summary, usual }) => ({
    label: name,
    description: summary,
    picked: usual,
  }));
  const picked = await vscode.window.showQuickPick(items, {
    canPickMany: true,
    placeHolder: "Which methods?",
  });
  return picked?.length ? picked.map((item) => item.label) : undefined;
}
