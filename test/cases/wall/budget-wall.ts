/** @start [1, 1] */
export function regret([ads, staff]: number[]): number {
  if (ads + staff > 5) return Infinity;
  return (ads - 4) ** 2 + 2 * (staff - 3) ** 2;
}
