const rewards = [1, 5, 2];

/** @start [9, 1, 1] */
export function regret(scores: number[]): number {
  const weights = scores.map((s) => Math.exp(s / 0.02));
  const total = weights.reduce((a, b) => a + b);
  return 5 - weights.reduce((sum, w, i) => sum + (w / total) * rewards[i], 0);
}
