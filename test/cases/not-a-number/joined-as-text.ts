const costs = JSON.parse('["3", "4"]');

/** @start [1] */
export function cost([k]: number[]): number {
  const total = (k - 2) ** 2 + costs[0];
  return total;
}
