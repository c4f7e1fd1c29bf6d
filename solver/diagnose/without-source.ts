import type { Differentiated } from "../autodiff/gradient";
import type { SolverOptions } from "../core/options";
import type { Problem } from "../core/problem";
import type { SolveResult } from "../core/run";
import type { Finding } from "../trace/finding";
import { variableNames, type Shape } from "../trace/shape";
import { numericalCauses } from "./causes/numerical";
import { findAtEnd, findAtStart } from "./inquiry";
import type { RunLog } from "./run-log";
import type { Examined, Subject } from "./subject";
import type { Verdict } from "./verdict";

export { RunLog } from "./run-log";

/** A function that is known only by its values. A gradient that is not approximate is taken as hand-written. */
export interface BareRun {
  name: string;
  shape: Shape;
  start: Float64Array;
  problem: Problem;
  options: SolverOptions;
}

/** A finding with no place in any source. */
export type Remark = Pick<Finding, "code" | "severity" | "message">;

const nowhere = { file: "", line: 1, column: 1, endLine: 1, endColumn: 1 };

function subjectOf({ name, shape, start, problem, options }: BareRun): Subject<Examined> {
  const source = problem.approximateGradient ? "finite-difference" : "user";
  const differentiated: Differentiated = {
    n: problem.n,
    approximateGradient: problem.approximateGradient,
    value: (x) => problem.value(x),
    valueAndGradient: (x, gradient) => problem.valueAndGradient(x, gradient),
    source,
    detail: source,
    findings: [],
    seen: undefined,
  };
  const userGradient = { name: "The gradient", span: nowhere, evaluate: differentiated.valueAndGradient };
  return {
    objective: {
      name,
      span: nowhere,
      maximize: false,
      program: { modules: [], framesOf: () => [] },
      n: problem.n,
      shape,
      start,
      variableName: (index) => variableNames(shape, index + 1)[index],
      variableSpan: () => nowhere,
      value: differentiated.value,
      userGradient: source === "user" ? userGradient : undefined,
    },
    problem: differentiated,
    recorder: { record: () => undefined },
    options,
    gradientOf: () => differentiated,
  };
}

/** Checks a finished run by evaluating the function alone. It imports no package, so it runs in a browser. */
export function verifyRun(run: BareRun, result: SolveResult, log: RunLog): Verdict & { remarks: Remark[] } {
  if (result.thrown || result.status === "cancelled")
    return { status: result.status, message: result.message, remarks: [] };
  const subject = subjectOf(run);
  const startFindings = findAtStart(numericalCauses, subject);
  const { findings, ...verdict } = findAtEnd(numericalCauses, subject, { result, startFindings, log });
  return {
    ...verdict,
    remarks: findings.map(({ code, severity, message }) => ({ code, severity, message })),
  };
}
