import { expect, test } from "vitest";
import { allProblems } from "../problems";
import { alarmsOf, diagnosed, subjectOfProblem } from "./diagnosed";

/** Its published start is symmetric, and leads to a stationary point from which f still falls. */
const endsOnSaddle = "MGH_BIGGS_EXP6";
/** The first has a singular matrix inside, and the second is 0 along whole curves. */
const manyMinimizers = ["NONCVXUN", "HIMMELBB"];

test.each(allProblems)("$name draws no false alarm with either gradient", async (problem) => {
  for (const source of ["user", "automatic"] as const) {
    const diagnosis = diagnosed(await subjectOfProblem(problem, problem.smallN, source));
    if (problem.name === endsOnSaddle && diagnosis.result!.f > 1e-3) {
      expect(diagnosis.findings[0].code).toBe("saddle");
      continue;
    }
    const isFalse = (alarm: string) =>
      !(manyMinimizers.includes(problem.name) && alarm.startsWith("not-unique"));
    expect(alarmsOf(diagnosis).filter(isFalse)).toEqual([]);
    expect(diagnosis.status, diagnosis.message).toBe("converged");
  }
});
