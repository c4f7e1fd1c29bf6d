/** @start [7, 2, 5] */
export function misplacement(knots: number[]): number {
  const sorted = [...knots].sort((a, b) => a - b);
  sorted[0] -= 1;
  return sorted[0] ** 2 + (sorted[1] - 4) ** 2 + (sorted[2] - 9) ** 2;
}
