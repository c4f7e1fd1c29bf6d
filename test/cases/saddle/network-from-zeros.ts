const xs = [[0, 0], [0, 1], [1, 0], [1, 1]];
const ys = [0, 1, 1, 0];

/** @start { hidden: Array(9).fill(0), out: Array(4).fill(0) } */
export function loss({ hidden, out }: { hidden: number[]; out: number[] }): number {
  return xs.reduce((sum, [a, b], i) => {
    let y = out[3];
    for (let k = 0; k < 3; k++) y += out[k] * Math.tanh(hidden[3 * k] * a + hidden[3 * k + 1] * b + hidden[3 * k + 2]);
    return sum + (y - ys[i]) ** 2;
  }, 0);
}
