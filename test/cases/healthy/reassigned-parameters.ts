/** @start [1, 1] */
export function cost(degrees: number, gain: number): number {
  degrees *= Math.PI / 180;
  return (Math.sin(degrees) - 0.5) ** 2 + (gain - 2) ** 2;
}
