class Flight {
  constructor(private speed: number, private drag: number) {}
  range(): number {
    const slowed = this.speed * Math.exp(-this.drag);
    return (this.speed * this.speed) / 9.81;
  }
}

/** @start { speed: 10, drag: 0.1 } */
export function miss({ speed, drag }: { speed: number; drag: number }): number {
  return (new Flight(speed, drag).range() - 30) ** 2;
}
