/** @start [0] */
export function cost([x]: number[]) {
  if (x > 2) {
    return null;
  }
  return (x - 5) ** 2;
}
