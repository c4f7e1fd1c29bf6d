/** @start [1, 2] */
export function cost(x: number[]): number {
  let sum!: number;
  for (const v of x) sum += (v - 3) ** 2;
  return sum;
}
