/** @start [-2, 1] */
export function cost([width, depth]: number[]): number {
  if (width <= 0 || depth <= 0) return 1e9;
  return width * depth + 8 / width + 8 / depth;
}
