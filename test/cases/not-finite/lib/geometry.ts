export interface Vector {
  x: number;
  y: number;
}

export function angleBetween(a: Vector, b: Vector): number {
  const dot = a.x * b.x + a.y * b.y;
  return Math.acos(dot / Math.hypot(b.x, b.y));
}
