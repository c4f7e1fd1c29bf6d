/** @start [1, 1] */
export const cost = ([a, b]: number[]) => (a - 2) ** 2 + (b + 1) ** 2;

export function costGradient([a]: number[]): number[] {
  return [
    2 * (a - 2),
    0,
  ];
}
