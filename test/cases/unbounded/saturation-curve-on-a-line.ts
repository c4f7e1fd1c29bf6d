const dose = [1, 2, 3, 4, 5, 6];
const effect = [0.9, 2.0, 3.0, 4.1, 5.2, 6.4];

/** @start { top: 10, half: 5 } */
export function sse({ top, half }: { top: number; half: number }): number {
  return dose.reduce((sum, d, i) => sum + ((top * d) / (half + d) - effect[i]) ** 2, 0);
}
