const rows: number[][] = [[1, 2]];

/** @start [0] */
export const cost = ([k]: number[]) => (k * rows[0][0] - rows[0][1]) ** 2;

export function costGradient([k]: number[]): number[] {
  return [2 * (k * rows[1][0] - rows[0][1])];
}
