// A hanging chain of springs, with a class for vectors.
class Vector {
  constructor(x, y) {
    this.x = x;
    this.y = y;
  }
  minus(other) {
    return new Vector(this.x - other.x, this.y - other.y);
  }
  get length() {
    return Math.sqrt(this.x * this.x + this.y * this.y);
  }
}

const links = 100;
export const start = Array.from({ length: 2 * (links - 1) }, (_, i) => (i % 2 ? -0.1 : 0.4 * (i + 2)));

/** @start start */
export function f(p) {
  const joints = [new Vector(0, 0)];
  for (let i = 0; i < p.length; i += 2) joints.push(new Vector(p[i], p[i + 1]));
  joints.push(new Vector(0.8 * links, 0));
  let energy = 0;
  for (let i = 1; i < joints.length; i++)
    energy += 50 * (joints[i].minus(joints[i - 1]).length - 1) ** 2 + 0.1 * joints[i].y;
  return energy;
}
