const seconds = [600, 1200, 1800, 2400, 3600];
const counts = [740, 548, 406, 301, 165];

/** @start [1000, 2] */
export function sse(initial: number, rate: number): number {
  let sum = 0;
  for (let i = 0; i < seconds.length; i++) {
    const predicted = initial * Math.exp(-rate * seconds[i]);
    sum += (predicted - counts[i]) ** 2;
  }
  return sum;
}
