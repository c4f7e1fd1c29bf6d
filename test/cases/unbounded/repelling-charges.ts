/** @start [0, 0, 1, 0, 0, 1] */
export function energy(p: number[]): number {
  let e = 0;
  for (let i = 0; i < 3; i++) for (let j = 0; j < i; j++) e += 1 / Math.hypot(p[2 * i] - p[2 * j], p[2 * i + 1] - p[2 * j + 1]);
  return e;
}
