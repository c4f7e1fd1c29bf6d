const counts = [48, 31, 17, 12, 6, 4];

/** @start { height: 30, delay: 1, rate: 0.3 } */
export function sse({ height, delay, rate }: Record<string, number>): number {
  let sum = 0;
  counts.forEach((count, t) => {
    const model = height * Math.exp(-rate * (t - delay));
    sum += (model - count) ** 2;
  });
  return sum;
}
