// Times one solver on the problems named, and prints the milliseconds. Each solver has a process of its own:
// V8 runs a function more slowly once it has seen two kinds of array, which would count against the later one.
import { problemNamed, type TestProblem } from "../../problems";
import { sum } from "../report/statistics";
import { fminsGoal, loadFmin } from "./peers/fmin";
import { processorSeconds } from "./processor-time";
import { Referee, runAuto } from "./referee";

/** A short run is repeated for this long, and the fastest counts, so that compiling is left out. */
const LEAST_SECONDS = 0.1;

/** Milliseconds to the goal, evaluations included, or null for a failure. */
function timeOf(solver: (referee: Referee) => void, problem: TestProblem): number | null {
  const times: number[] = [];
  while (sum(times) < LEAST_SECONDS && times.length < 200) {
    const referee = new Referee(problem, problem.start(problem.n), fminsGoal);
    const began = processorSeconds();
    solver(referee);
    times.push(processorSeconds() - began);
    if (!referee.solved) return null;
  }
  return 1000 * Math.min(...times);
}

const [solverName, ...problemNames] = process.argv.slice(2);
const solver = solverName === "auto" ? runAuto : (await loadFmin())!;
console.log(JSON.stringify(problemNames.map((name) => timeOf(solver, problemNamed(name)))));
