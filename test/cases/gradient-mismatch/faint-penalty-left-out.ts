const y = [105, 212, 291, 410];

/** @start [0, 0] */
export const loss = ([a, b]: number[]) => y.reduce((s, v, i) => s + (a + b * i - v) ** 2, 0) + 0.005 * b * b;

export function lossGradient([a, b]: number[]): number[] {
  const r = y.map((v, i) => a + b * i - v);
  const byA = 2 * r.reduce((s, v) => s + v, 0);
  const byB = 2 * r.reduce((s, v, i) => s + v * i, 0);
  return [byA, byB];
}
