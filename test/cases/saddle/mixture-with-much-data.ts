const heights = Array.from({ length: 8000 }, (_, i) => (i % 2 ? 2 : -2) + Math.sin(i * i) + Math.cos(3 * i));
const density = (x: number, mean: number, width: number) => Math.exp(-(((x - mean) / width) ** 2) / 2) / width;

/** @start [0.5, 0.5, 1, 1] */
export function misfit([meanA, meanB, widthA, widthB]: number[]): number {
  let sum = 0;
  for (const x of heights) sum -= Math.log(density(x, meanA, widthA) + density(x, meanB, widthB));
  return sum;
}
