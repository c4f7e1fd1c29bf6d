import type { Status } from "../core/records";
import type { SolveResult } from "../core/run";
import { BadReturnError } from "../objective/objective";
import type { Program } from "../objective/program";
import type { Finding, SourceSpan } from "../trace/finding";
import type { GradientReport } from "../trace/records";
import type { RunLog } from "./run-log";
import type { Subject } from "./subject";

export { RunLog } from "./run-log";
export type { Subject } from "./subject";

export interface RunEvidence {
  result: SolveResult;
  startFindings: Finding[];
  log: RunLog;
}

export interface Diagnosis {
  status: Status;
  message: string;
  findings: Finding[];
}

export function explainThrown(program: Program, error: unknown, fallbackSpan: SourceSpan): Finding {
  const span = (error instanceof Error && program.framesOf(error.stack ?? "")[0]) || fallbackSpan;
  const code = error instanceof BadReturnError ? "not-a-number" : "threw";
  return { ...span, code, severity: "error", message: String(error) };
}

export function checkStart({ objective, problem }: Subject): Finding[] {
  try {
    const f = problem.valueAndGradient(objective.start, new Float64Array(objective.n));
    if (Number.isFinite(f)) return [];
    const message = `${objective.name} is ${f} at the start point.`;
    return [{ ...objective.span, code: "not-finite", severity: "error", message }];
  } catch (error) {
    return [explainThrown(objective.program, error, objective.span)];
  }
}

export function diagnoseRun({ objective, problem }: Subject, evidence: RunEvidence): Diagnosis {
  const { status, message, reason, thrown } = evidence.result;
  const findings = [...evidence.startFindings];
  if (thrown) findings.push(explainThrown(objective.program, thrown.error, objective.span));
  if (reason === "line-search-failed") {
    findings.push({ ...objective.span, code: "line-search-failed", severity: "error", message });
  }
  return { status, message, findings: [...findings, ...problem.findings] };
}

export function checkGradient({ problem }: Subject, x: Float64Array): GradientReport {
  const gradient = new Float64Array(problem.n);
  return {
    f: problem.valueAndGradient(x, gradient),
    gradient: [...gradient],
    gradientSource: problem.source,
    gradientDetail: problem.detail,
    referenceSource: null,
    rows: [],
    diagnostics: [...problem.findings],
  };
}
