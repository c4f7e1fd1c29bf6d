/**
 * Brown's badly scaled function, least at (1e6, 2e-6). Moré, Garbow and Hillstrom (1981), problem 4.
 * @start brownBadlyScaledStart(2)
 */
export function brownBadlyScaled(x: number[]): number {
  return (x[0] - 1e6) ** 2 + (x[1] - 2e-6) ** 2 + (x[0] * x[1] - 2) ** 2;
}

export function brownBadlyScaledGradient(x: number[]): number[] {
  const [a, b] = x;
  const r = a * b - 2;
  return [2 * (a - 1e6 + r * b), 2 * (b - 2e-6 + r * a)];
}

export function brownBadlyScaledStart(_n: number): number[] {
  return [1, 1];
}
