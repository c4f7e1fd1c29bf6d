/**
 * Powell's function, whose Hessian is singular at the minimizer. Moré, Garbow and Hillstrom (1981), problem
 * 13.
 * @start powellSingularStart(4)
 */
export function powellSingular(x: number[]): number {
  const [a, b, c, d] = x;
  return (a + 10 * b) ** 2 + 5 * (c - d) ** 2 + (b - 2 * c) ** 4 + 10 * (a - d) ** 4;
}

export function powellSingularGradient(x: number[]): number[] {
  const [a, b, c, d] = x;
  const inner = 4 * (b - 2 * c) ** 3;
  const outer = 40 * (a - d) ** 3;
  return [
    2 * (a + 10 * b) + outer,
    20 * (a + 10 * b) + inner,
    10 * (c - d) - 2 * inner,
    10 * (d - c) - outer,
  ];
}

export function powellSingularStart(_n: number): number[] {
  return [3, -1, 0, 1];
}
