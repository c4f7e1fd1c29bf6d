class Box {
  constructor(readonly sides: Float64Array) {}
  get volume(): number {
    return this.sides.reduce((product, side) => product * side, 1);
  }
}

/** @start new Float64Array(3) */
export const shortfall = (sides: Float64Array) => (new Box(sides).volume - 8) ** 2;
