/**
 * A polynomial in two variables that is zero along several curves. Himmelblau (1972).
 * @start himmelbbStart(2)
 */
export function himmelbb(x: number[]): number {
  const [a, b] = x;
  return (a * b * (1 - a) * (1 - b - a * (1 - a) ** 5)) ** 2;
}

export function himmelbbGradient(x: number[]): number[] {
  const [a, b] = x;
  const u = a * b * (1 - a);
  const v = 1 - b - a * (1 - a) ** 5;
  const w = 2 * u * v;
  return [w * (b * (1 - 2 * a) * v + u * (1 - a) ** 4 * (6 * a - 1)), w * (a * (1 - a) * v - u)];
}

export function himmelbbStart(_n: number): number[] {
  return [-1.2, 1];
}
