const data = [[1, 1], [2, 1], [-1, -1], [-3, -1], [0.5, 1]];

/** @start [-1, 0.2] */
export function loss([w, b]: number[]): number {
  const wrong = data.reduce((s, [x, y]) => s + (Math.sign(w * x + b) - y) ** 2, 0);
  return wrong + 0.01 * ((w + 0.5) ** 2 + b * b);
}
