export const huber = (r: number) => (r < 3 ? 0.5 * r * r : 3 * r - 4.5);

export function huberSlope(r: number): number {
  if (r >= 3) return 3;
  return 2 * r;
}
