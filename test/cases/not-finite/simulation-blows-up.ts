/** @start { growth: 9, start: 2 } */
export function miss(p: { growth: number; start: number }): number {
  let size = p.start;
  for (let year = 0; year < 40; year++) {
    size += p.growth * size * (1 - size);
  }
  return (size - 0.8) ** 2;
}
