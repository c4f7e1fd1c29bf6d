// A Bézier curve through samples, by de Casteljau's recursion.
const samples = Array.from({ length: 40 }, (_, i) => [i / 39, Math.sin(i / 6)]);

function curve(points, first, degree, t) {
  if (degree === 0) return points[first];
  return (1 - t) * curve(points, first, degree - 1, t) + t * curve(points, first + 1, degree - 1, t);
}

/** @start [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7] */
export function f(points) {
  let sum = 0;
  for (const [t, y] of samples) sum += (curve(points, 0, points.length - 1, t) - y) ** 2;
  return sum;
}
