/**
 * Rosenbrock's valley: a narrow, curved floor that leads to the minimum at (1, 1).
 * Put the cursor in the function and run "Downhill: Minimize this function".
 *
 * @start [-1.2, 1]
 */
export function rosenbrock([x, y]: number[]): number {
  return 100 * (y - x * x) ** 2 + (1 - x) ** 2;
}
