/** @start [1, 4.2] */
export function cost([speed, crew]: number[]): number {
  const people = Math.round(crew);
  return (speed - 3) ** 2 + 7;
}
