import { range } from "./noise";

const steps = 1000;
const dt = 10 / steps;
export const straightLine = range(steps + 1).flatMap((k) => [k * dt, 0]);
const obstacles = [
  [3, 0.4],
  [6, -0.5],
  [8, 0.3],
];

/**
 * A path from rest at (0, 0) to rest at (10, 0), with little acceleration and well clear of three obstacles.
 * @start straightLine
 */
export function trajectory(path: number[]): number {
  let sum = 0;
  for (const k of [0, 1]) {
    sum += 1e4 * (path[2 * k] ** 2 + path[2 * k + 1] ** 2);
    sum += 1e4 * ((path[2 * (steps - k)] - 10) ** 2 + path[2 * (steps - k) + 1] ** 2);
  }
  for (let k = 1; k < steps; k++) {
    const ax = (path[2 * k + 2] - 2 * path[2 * k] + path[2 * k - 2]) / dt ** 2;
    const ay = (path[2 * k + 3] - 2 * path[2 * k + 1] + path[2 * k - 1]) / dt ** 2;
    sum += dt * (ax * ax + ay * ay);
    for (const [x, y] of obstacles)
      sum += 20 * dt * Math.exp(-2 * ((path[2 * k] - x) ** 2 + (path[2 * k + 1] - y) ** 2));
  }
  return sum;
}
