const towns = [[0, 0, 10], [4, 0, 1], [0, 3, 2], [5, 5, 1]];

/** @start Float64Array.of(2, 2) */
export function haulage(p: Float64Array): number {
  let cost = 0;
  for (const [x, y, tons] of towns) {
    const distance = Math.sqrt((p[0] - x - 1) ** 2 + (p[1] - y - 1) ** 2);
    cost += tons * distance;
  }
  return cost;
}
