import type { Differentiated } from "../autodiff/gradient";
import { describeMethod, type SolveOptions } from "../core/options";
import type { Problem } from "../core/model/problem";
import { CallMeter } from "../core/model/calls";
import { finiteDifferences } from "../core/model/finite-difference";
import { confined, confinedWithGradient } from "../core/model/region/box";
import { Constraints } from "../core/model/region/constraints";
import type { SolveHooks } from "../core/terms/run";
import { solve, type SolveResult } from "../core/solve";
import type { Finding } from "../trace/finding";
import type { Holding } from "../trace/region";
import { variableNames, type Shape } from "../trace/shape";
import type { Uncertainty } from "../trace/statistics";
import { numericalCauses } from "./causes/numerical";
import { checkedModel, findAtEnd, findAtStart } from "./inquiry";
import { RunLog } from "./run-log";
import { stepOffSingularBounds } from "./start-inside";
import type { Examined, Subject } from "./subject";

/** A function that is known only by its values. */
export interface BareRun extends Pick<
  Examined,
  "box" | "region" | "measure" | "residuals" | "isLikelihood" | "profiled"
> {
  name: string;
  shape: Shape;
  start: Float64Array;
  maximize?: boolean;
  /** The value that is minimized. */
  value(x: Float64Array): number;
  /** Its hand-written gradient. Without one, central differences. */
  gradient?(x: Float64Array, into: Float64Array): void;
  options: SolveOptions;
}

/** A finding with no place in any source. */
export type Remark = Pick<Finding, "code" | "severity" | "message">;

const nowhere = { file: "", line: 1, column: 1, endLine: 1, endColumn: 1 };

function subjectOf(run: BareRun): Subject<Examined> {
  const { name, shape, start, box, region, options, maximize = false } = run;
  const n = start.length;
  const calls = new CallMeter(options.maxCalls);
  const value = confined((x) => calls.call(() => run.value(x)), box);
  const gradient = run.gradient && confinedWithGradient((x, into) => (run.gradient?.(x, into), NaN), box);
  const valueAndGradient: Problem["valueAndGradient"] = (x, into) => {
    const f = value(x);
    gradient?.(x, into);
    return f;
  };
  const own = run.residuals;
  const residuals = own && ((x: Float64Array): Float64Array => (calls.charge(), own(x)));
  const problem = gradient ? { n, value, valueAndGradient } : finiteDifferences({ n, value, box }, start);
  const source = gradient ? "user" : "finite-difference";
  const differentiated: Differentiated = {
    ...problem,
    source,
    detail: source,
    findings: [],
    seen: undefined,
  };
  const constraints =
    box && region?.constraints.length ? new Constraints(region.constraints, box, start) : undefined;
  let names: string[] = [];
  return {
    objective: {
      name,
      span: nowhere,
      maximize,
      measure: run.measure,
      residuals: run.residuals,
      isLikelihood: run.isLikelihood,
      profiled: run.profiled,
      program: { modules: [], framesOf: () => [] },
      n,
      shape,
      start,
      box,
      region,
      variableName: (index) => {
        if (index >= names.length) names = variableNames(shape, 2 * index + 64);
        return names[index];
      },
      variableSpan: () => nowhere,
      value,
      userGradient: gradient && { name: "The gradient", span: nowhere, evaluate: gradient },
    },
    problem: differentiated,
    model: { ...problem, residuals, calls, box, constraints },
    calls,
    recorder: { record: () => undefined },
    options,
    gradientOf: () => differentiated,
  };
}

/** Solves and explains by evaluating the function alone. It imports no package, so it runs in a browser. */
export function runWithoutSource(
  run: BareRun,
  hooks: SolveHooks = {},
): SolveResult & { remarks: Remark[]; holding: Holding; uncertainty: Uncertainty } {
  // A bad option is refused before the function is called.
  describeMethod(run.options, run.start.length);
  const subject = subjectOf(run);
  stepOffSingularBounds(subject.objective, subject.problem);
  const startFindings = findAtStart(numericalCauses, subject);
  const log = new RunLog();
  const result = solve(checkedModel(subject.model, startFindings), run.start, run.options, {
    ...hooks,
    onIteration(record, line) {
      log.observe(record, line);
      hooks.onIteration?.(record, line);
    },
  });
  const { message, findings, holding, uncertainty } = result.thrown
    ? {
        message: result.message,
        holding: {},
        uncertainty: {},
        findings: [{ code: "threw", severity: "error", message: result.message } as const],
      }
    : findAtEnd(numericalCauses, subject, { result, startFindings, log });
  // With no tags to mark, a conflict is said once.
  const remarks = findings
    .filter(({ message: text }, k) => findings[k - 1]?.message !== text)
    .map(({ code, severity, message }) => ({ code, severity, message }));
  return { ...result, message, calls: subject.calls.count, remarks, holding, uncertainty };
}
