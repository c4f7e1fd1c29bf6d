const homes = [{ x: 0, y: 0 }, { x: 7, y: 1 }, { x: 3, y: 6 }, { x: 4, y: 2 }];

/** @start { x: 1, y: 1 } */
export function worst(station: { x: number; y: number }): number {
  const squares = homes.map((home) => (home.x - station.x) ** 2 + (home.y - station.y) ** 2);
  return Math.max(...squares);
}
