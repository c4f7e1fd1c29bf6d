class Cable {
  energy(u: Float64Array): number {
    return u.reduce((sum, v, i) => sum + Math.hypot(1, v - 900 * (i + 1)), 0);
  }
}

/**
 * @start Float64Array.of(1, 1, 1)
 * @method cg-descent
 * @maxTrials 3
 */
export const energy = (u: Float64Array) => new Cable().energy(u);
