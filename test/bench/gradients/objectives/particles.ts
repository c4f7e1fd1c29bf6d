// Points in space that repel at short range and attract at long range: a double loop with small helpers.
interface Vector {
  x: number;
  y: number;
  z: number;
}

const point = (p: number[], i: number): Vector => ({ x: p[3 * i], y: p[3 * i + 1], z: p[3 * i + 2] });
const minus = (a: Vector, b: Vector): Vector => ({ x: a.x - b.x, y: a.y - b.y, z: a.z - b.z });
const dot = (a: Vector, b: Vector): number => a.x * b.x + a.y * b.y + a.z * b.z;

function lennardJones(squaredDistance: number): number {
  const inverseSixth = 1 / (squaredDistance * squaredDistance * squaredDistance);
  return 4 * inverseSixth * (inverseSixth - 1);
}

/** @start latticeOf(300) */
export function energy(p: number[]): number {
  let total = 0;
  for (let i = 0; i < p.length / 3; i++) {
    for (let j = 0; j < i; j++) {
      const offset = minus(point(p, i), point(p, j));
      total += lennardJones(dot(offset, offset));
    }
  }
  return total;
}

export function energyGradient(p: number[]): Float64Array {
  const gradient = new Float64Array(p.length);
  for (let i = 0; i < p.length; i += 3) {
    for (let j = 0; j < i; j += 3) {
      const dx = p[i] - p[j];
      const dy = p[i + 1] - p[j + 1];
      const dz = p[i + 2] - p[j + 2];
      const inverse = 1 / (dx * dx + dy * dy + dz * dz);
      const inverseSixth = inverse * inverse * inverse;
      const force = -24 * inverse * inverseSixth * (2 * inverseSixth - 1);
      gradient[i] += force * dx;
      gradient[i + 1] += force * dy;
      gradient[i + 2] += force * dz;
      gradient[j] -= force * dx;
      gradient[j + 1] -= force * dy;
      gradient[j + 2] -= force * dz;
    }
  }
  return gradient;
}

export function latticeOf(count: number): number[] {
  const cells = Array.from({ length: count }, (_, i) => [i % 7, Math.floor(i / 7) % 7, Math.floor(i / 49)]);
  return cells.flat().map((coordinate, k) => 1.1 * coordinate + 0.05 * Math.sin(k));
}
