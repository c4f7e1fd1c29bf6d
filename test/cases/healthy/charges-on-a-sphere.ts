/** @start Array.from({ length: 6 }, (_, i) => [0.4 + 0.45 * i, 2.1 * i]) */
export function energy(angles: number[][]): number {
  const points = angles.map(([tilt, turn]) => [
    Math.sin(tilt) * Math.cos(turn),
    Math.sin(tilt) * Math.sin(turn),
    Math.cos(tilt),
  ]);
  let sum = 0;
  for (let i = 0; i < points.length; i++) {
    for (let j = 0; j < i; j++) sum += 1 / Math.hypot(...points[i].map((value, k) => value - points[j][k]));
  }
  return sum;
}
