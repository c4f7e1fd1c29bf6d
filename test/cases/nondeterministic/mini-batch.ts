import { pick } from "./lib/sampling";

const rows = Array.from({ length: 50 }, (_, i) => [i / 10, 1 + 0.3 * i + Math.sin(i)]);

/** @start [0, 0] */
export function loss([a, b]: number[]): number {
  const batch = Array.from({ length: 8 }, () => pick(rows));
  return batch.reduce((sum, [x, y]) => sum + (a + b * x - y) ** 2, 0);
}
