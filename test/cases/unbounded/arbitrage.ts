const returns = Float64Array.of(0.05, 0.08, 0.02);

/** @start Float64Array.of(0.3, 0.3, 0.4) */
export function loss(w: Float64Array): number {
  let gain = 0;
  let total = 0;
  for (let i = 0; i < w.length; i++) {
    gain += returns[i] * w[i];
    total += w[i];
  }
  return -gain + 100 * (total - 1) ** 2;
}
