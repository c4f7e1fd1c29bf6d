const product = (a: number, b: number): number => 1e4 * a * b - 1;
const decay = (a: number, b: number): number => Math.exp(-a) + Math.exp(-b) - 1.0001;

/**
 * Powell's badly scaled function, least near (1.098e-5, 9.106). Moré, Garbow and Hillstrom (1981), problem
 * 3.
 * @start powellBadlyScaledStart(2)
 */
export function powellBadlyScaled(x: number[]): number {
  return product(x[0], x[1]) ** 2 + decay(x[0], x[1]) ** 2;
}

export function powellBadlyScaledGradient(x: number[]): number[] {
  const [a, b] = x;
  const r = product(a, b);
  const s = decay(a, b);
  return [2e4 * r * b - 2 * s * Math.exp(-a), 2e4 * r * a - 2 * s * Math.exp(-b)];
}

export function powellBadlyScaledStart(_n: number): number[] {
  return [0, 1];
}
