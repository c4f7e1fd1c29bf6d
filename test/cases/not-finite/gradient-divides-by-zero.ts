const depots = [[0, 0], [4, 0], [1, 3], [5, 4]];

/** @start [0, 0] */
export function haul([x, y]: number[]): number {
  return depots.reduce((sum, [a, b]) => sum + Math.hypot(x - a, y - b), 0);
}

export function haulGradient([x, y]: number[]): number[] {
  const g = [0, 0];
  for (const [a, b] of depots) {
    const distance = Math.hypot(x - a, y - b);
    g[0] += (x - a) / distance;
    g[1] += (y - b) / distance;
  }
  return g;
}
