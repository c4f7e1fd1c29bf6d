const residuals: number[] = [];
const y = [1, 3, 5];

/** @start [0, 0] */
export function sse([a, b]: number[]): number {
  y.forEach((v, i) => residuals.push(a + b * i - v));
  return residuals.reduce((s, r) => s + r * r, 0);
}
