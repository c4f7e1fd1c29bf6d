let root = 1;

/** @start [3] */
export function cost([c]: number[]): number {
  for (let k = 0; k < 60; k++) root -= (root ** 3 + root - c) / (3 * root * root + 1);
  return (root - 2) ** 2 + 0.01 * c * c;
}
