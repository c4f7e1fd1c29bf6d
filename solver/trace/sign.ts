import type { InspectionAnswer } from "./inspection";
import type { GradientReport, IterationRecord } from "./records";

// The solver minimizes −f where a maximum is sought. These turn its numbers into the user's, and back.

/** Unlike −value, it is never −0. */
export const opposite = (value: number): number => 0 - value;

/** Values and slopes change sign. The conditions stay those that the search tested, on −f. */
export function oppositeIteration(iteration: IterationRecord): IterationRecord {
  return {
    ...iteration,
    f: opposite(iteration.f),
    ...(iteration.penalty !== undefined && { penalty: opposite(iteration.penalty) }),
    slope: opposite(iteration.slope),
    searchSlope: opposite(iteration.searchSlope),
    trials: iteration.trials.map((trial) => ({
      ...trial,
      phi: opposite(trial.phi),
      ...(trial.region && {
        region: { ...trial.region, predictedChange: opposite(trial.region.predictedChange) },
      }),
      dphi: trial.dphi === null ? null : opposite(trial.dphi),
    })),
  };
}

export function oppositeAnswer<Answer extends InspectionAnswer>(answer: Answer): Answer {
  if ("rises" in answer) return answer;
  if ("values" in answer) return { ...answer, values: answer.values.map(opposite) };
  return "phi" in answer
    ? { ...answer, phi: answer.phi.map(opposite), dphi: answer.dphi.map(opposite) }
    : answer;
}

export function oppositeGradient(report: GradientReport): GradientReport {
  return {
    ...report,
    f: opposite(report.f),
    gradient: report.gradient.map(opposite),
    rows: report.rows.map((row) => ({
      ...row,
      value: opposite(row.value),
      reference: opposite(row.reference),
    })),
  };
}
