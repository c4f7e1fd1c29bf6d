const returns = Array.from({ length: 300 }, (_, i) => Math.sin(i * i) * (1 + 0.8 * Math.sin(i / 15)));
const logistic = (z: number) => 1 / (1 + Math.exp(-z));

/** @start [-1, -1, 0] */
export function nll([a, b, c]: number[]): number {
  let variance = 1;
  let sum = 0;
  for (const r of returns) {
    sum += Math.log(variance) + (r * r) / variance;
    variance = Math.exp(a) + logistic(b) * r * r + logistic(c) * variance;
  }
  return sum;
}
