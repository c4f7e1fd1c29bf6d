/** @start [-1] */
export function cost([s]: number[]): number {
  if (s <= 0) {
    return NaN;
  }
  return s - Math.log(s);
}
