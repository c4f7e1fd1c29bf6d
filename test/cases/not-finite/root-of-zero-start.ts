/** @start [0, 1] */
export function loss([labour, capital]: number[]): number {
  const output = 10 * Math.sqrt(labour) * Math.cbrt(capital);
  return 2 * labour + capital - output;
}
