const y = [1.2, 1.9, 3.4, 3.8, 9, 6.1, 7.3];

/** @start [0, 0.5] */
export function medianSquare([a, b]: number[]): number {
  const squares = y.map((v, i) => (a + b * i - v) ** 2);
  squares.sort((p, q) => p - q);
  return squares[3];
}
