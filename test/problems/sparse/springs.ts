import { range } from "./noise";

const [columns, rows] = [200, 8];
const nodes = range(columns * rows).map((k) => [Math.floor(k / rows), k % rows]);
const neighbours = [
  [1, 0],
  [0, 1],
  [1, 1],
  [1, -1],
];
const bars = nodes.flatMap(([i, j], a) =>
  neighbours
    .filter(([di, dj]) => i + di < columns && j + dj >= 0 && j + dj < rows)
    .map(([di, dj]) => ({ a, b: a + di * rows + dj, rest: Math.hypot(di, dj) })),
);

/**
 * A braced beam of springs, held at one end, that sags under its own weight.
 * @start nodes.flat()
 */
export function springs(p: number[]): number {
  let energy = 0;
  for (const { a, b, rest } of bars) {
    const dx = p[2 * a] - p[2 * b];
    const dy = p[2 * a + 1] - p[2 * b + 1];
    energy += 500 * (Math.sqrt(dx * dx + dy * dy) - rest) ** 2;
  }
  for (let j = 0; j < rows; j++) energy += 5000 * (p[2 * j] ** 2 + (p[2 * j + 1] - j) ** 2);
  for (let k = 0; k < nodes.length; k++) energy += 0.002 * p[2 * k + 1];
  return energy;
}
