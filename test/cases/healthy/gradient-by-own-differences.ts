/** @start [2, 2] */
export const cost = ([a, b]: number[]) => Math.cosh(a - 1) + (a - b) ** 2;

export function costGradient(x: number[]): number[] {
  const moved = (i: number, h: number) => cost(x.map((v, j) => (j === i ? v + h : v)));
  return x.map((_, i) => (moved(i, 1e-5) - moved(i, -1e-5)) / 2e-5);
}
