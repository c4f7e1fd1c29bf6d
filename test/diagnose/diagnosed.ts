import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { createAutodiff } from "../../solver/autodiff";
import { CallMeter } from "../../solver/core/model/calls";
import { solve } from "../../solver/core/solve";
import {
  checkedModel,
  checkStart,
  diagnoseRun,
  RunLog,
  subjectWithSource,
  type Subject,
} from "../../solver/diagnose";
import { ObjectiveFile, type LoadRequest } from "../../solver/objective/load-objective";
import type { OptionValues } from "../../solver/runner/requests";
import { resolveRunOptions } from "../../solver/runner/run-options";
import type { Finding } from "../../solver/trace/finding";
import type { TestProblem } from "../problems";

/** Loads an objective in this process, with its tags applied. */
export async function subjectOf(request: LoadRequest, overrides: OptionValues = {}): Promise<Subject> {
  const autodiff = createAutodiff();
  const file = new ObjectiveFile({ ...request, instrumenter: autodiff.instrumenter });
  const options = resolveRunOptions({ overrides }, file.declaration.tags);
  const objective = await file.compile().load();
  return subjectWithSource(objective, autodiff, options, new CallMeter(options.solver.maxCalls));
}

const threadStatistics = "/proc/thread-self/schedstat";

/** This thread's processor time where the system tells it, since other work then leaves it alone. */
const now = existsSync(threadStatistics)
  ? () => Number(readFileSync(threadStatistics, "utf8").split(" ")[0]) / 1e9
  : () => performance.now() / 1e3;

function timed<Result>(work: () => Result) {
  const before = now();
  const result = work();
  return { result, seconds: now() - before };
}

/** Checks the start, solves and diagnoses, as a run does. */
export function diagnosed(subject: Subject, isTimed = false) {
  const before = timed(() => checkStart(subject));
  const startFindings = before.result;
  if (startFindings.some(({ severity }) => severity === "error")) {
    const seconds = { run: 0, diagnosis: before.seconds };
    return {
      status: "failed",
      message: startFindings[0].message,
      findings: startFindings,
      result: undefined,
      seconds,
    };
  }
  const log = new RunLog();
  const { model, objective, options } = subject;
  // The judge's last look comes after the last iteration, and counts with the checks.
  let iterating = 0;
  const began = now();
  const onIteration = (record, line) => {
    log.observe(record, line);
    if (isTimed) iterating = now() - began;
  };
  const result = solve(checkedModel(model, startFindings), objective.start, options, { onIteration });
  const diagnosis = diagnoseRun(subject, { result, startFindings, log });
  const seconds = { run: iterating, diagnosis: before.seconds + now() - began - iterating };
  return { ...diagnosis, status: result.status, result, seconds };
}

const unsavedFile = resolve("objective.ts");

/** Loads source text as an unsaved file. */
export function subjectOfSource(source: string, overrides?: OptionValues): Promise<Subject> {
  return subjectOf({ file: unsavedFile, overlays: { [unsavedFile]: source } }, overrides);
}

/** The errors and warnings, as text that explains a failed test. */
export function alarmsOf({ findings }: { findings: Finding[] }): string[] {
  return findings
    .filter(({ severity }) => severity !== "info")
    .map(({ code, message }) => `${code}: ${message}`);
}

/** A test problem at size n, with the gradient chosen. */
export function subjectOfProblem(problem: TestProblem, n: number, gradient: string): Promise<Subject> {
  return subjectOf(
    { file: problem.file, function: problem.functionName, start: JSON.stringify(problem.start(n)) },
    { gradient },
  );
}
