import { cutestProblems, extraProblems } from "./cutest";
import { mghProblems } from "./mgh";
import type { TestProblem } from "./problem";

export { cutestProblems, extraProblems, mghProblems, type TestProblem };

export const allProblems: TestProblem[] = [...cutestProblems, ...extraProblems, ...mghProblems];

export function problemNamed(name: string): TestProblem {
  const problem = allProblems.find((candidate) => candidate.name === name);
  if (!problem) throw new Error(`No test problem is named "${name}".`);
  return problem;
}
