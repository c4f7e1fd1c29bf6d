/** @start [0, 0, 0] */
export function crossEntropy(scores: number[]): number {
  const total = scores.reduce((sum, score) => sum + Math.exp(score), 0);
  return Math.log(total) - scores.reduce((sum, score) => sum + score, 0) / scores.length;
}
