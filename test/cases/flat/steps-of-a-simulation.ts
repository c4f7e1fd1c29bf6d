/** @start [3, 1] */
export function miss([duration, thrust]: number[]): number {
  let height = 0;
  for (let t = 0; t < duration; t += 0.13) height += 0.13 * 2;
  return (height - 20) ** 2 + (thrust - 2) ** 2;
}
