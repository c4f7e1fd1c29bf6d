const grid = Array.from({ length: 21 }, (_, i) => i / 20);

/** @start [0, 0, 0] */
export function worstError(c: number[]): number {
  let worst = 0;
  for (const t of grid) {
    const error = Math.abs(c[0] + c[1] * t + c[2] * t * t - Math.exp(t));
    if (error > worst) worst = error;
  }
  return worst;
}
