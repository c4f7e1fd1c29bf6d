const x = [0, 1, 2, 3, 4, 5];
const y = [0.1, -0.1, -0.4, 1.2, 1.9, 3.2];

/** @start { knee: 0.5, slope: 1 } */
export function sse({ knee, slope }: { knee: number; slope: number }): number {
  return x.reduce((s, v, i) => s + (slope * Math.max(v - knee, 0) - y[i]) ** 2, 0);
}
