/** @start [1, 2] */
export function cost(x: number[]) {
  let sum = 0;
  x.forEach((v) => {
    sum += v * v;
  });
}
