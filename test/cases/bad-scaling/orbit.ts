class Orbit {
  constructor(readonly radius: number, readonly rate: number) {}
  error(): number {
    return (this.radius / 7e9 - 1) ** 2 + (this.rate / 2e-7 - 1) ** 2 + 0.1 * (this.radius * this.rate / 1400 - 1) ** 2;
  }
}

/**
 * @start Float64Array.of(5e9, 1e-7)
 * @method cg+
 */
export const error = (p: Float64Array) => new Orbit(p[0], p[1]).error();
