import { expect, test } from "vitest";
import { allProblems } from "../problems";
import { alarmsOf, diagnosed, subjectOfProblem } from "./diagnosed";

/** Its published start is symmetric, and leads to a stationary point from which f still falls. */
const endsOnSaddle = "MGH_BIGGS_EXP6";

test.each(allProblems)("$name draws no false alarm with either gradient", async (problem) => {
  for (const source of ["user", "automatic"] as const) {
    const diagnosis = diagnosed(await subjectOfProblem(problem, problem.smallN, source));
    if (problem.name === endsOnSaddle && diagnosis.result!.f > 1e-3) {
      expect(diagnosis.findings[0].code).toBe("saddle");
      continue;
    }
    expect(alarmsOf(diagnosis)).toEqual([]);
    expect(diagnosis.status, diagnosis.message).toBe("converged");
  }
});
