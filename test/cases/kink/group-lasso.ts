const target = [0.2, -0.1, 3, 4];

/** @start [1, 1, 1, 1] */
export function loss(w: number[]): number {
  const fit = w.reduce((s, v, i) => s + (v - target[i]) ** 2, 0);
  const groups = Math.hypot(w[0], w[1]) + Math.hypot(w[2], w[3]);
  return fit + groups;
}
