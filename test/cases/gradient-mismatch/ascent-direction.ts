/** @start [1, 1] */
export const cost = ([a, b]: number[]) => (a - 2) ** 2 + 3 * (b + 1) ** 2;

export function costGradient([a, b]: number[]): number[] {
  const g = [2 * (a - 2), 6 * (b + 1)];
  return g.map((v) => -v);
}
