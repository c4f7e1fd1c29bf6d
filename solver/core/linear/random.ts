/** Random numbers that a seed repeats. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed + 1, 0x85ebca6b) ^ Math.floor(seed / 2 ** 32);
  }

  /** In [0, 1): a counter, hashed. */
  unit(): number {
    let bits = (this.state = (this.state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x7feb352d);
    bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }

  below(count: number): number {
    return Math.floor(count * this.unit());
  }

  /** Evenly spread over the orders of magnitude. */
  magnitude(low: number, high: number): number {
    return low * (high / low) ** this.unit();
  }

  normal(): number {
    return Math.sqrt(-2 * Math.log(1 - this.unit())) * Math.cos(2 * Math.PI * this.unit());
  }

  /** One number from each of `count` equal parts of [0, 1), in any order: a column of a Latin hypercube. */
  strata(count: number): Float64Array {
    const shares = new Float64Array(count);
    for (let k = 0; k < count; k++) {
      const other = this.below(k + 1);
      shares[k] = shares[other];
      shares[other] = (k + this.unit()) / count;
    }
    return shares;
  }
}
