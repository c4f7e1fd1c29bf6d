import type { CodeLens, Command } from "vscode-languageserver";
import { formatNumber } from "../trace/format";
import { isSwitchOn } from "../trace/problem-tags";
import type { Status } from "../trace/records";
import type { Mark, Marks } from "./marks";
import { appeals, linkedCommands, type ObjectiveInfo } from "./protocol";

const outcomes: Record<Status, string> = {
  converged: "$(pass) Converged",
  stalled: "$(warning) Stalled",
  limit: "$(warning) Stopped at a limit",
  unbounded: "$(error) Unbounded",
  infeasible: "$(error) Infeasible",
  failed: "$(error) Failed",
  cancelled: "$(circle-slash) Cancelled",
};

function runCommands({ id, ended }: Mark): Command[] {
  const link = (title: string, command: string): Command => ({ title, command, arguments: [{ run: id }] });
  if (!ended) return [link("$(debug-stop) Cancel", linkedCommands.cancel)];
  if (!ended.result) return [link("$(error) Could not start", linkedCommands.showRun)];
  const { status, f, iterations } = ended.result;
  if (!Number.isFinite(f)) return [link(outcomes[status], linkedCommands.showRun)];
  const outcome = link(`${outcomes[status]}: f = ${formatNumber(f, 4)}`, linkedCommands.showRun);
  const worthKeeping = iterations > 0 && status !== "unbounded" && status !== "infeasible";
  return worthKeeping ? [outcome, link("Write result to @start", linkedCommands.writeStart)] : [outcome];
}

/** `setting` names the least appeal that earns a CodeLens. A function that has been run keeps one. */
export function deservesLens(objective: ObjectiveInfo, marks: Marks, setting?: unknown): boolean {
  const least = appeals.find((appeal) => appeal === setting) ?? "likely";
  return appeals.indexOf(objective.appeal) <= appeals.indexOf(least) || !!marks.latestRun(objective);
}

/** "Minimize this function", and then how its latest run stands. */
export function codeLenses(objective: ObjectiveInfo, marks: Marks): CodeLens[] {
  const minimize: Command = {
    title: `$(play) ${isSwitchOn(objective.tags.maximize) ? "Maximize" : "Minimize"} this function`,
    command: linkedCommands.minimize,
    arguments: [{ uri: objective.uri, function: objective.function }],
  };
  const run = marks.latestRun(objective);
  const commands = run ? [minimize, ...runCommands(run)] : [minimize];
  return commands.map((command) => ({ range: objective.nameRange, command }));
}
