// Minimizes Rosenbrock's function in the number of variables given, and prints what it took. It has a process
// of its own, so that the peak memory is this run's.
import { solve } from "../../../solver/core/solve";
import { processorSeconds } from "./processor-time";

function rosenbrock(x: Float64Array, g: Float64Array): number {
  let f = 0;
  for (let i = 0; i < x.length; i += 2) {
    const wall = x[i + 1] - x[i] * x[i];
    f += 100 * wall * wall + (1 - x[i]) ** 2;
    g[i] = -400 * x[i] * wall - 2 * (1 - x[i]);
    g[i + 1] = 200 * wall;
  }
  return f;
}

const n = Number(process.argv[2]);
const start = new Float64Array(n).map((_, i) => (i % 2 === 0 ? -1.2 : 1));
const problem = {
  n,
  value: (x: Float64Array) => rosenbrock(x, new Float64Array(n)),
  valueAndGradient: rosenbrock,
};
const [began, kilobytesBefore] = [processorSeconds(), process.resourceUsage().maxRSS];
const { status, x, iterations, evaluations } = solve(problem, start);
const seconds = processorSeconds() - began;
const megabytes = (process.resourceUsage().maxRSS - kilobytesBefore) / 1024;
const error = x.reduce((worst, value) => Math.max(worst, Math.abs(value - 1)), 0);
console.log(JSON.stringify([n, status, error, iterations, evaluations.f, seconds, megabytes]));
