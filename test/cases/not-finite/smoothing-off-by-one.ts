const signal = [1.0, 1.4, 0.9, 2.1, 2.4, 1.9];

/** @start Array(6).fill(0) */
export function roughness(x: number[]): number {
  let cost = 0;
  for (let i = 0; i < x.length; i++) {
    cost += (x[i] - signal[i]) ** 2;
    const jump = x[i + 1] - x[i];
    cost += 3 * jump * jump;
  }
  return cost;
}
