/** @start [0] */
export function cost([k]: number[]) {
  if (k < 1) {
    return (k - 3) ** 2;
  }
}
