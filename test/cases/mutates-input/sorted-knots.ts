const wanted = [1, 4, 9];

/** @start [7, 2, 5] */
export function misplacement(knots: number[]): number {
  knots.sort((a, b) => a - b);
  return knots.reduce((sum, knot, i) => sum + (knot - wanted[i]) ** 2, 0);
}
