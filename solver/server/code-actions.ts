import { CodeActionKind, type CodeAction, type Range } from "vscode-languageserver";
import type { Fix } from "../trace/finding";
import { deservesLens } from "./code-lens";
import { placeFindings, type PlacedFinding } from "./diagnostics";
import type { Documents } from "./documents";
import type { Marks } from "./marks";
import type { Objectives } from "./objectives";
import { meet } from "./positions";
import { linkedCommands, type ObjectiveRef } from "./protocol";

function quickFix(title: string, command: string, target: object): CodeAction {
  return { title, kind: CodeActionKind.QuickFix, command: { title, command, arguments: [target] } };
}

/** A command and no edit, since the finding may stand in an imported file while the objective's is closed. */
function fixAction(objective: ObjectiveRef, { title, tags }: Fix): CodeAction {
  return quickFix(title, linkedCommands.setTags, { uri: objective.uri, function: objective.function, tags });
}

function findingActions({ mark, finding, diagnostic }: PlacedFinding): CodeAction[] {
  const actions = (finding.fixes ?? []).map((fix, i) => ({ ...fixAction(mark, fix), isPreferred: i === 0 }));
  const target = { run: mark.id, finding: mark.ended?.findings.indexOf(finding) };
  const debug = quickFix("Debug this evaluation", linkedCommands.debugEvaluation, target);
  const hasPoint = finding.x !== undefined || mark.ended?.result !== undefined;
  return (hasPoint ? [...actions, debug] : actions).map((action) => ({
    ...action,
    diagnostics: [diagnostic],
  }));
}

/** The quick fixes: a finding's own, "Debug this evaluation", and a missing `@start` or `@given`. */
export async function codeActions(
  { documents, objectives, marks }: { documents: Documents; objectives: Objectives; marks: Marks },
  uri: string,
  range: Range,
): Promise<CodeAction[]> {
  const named = (await objectives.in(uri)).find(({ nameRange }) => meet(nameRange, range));
  const actions = placeFindings(marks, documents)
    .filter((placed) => placed.uri === uri && meet(placed.diagnostic.range, range))
    .flatMap(findingActions);
  if (named && !("start" in named.tags) && deservesLens(named, marks)) {
    const start = named.suggestedStart;
    actions.push(...named.offers.map((fix) => fixAction(named, fix)));
    actions.push(fixAction(named, { title: `Add @start ${start}`, tags: { start } }));
  }
  // The first finding is the root cause, so its action is the one to keep.
  return actions.filter(({ title }, i) => actions.findIndex((other) => other.title === title) === i);
}
