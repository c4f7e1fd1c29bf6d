/** @start [0, 0, 0.3, 0.1, 0.1, 0.4, 9, 9] */
export function overlap(p: number[]): number {
  let e = 0;
  for (let i = 0; i < p.length; i += 2) {
    for (let j = 0; j < i; j += 2) {
      const gap = Math.hypot(p[i] - p[j], p[i + 1] - p[j + 1]) - 1;
      if (gap < 0) e += gap * gap;
    }
  }
  return e;
}
