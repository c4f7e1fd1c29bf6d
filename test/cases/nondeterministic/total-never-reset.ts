const targets = [1, 2, 3];
let calls = 0;
let total = 0;

/** @start [0, 0, 0] */
export function cost(x: number[]): number {
  calls++;
  for (let i = 0; i < x.length; i++) {
    total += (x[i] - targets[i]) ** 2;
  }
  return total;
}
