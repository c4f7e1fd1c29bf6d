const cost = [9, 6, 4, 3.5, 5, 8];

/** @start [0.4] */
export function interpolated([x]: number[]): number {
  const i = Math.max(0, Math.min(4, Math.floor(x)));
  return cost[i] + (x - i) * (cost[i + 1] - cost[i]);
}
