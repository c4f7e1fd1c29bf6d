/**
 * @start [-1.2, 1]
 * @direction prp
 * @lineSearch more-thuente
 * @curvature 0.9
 */
export function banana([x, y]: number[]): number {
  return 100 * (y - x * x) ** 2 + (1 - x) ** 2;
}
