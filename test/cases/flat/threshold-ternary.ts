const scores = [0.2, 0.35, 0.4, 0.62, 0.7, 0.9];
const labels = [0, 0, 0, 1, 1, 1];

/** @start { cutoff: 0.1 } */
export function errorRate({ cutoff }: { cutoff: number }): number {
  let wrong = 0;
  for (let i = 0; i < scores.length; i++) {
    const predicted = scores[i] > cutoff ? 1 : 0;
    wrong += (predicted - labels[i]) ** 2;
  }
  return wrong / scores.length;
}
