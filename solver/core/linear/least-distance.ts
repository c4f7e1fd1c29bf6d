import { addScaled, dot } from "./vectors";

/** normal·y ≤ limit, or = limit. */
export interface HalfSpace {
  normal: Float64Array;
  limit: number;
  isEquality?: boolean;
  /** By how much it may be broken when it depends on the others, which then decide. */
  slack?: number;
}

export interface Projection {
  y: Float64Array;
  /** y − target + Σ λⱼ normalⱼ = 0 */
  multipliers: Float64Array;
  /** The conditions that hold y in place. Their normals are independent. */
  active: number[];
}

/** A normal depends on others when less than this share of it is left outside them. */
const DEPENDENT = 1e-9;
/** A condition holds when it is broken by less than this share of the terms that it is summed from. */
const ROUNDING = 8 * Number.EPSILON;

/** QR factors of the active normals, kept up to date as they come and go. */
class Normals {
  readonly q: Float64Array[] = [];
  /** The columns of R. */
  private readonly r: number[][] = [];

  /** A normal's coordinates in Q, and the rest of it. Gram–Schmidt runs twice, which is enough. */
  split(normal: Float64Array): { coordinates: number[]; rest: Float64Array } {
    const rest = normal.slice();
    const coordinates = this.q.map(() => 0);
    for (let pass = 0; pass < 2; pass++) {
      this.q.forEach((q, k) => {
        const part = dot(q, rest);
        coordinates[k] += part;
        if (part !== 0) addScaled(rest, rest, -part, q);
      });
    }
    return { coordinates, rest };
  }

  /** R⁻¹v: the mixture of the active normals that has these coordinates. */
  mixture(coordinates: readonly number[]): number[] {
    const shares = [...coordinates];
    for (let k = shares.length - 1; k >= 0; k--) {
      const column = this.r[k];
      shares[k] /= column[k];
      for (let j = 0; j < k; j++) shares[j] -= column[j] * shares[k];
    }
    return shares;
  }

  add(coordinates: number[], rest: Float64Array, length: number): void {
    this.q.push(rest.map((entry) => entry / length));
    this.r.push([...coordinates, length]);
  }

  /** Givens rotations make R triangular again. */
  remove(place: number): void {
    const { q, r } = this;
    r.splice(place, 1);
    for (let k = place; k < r.length; k++) {
      const length = Math.hypot(r[k][k], r[k][k + 1]);
      const [cos, sin] = [r[k][k] / length, r[k][k + 1] / length];
      for (const column of r.slice(k))
        [column[k], column[k + 1]] = [
          cos * column[k] + sin * column[k + 1],
          cos * column[k + 1] - sin * column[k],
        ];
      r[k].pop();
      const [a, b] = [q[k], q[k + 1]];
      for (let i = 0; i < a.length; i++) {
        const first = a[i];
        a[i] = cos * first + sin * b[i];
        b[i] = cos * b[i] - sin * first;
      }
    }
    q.pop();
  }
}

/** The dual active-set method of Goldfarb and Idnani (1983), in coordinates where the Hessian is the identity. */
class DualMethod implements Projection {
  readonly y: Float64Array;
  readonly multipliers: Float64Array;
  readonly active: number[] = [];
  private readonly normals = new Normals();
  private readonly lengths: number[];
  /** What the sum of the moves may have lost to rounding, in each coordinate. */
  private readonly error: Float64Array;
  /** 1 for the active conditions, and 2 for those that are excused while the active ones stay. */
  private readonly state: Uint8Array;

  constructor(
    target: Float64Array,
    private readonly conditions: readonly HalfSpace[],
  ) {
    this.y = target.slice();
    this.error = target.map((value) => ROUNDING * Math.abs(value));
    this.multipliers = new Float64Array(conditions.length);
    this.state = new Uint8Array(conditions.length);
    this.lengths = conditions.map(({ normal }) => Math.sqrt(dot(normal, normal)));
  }

  /** False when the conditions cannot all be met. */
  run(): boolean {
    for (const [j, { isEquality }] of this.conditions.entries())
      if (isEquality && !this.enforce(j)) return false;
    // Each round lengthens the distance, so only rounding could bring a set back.
    for (let round = 0; round < 10 * this.conditions.length + 10; round++) {
      const worst = this.mostBroken();
      if (worst < 0) return true;
      if (!this.enforce(worst)) return false;
    }
    return false;
  }

  private excess(j: number): number {
    return dot(this.conditions[j].normal, this.y) - this.conditions[j].limit;
  }

  private rounding(j: number): number {
    const { normal, limit } = this.conditions[j];
    return normal.reduce(
      (sum, entry, i) => sum + Math.abs(entry) * this.error[i],
      ROUNDING * Math.abs(limit),
    );
  }

  private mostBroken(): number {
    let [worst, furthest] = [-1, 0];
    this.conditions.forEach(({ isEquality }, j) => {
      if (this.state[j] !== 0 || isEquality) return;
      const excess = this.excess(j);
      if (excess / this.lengths[j] > furthest && excess > this.rounding(j))
        [worst, furthest] = [j, excess / this.lengths[j]];
    });
    return worst;
  }

  /** Moves to condition j, and lets go of each inequality whose multiplier reaches 0 on the way. */
  private enforce(j: number): boolean {
    const { active, conditions, error, multipliers, normals, y } = this;
    const { normal, slack = 0 } = conditions[j];
    for (;;) {
      const excess = this.excess(j);
      const sign = excess < 0 ? -1 : 1;
      const { coordinates, rest } = normals.split(normal);
      const length = Math.sqrt(dot(rest, rest));
      const isDependent = !(length > DEPENDENT * this.lengths[j]);
      const shares = normals.mixture(coordinates);
      let [leaving, room] = [-1, Infinity];
      active.forEach((other, k) => {
        const isShrinking = sign * shares[k] * this.lengths[other] > DEPENDENT * this.lengths[j];
        const until = multipliers[other] / (sign * shares[k]);
        if (!conditions[other].isEquality && isShrinking && until < room) [leaving, room] = [k, until];
      });
      if (isDependent && leaving < 0) {
        const inherited = active.reduce(
          (sum, other, k) => sum + Math.abs(shares[k]) * this.rounding(other),
          0,
        );
        this.state[j] = 2;
        return Math.abs(excess) <= slack + this.rounding(j) + inherited;
      }
      const needed = isDependent ? Infinity : Math.abs(excess) / length / length;
      const t = sign * Math.min(needed, room);
      if (!isDependent) {
        addScaled(y, y, -t, rest);
        for (let i = 0; i < y.length; i++) error[i] += ROUNDING * Math.abs(t * rest[i]);
      }
      active.forEach((other, k) => (multipliers[other] -= t * shares[k]));
      multipliers[j] += t;
      if (needed <= room) {
        normals.add(coordinates, rest, length);
        active.push(j);
        this.state[j] = 1;
        return true;
      }
      if (leaving < 0) return false;
      const [left] = active.splice(leaving, 1);
      normals.remove(leaving);
      multipliers[left] = 0;
      this.state.forEach((state, k) => (state === 2 || k === left) && (this.state[k] = 0));
    }
  }
}

/** The point nearest to `target` that meets every condition. Undefined when there is none. */
export function leastDistance(
  target: Float64Array,
  conditions: readonly HalfSpace[],
): Projection | undefined {
  const method = new DualMethod(target, conditions);
  return method.run() && method.y.every(Number.isFinite) ? method : undefined;
}
