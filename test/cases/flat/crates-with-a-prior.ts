/** @start [10.3, 2] */
export function cost([stock, price]: number[]): number {
  const crates = Math.ceil(stock);
  return (crates - 40) ** 2 + 0.01 * (stock - 12.4) ** 2 + (price - 3) ** 2;
}
