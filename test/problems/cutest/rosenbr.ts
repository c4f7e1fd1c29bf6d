/**
 * The banana valley of Rosenbrock (1960).
 * @start rosenbrStart(2)
 */
export function rosenbr(x: number[]): number {
  return 100 * (x[1] - x[0] ** 2) ** 2 + (1 - x[0]) ** 2;
}

export function rosenbrGradient(x: number[]): number[] {
  const valley = x[1] - x[0] ** 2;
  return [-400 * x[0] * valley - 2 * (1 - x[0]), 200 * valley];
}

export function rosenbrStart(_n: number): number[] {
  return [-1.2, 1];
}
