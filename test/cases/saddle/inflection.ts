/** @start [0, 3] */
export function profile([x, y]: number[]): number {
  return x ** 3 + x ** 4 + (y - 1) ** 2;
}
