/** @start [0, 1] */
export function cost(x: number[]): number {
  const [a, b] = JSON.parse(JSON.stringify(x));
  return (a * a - 1) ** 2 + (b - 2) ** 2;
}
