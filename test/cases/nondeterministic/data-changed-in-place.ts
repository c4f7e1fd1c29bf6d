const prices = [10, 12, 15, 19];

/** @start [0.5, 1] */
export function misfit([shift, slope]: number[]): number {
  let sum = 0;
  for (let i = 0; i < prices.length; i++) {
    prices[i] -= shift;
    sum += (prices[i] - slope * i) ** 2;
  }
  return sum;
}
