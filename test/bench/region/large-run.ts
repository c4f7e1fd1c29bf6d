// Minimizes a bounded function in the number of variables given, and prints what it took. It has a process of its
// own, so that the peak memory is this run's.
import { Box } from "../../../solver/core/model/region/box";
import { solve } from "../../../solver/core/solve";
import { processorSeconds } from "../auto/processor-time";

const n = Number(process.argv[2]);
const pull = new Float64Array(n).map((_, i) => 2 * Math.sin(i / 7) + Math.sin(i * i));
const box = new Box(new Float64Array(n).fill(-0.5), new Float64Array(n).fill(1));
const bytesBefore = process.memoryUsage.rss();
let peakBytes = bytesBefore;

function valueAndGradient(x: Float64Array, g: Float64Array): number {
  peakBytes = Math.max(peakBytes, process.memoryUsage.rss());
  let f = 0;
  for (let i = 0; i < n; i++) {
    const miss = x[i] - pull[i];
    const stretch = i > 0 ? x[i] - x[i - 1] : 0;
    const square = stretch * stretch;
    f += miss * miss + 10 * square * (1 + square);
    const tension = 20 * stretch * (1 + 2 * square);
    g[i] = 2 * miss + tension;
    if (i > 0) g[i - 1] -= tension;
  }
  return f;
}

const began = processorSeconds();
const value = (x: Float64Array): number => valueAndGradient(x, new Float64Array(n));
const { status, x, evaluations, calls } = solve({ n, box, value, valueAndGradient }, new Float64Array(n));
const seconds = processorSeconds() - began;
const onBounds = x.filter((entry, i) => box.inwards(i, entry) !== 0).length;
console.log(
  JSON.stringify([n, status, onBounds, evaluations.f, calls, seconds, (peakBytes - bytesBefore) / 2 ** 20]),
);
