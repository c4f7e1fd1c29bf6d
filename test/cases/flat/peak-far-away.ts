const nm = [500, 505, 510, 515, 520, 525, 530];
const counts = [2, 11, 38, 60, 41, 12, 3];

/** @start { height: 50, centre: 100, width: 5 } */
export function sse(p: { height: number; centre: number; width: number }): number {
  let sum = 0;
  for (let i = 0; i < nm.length; i++) {
    const shape = Math.exp(-0.5 * ((nm[i] - p.centre) / p.width) ** 2);
    sum += (p.height * shape - counts[i]) ** 2;
  }
  return sum;
}
