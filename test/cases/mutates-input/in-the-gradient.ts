/** @start [1, 2, 3] */
export const size = (x: number[]) => x.reduce((sum, v) => sum + (v - 1) ** 2, 0);

export function sizeGradient(x: number[]): number[] {
  for (let i = 0; i < x.length; i++) x[i] = 2 * (x[i] - 1);
  return x;
}
