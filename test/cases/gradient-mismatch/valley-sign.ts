/** @start [-1.2, 1] */
export function valley([x, y]: number[]): number {
  return 100 * (y - x * x) ** 2 + (1 - x) ** 2;
}

export function valleyGradient([x, y]: number[]): number[] {
  return [
    -400 * x * (y - x * x) - 2 * (1 - x),
    -200 * (y - x * x),
  ];
}
