const xs = [-2, -1, 0, 1, 2];

/** @start Array.from({ length: 13 }, (_, i) => Math.sin(3 * i + 1)) */
export function loss(w: number[]): number {
  return xs.reduce((sum, x) => {
    let y = w[12];
    for (let k = 0; k < 4; k++) y += w[8 + k] * Math.tanh(w[2 * k] * x + w[2 * k + 1]);
    return sum + (y - Math.sin(x)) ** 2;
  }, 0);
}
