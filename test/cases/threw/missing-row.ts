const stops = [{ x: 0 }, { x: 2 }, { x: 5 }];

/** @start [1, 1, 1] */
export function cost(x: number[]): number {
  return x.reduce((sum, v, i) => {
    const next = stops[i + 1].x;
    return sum + (v - next) ** 2;
  }, 0);
}
