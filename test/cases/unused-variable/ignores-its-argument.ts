const guess = [1, 2];

/** @start [0, 0] */
export function cost(x: number[]): number {
  return (guess[0] - 3) ** 2 + (guess[1] - 4) ** 2;
}
