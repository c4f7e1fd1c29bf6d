import { noise, range } from "./noise";

const side = 80;
const soundings = range(150).map((k) => {
  const [i, j] = [2 * k, 2 * k + 1].map((seed) => Math.floor((noise(seed) + 0.5) * side));
  return { cell: i * side + j, depth: 20 + 5 * Math.sin(i / 11) * Math.cos(j / 17) + noise(1000 + k) };
});

/**
 * A sea bed from scattered soundings: a thin plate that bends as little as it can.
 * @start new Array(side * side).fill(20)
 */
export function grid(depths: number[]): number {
  let sum = 0;
  for (const { cell, depth } of soundings) sum += (depths[cell] - depth) ** 2;
  for (let i = 0; i < side; i++) {
    for (let j = 0; j < side; j++) {
      const at = i * side + j;
      if (i > 0 && i < side - 1) sum += (depths[at - side] - 2 * depths[at] + depths[at + side]) ** 2;
      if (j > 0 && j < side - 1) sum += (depths[at - 1] - 2 * depths[at] + depths[at + 1]) ** 2;
    }
  }
  return sum;
}
