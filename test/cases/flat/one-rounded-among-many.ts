/** @start Array(200).fill(0.2) */
export function cost(x: number[]): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) {
    const level = i === 77 ? Math.floor(x[i]) : x[i];
    sum += (level - 3 - Math.sin(i)) ** 2;
  }
  return sum;
}
