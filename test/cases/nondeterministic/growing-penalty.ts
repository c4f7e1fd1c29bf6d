let evaluations = 0;
let weight = 1;

/** @start [0, 0] */
export function cost([a, b]: number[]): number {
  evaluations += 1;
  weight *= 1.01;
  return (a - 3) ** 2 + (b - 3) ** 2 + weight * (a + b) ** 2;
}
