const millimetres = new Int32Array(1);

/** @start 5 */
export function cost(length: number): number {
  millimetres[0] = length * 1000;
  return (millimetres[0] / 1000 - 20) ** 2 + 0.1 * length * length;
}
