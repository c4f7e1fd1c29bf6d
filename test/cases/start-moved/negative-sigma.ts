/**
 * @start { mu: 0, sigma: -1 }
 * @lower { sigma: 0 }
 */
export function nll({ mu, sigma }: { mu: number; sigma: number }): number {
  return [1, 2, 4].reduce((sum, y) => sum + Math.log(sigma) + (y - mu) ** 2 / (2 * sigma ** 2), 0);
}
