/** @start new Float64Array(5) */
export function cost(x: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < x.length - 1; i++) sum += (x[i] - i) ** 2;
  return sum;
}
