const counts = [12, 30, 7, 51];

/** @start [0, 0, 0, 0] */
export function nll(z: number[]): number {
  const top = Math.max(...z);
  const logTotal = top + Math.log(z.reduce((sum, v) => sum + Math.exp(v - top), 0));
  return counts.reduce((sum, count, i) => sum - count * (z[i] - logTotal), 0);
}
