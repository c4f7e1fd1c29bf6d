class Generator {
  private state = 12345;
  next(): number {
    this.state = (this.state * 16807) % 2147483647;
    return this.state / 2147483647;
  }
}
const generator = new Generator();

/** @start { order: 20 } */
export function expectedCost({ order }: { order: number }): number {
  let sum = 0;
  for (let day = 0; day < 100; day++) sum += (order - 50 * generator.next()) ** 2;
  return sum / 100;
}
