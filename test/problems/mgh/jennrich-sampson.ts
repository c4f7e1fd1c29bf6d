const TERMS = 10;

/**
 * The Jennrich and Sampson function, with 10 residuals. Moré, Garbow and Hillstrom (1981), problem 6.
 * @start jennrichSampsonStart(2)
 */
export function jennrichSampson(x: number[]): number {
  let sum = 0;
  for (let i = 1; i <= TERMS; i++) sum += (2 + 2 * i - Math.exp(i * x[0]) - Math.exp(i * x[1])) ** 2;
  return sum;
}

export function jennrichSampsonGradient(x: number[]): number[] {
  const g = [0, 0];
  for (let i = 1; i <= TERMS; i++) {
    const a = Math.exp(i * x[0]);
    const b = Math.exp(i * x[1]);
    const w = -2 * i * (2 + 2 * i - a - b);
    g[0] += w * a;
    g[1] += w * b;
  }
  return g;
}

export function jennrichSampsonStart(_n: number): number[] {
  return [0.3, 0.4];
}
