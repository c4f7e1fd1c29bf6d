/** @start [1, 2, 3] */
export function bowl([a, b, c]: number[]): number {
  return a * a + 2 * b * b + 3 * c * c;
}

export function bowlGradient([a, b]: number[]): number[] {
  return [2 * a, 4 * b];
}
