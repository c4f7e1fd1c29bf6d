const xs = [[1, 2], [2, 1], [2, 3], [3, 3.2], [5, 4], [2.5, 2.8], [4, 6], [6, 6]];
const ys = [-1, -1, -1, -1, 1, 1, 1, 1];

/** @start { w: [0, 0], b: 0 } */
export function loss({ w, b }: { w: number[]; b: number }): number {
  let total = 0.5 * (w[0] ** 2 + w[1] ** 2);
  xs.forEach((x, i) => {
    total += Math.max(0, 1 - ys[i] * (w[0] * x[0] + w[1] * x[1] + b));
  });
  return total;
}
