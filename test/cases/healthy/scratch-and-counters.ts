const scratch = new Float64Array(3);
const seen: number[] = [];
let calls = 0;
let best = Infinity;

/** @start [0, 0, 0] */
export function cost(x: number[]): number {
  const started = performance.now();
  calls++;
  for (let i = 0; i < 3; i++) scratch[i] = x[i] - (i + 1);
  const total = scratch[0] ** 2 + scratch[1] ** 2 + scratch[2] ** 4 + scratch[2] ** 2;
  if (total < best) best = total;
  seen.push(performance.now() - started);
  return total;
}
