function magnitude(v: number): number {
  if (v < 0) return -v;
  return v;
}

/** @start { x: 4, y: -3 } */
export const manhattan = (p: { x: number; y: number }) => magnitude(p.x - 1.1) + 2 * magnitude(p.y - 0.7) + 0.1 * p.x * p.x;
