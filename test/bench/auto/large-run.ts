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
// No two valleys start alike, or the run would be that of two variables.
const start = new Float64Array(n).map((_, i) => (i % 2 === 0 ? -1.2 : 1) + 0.01 * Math.sin(i));
const bytesBefore = process.memoryUsage.rss();
let peakBytes = bytesBefore;
function valueAndGradient(x: Float64Array, g: Float64Array): number {
  peakBytes = Math.max(peakBytes, process.memoryUsage.rss());
  return rosenbrock(x, g);
}

const began = processorSeconds();
const value = (x: Float64Array): number => rosenbrock(x, new Float64Array(n));
const { status, x, iterations, evaluations } = solve({ n, value, valueAndGradient }, start);
const seconds = processorSeconds() - began;
const error = x.reduce((worst, entry) => Math.max(worst, Math.abs(entry - 1)), 0);
const megabytes = (peakBytes - bytesBefore) / 2 ** 20;
console.log(JSON.stringify([n, status, error, iterations, evaluations.f, seconds, megabytes]));
