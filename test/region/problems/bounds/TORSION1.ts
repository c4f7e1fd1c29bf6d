const P = 40;
const FORCE = 5;
const H = 1 / (P - 1);
const grid = (at: (i: number, j: number) => number) =>
  Array.from({ length: P * P }, (_, k) => at(k % P, Math.floor(k / P)));
const distance = grid((i, j) => H * Math.min(i, j, P - 1 - i, P - 1 - j));

/**
 * Elastic-plastic torsion of a square bar. The stress potential may not exceed the distance to the edge.
 * @start distance
 * @lower distance.map((d) => -d)
 * @upper distance
 */
export function objective(u: number[]): number {
  let energy = 0;
  for (let j = 1; j < P - 1; j++) {
    for (let i = 1; i < P - 1; i++) {
      const k = j * P + i;
      const stretch =
        (u[k + 1] - u[k]) ** 2 + (u[k - 1] - u[k]) ** 2 + (u[k + P] - u[k]) ** 2 + (u[k - P] - u[k]) ** 2;
      energy += 0.25 * stretch - FORCE * H * H * u[k];
    }
  }
  return energy;
}
